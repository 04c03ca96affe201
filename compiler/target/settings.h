/* Voltages and frame rates, to register values and back. */
#ifndef LUTC_TARGET_SETTINGS_H
#define LUTC_TARGET_SETTINGS_H

#include "target/target.h"

/* The panel's rate, or 50 Hz. */
struct rate settings_default_rate(const struct target *target);

/* Makes `rate` one that the target plays, and gives it its code. A rate that
 * is not rate_close() to any is moved to the nearest, with a `frame-rate`
 * warning; one outside the controller's range is an error. */
bool settings_resolve_rate(struct context *ctx, const struct target *target,
                           struct rate *rate);

/* What a code means. An undefined one gives 50 Hz, marked as assumed. */
struct rate settings_rate_of_code(const struct target *target, uint16_t code);

/* The rates that rest on a datasheet or a measurement, slowest first. */
size_t settings_established_rates(struct context *ctx,
                                  const struct target *target,
                                  const struct rate **rates);

/* Gives every rail its millivolts: the drive's own, else the panel's, else the
 * controller's reset value, marked as assumed. Reports nothing. */
void settings_complete_voltages(const struct target *target,
                                struct voltage voltages[RAIL_COUNT]);

/* Adds the registers for the drive's voltages, its `registers`, and its rate
 * if that lies outside the table. A register that neither the drive nor the
 * panel gives is left out. False if something cannot be encoded. */
bool settings_encode(struct context *ctx, const struct target *target,
                     const struct drive *drive, struct register_set *out);

/* Fills in all of `voltages`, and the rate of a table that holds none. Only a
 * value that a register holds is `given`. Reports nothing. */
void settings_decode(const struct target *target,
                     const struct register_set *registers,
                     struct voltage voltages[RAIL_COUNT], struct rate *rate);

#endif
