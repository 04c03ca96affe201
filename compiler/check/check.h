/* The rules of `lutc check`, which every build runs too. */
#ifndef LUTC_CHECK_CHECK_H
#define LUTC_CHECK_CHECK_H

#include "program/program.h"

struct check_options {
    struct string_list allowed; /* rules waived on the command line */
    int64_t max_time_us;        /* 0 for no budget */
};

/* Runs every rule on the modes and their sequences, and applies waivers.
 * `options` may be NULL. */
void check_program(struct context *ctx, const struct program *program,
                   const struct check_options *options);

/* Whether the findings so far forbid output. `force` overrides every error but
 * `otp-write` and what cannot be read or encoded. */
bool check_blocks_output(const struct context *ctx, bool force);

/* The largest net impulse of any loop of this drive's updates, for each update
 * and in microvolt-seconds. */
int64_t check_worst_imbalance(const struct drive *drive);

/* The time of a whole update: drive, power switching, delays and the bus. */
int64_t check_update_time_us(const struct program *program,
                             const struct mode_band *band);

/* A line for each mode, with its drive time and the whole update's. */
void check_describe_times(struct buffer *out, const struct program *program);

#endif
