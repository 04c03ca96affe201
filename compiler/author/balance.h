/* Bringing the loops of one drive to zero. */
#ifndef LUTC_AUTHOR_BALANCE_H
#define LUTC_AUTHOR_BALANCE_H

#include "model/loop.h"

/* What one row was given. */
struct row_change {
    uint32_t frames[LEVEL_COUNT];
    uint32_t in_idle_time; /* how many of those took the place of ground */
    uint32_t moved;        /* frames by which its final push comes later */
};

struct balanced {
    struct drive *drive;
    uint32_t lead; /* frames put in front of all rows */
    struct row_change rows[ROW_COUNT];
    bool changed;
};

struct balance_options {
    const struct voltage *rails; /* RAIL_COUNT of them, all with millivolts */
    bool use_idle_time;
    /* A few frames at other levels may take away what one rail leaves. */
    bool mix_levels;
    /* The rows are electrodes that lack a negative rail. */
    bool raise_vcom;
};

/* NULL if the result would be past the limits of the model. */
struct balanced *balance_drive(struct context *ctx, const struct drive *drive,
                               const struct balance_options *options);

/* The net impulse of a loop, with these rails in the place of the drive's. */
int64_t impulse_at_rails(const struct drive *drive, const struct voltage *rails,
                         struct loop loop);

#endif
