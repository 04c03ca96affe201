/* The rules of `lutc check`, which every build runs too. */
#ifndef LUTC_CHECK_CHECK_H
#define LUTC_CHECK_CHECK_H

#include "program/program.h"

struct check_options {
    struct string_list allowed; /* rules waived on the command line */
    int64_t max_time_us;        /* 0 for no budget */
};

/* Reports each waived name that is no rule. */
bool check_options_valid(struct context *ctx,
                         const struct check_options *options);

/* Runs every rule on the modes and their sequences, and applies waivers.
 * `options` may be NULL. */
void check_program(struct context *ctx, const struct program *program,
                   const struct check_options *options);

/* Modes that may share a pack, for the loops that mix two of them. They start
 * as those of `program`, which may be NULL, and are kept in `ctx`. */
struct neighbors;
struct neighbors *neighbors_new(struct context *ctx,
                                const struct program *program);

/* One of the inputs of a run that has several. */
struct check_input {
    const struct program *program;
    /* Replayed in the place of the program's own sequences; or NULL. */
    const struct bus_steps *trace;
    /* What the program's modes are paired with, and then join; or NULL. */
    struct neighbors *neighbors;
    bool lacks_full_mode; /* it is a whole pack, and lutrt finds none in it */
    size_t first_finding; /* those of reading the input start here */
};

/* For a program that was compiled. Without a panel there is no pack. */
bool check_lacks_full_mode(const struct program *program);

/* check_program() for many inputs: call this on each, and then the next. */
void check_one(struct context *ctx, const struct check_input *input,
               const struct check_options *options);
void check_allowed_were_used(struct context *ctx,
                             const struct check_options *options);

/* The `table-length` rule alone. */
void check_table_length(struct context *ctx, const struct target *target,
                        const struct table *table);

/* Whether the findings so far forbid output. `force` overrides every error but
 * `otp-write` and what cannot be read or encoded. */
bool check_blocks_output(const struct context *ctx, bool force);

/* The largest net impulse of any loop of this drive's updates, for each update
 * and in microvolt-seconds. */
int64_t check_worst_imbalance(const struct drive *drive);

/* Where the time of an update goes. */
struct update_time {
    int64_t drive_us;
    int64_t idle_us; /* frames that the controller adds to the table's */
    int64_t power_on_us, power_off_us;
    int64_t delay_us, bus_us;
    int64_t total_us;
};

struct update_time check_update_time(const struct program *program,
                                     const struct mode_band *band);

/* The time of a whole update: drive, power switching, delays and the bus. */
int64_t check_update_time_us(const struct program *program,
                             const struct mode_band *band);

/* A line for each mode, with its drive time and the whole update's. */
void check_describe_times(struct buffer *out, const struct program *program);

#endif
