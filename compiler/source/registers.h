/* What a waveform sets beside its table: `voltages` and `registers`. */
#ifndef LUTC_SOURCE_REGISTERS_H
#define LUTC_SOURCE_REGISTERS_H

#include "source/reader.h"

/* Both take NULL for a key that is absent. */
void read_voltages(struct reader *reader, const struct node *map,
                   struct voltage voltages[RAIL_COUNT]);
void read_registers(struct reader *reader, const struct node *map,
                    struct register_set *registers);

#endif
