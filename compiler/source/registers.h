/* `registers`: what a waveform sets beside its table, voltages and rate. */
#ifndef LUTC_SOURCE_REGISTERS_H
#define LUTC_SOURCE_REGISTERS_H

#include "source/reader.h"

/* Takes NULL for a key that is absent. */
void read_registers(struct reader *reader, const struct node *map,
                    struct register_set *registers);

#endif
