/* Where a row can take compensation and still end as it did. */
#ifndef LUTC_AUTHOR_BALANCE_ROOM_H
#define LUTC_AUTHOR_BALANCE_ROOM_H

#include "model/drive.h"

/* A drive frame by frame. */
struct grid {
    uint32_t frames;
    uint8_t *levels[ROW_COUNT];
    uint32_t *millihertz;
    uint32_t driven_until; /* the ground after this lets the ink settle */
};

struct room {
    bool has_push;
    uint32_t ending; /* the frame from which the row must stay as it is */
    uint32_t slack;  /* frames by which that ending may move later */
};

struct grid grid_of(struct context *ctx, const struct drive *drive);

/* Whether a level put here reaches the ink as it is, and displaces nothing. */
bool grid_is_idle(const struct grid *grid, enum row row, uint32_t frame);

/* `drive` has its voltages. */
struct room room_of(struct context *ctx, const struct drive *drive,
                    const struct grid *grid, enum row row);

#endif
