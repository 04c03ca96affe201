/* A layout: how one family of controllers packs a plan into bytes. */
#ifndef LUTC_LAYOUT_LAYOUT_H
#define LUTC_LAYOUT_LAYOUT_H

#include "model/plan.h"

enum rate_place {
    RATE_IN_REGISTER, /* outside the table */
    RATE_PER_TABLE,   /* rate_codes[0] */
    RATE_PER_GROUP,
};

/* All that the fitter knows about a layout. */
struct capacity {
    unsigned groups, states, slots;
    uint16_t max_frames[STATE_SLOTS];
    uint16_t max_state_runs, max_group_runs;
    bool shared_timing;
    /* For each lane a bit for each level that it can take; 0: no such lane. */
    unsigned levels[LANE_COUNT];
    enum rate_place rate_place;
};

struct table_register {
    uint8_t command;
    size_t size;
    enum lane lane; /* LANE_COUNT where it holds every lane */
};

enum { LAYOUT_REGISTERS = 6 };

struct layout {
    const char *name;
    struct capacity capacity;
    struct table_register registers[LAYOUT_REGISTERS];
    size_t register_count;
    void (*encode)(struct context *ctx, const struct layout *layout,
                   const struct plan *plan, struct register_set *out);
    /* Reads a short or missing register as if zeros followed, and ignores
     * bytes past a register's end. */
    void (*decode)(struct context *ctx, const struct layout *layout,
                   const struct register_set *registers, struct plan *plan);
};

/* The names are ssd1608, ssd1673, ssd1675a, ssd1675b, ssd1677, ssd1680,
 * ssd1683, uc8151c, uc8151d, uc8179, il91874, uc8253, ssd2677 and uc-segment,
 * and ssd1683, uc8151c, uc8151d, uc8179, il91874 and uc8253 with "-bwr". */
const struct layout *layout_find(const char *name);
struct string_list layout_names(struct context *ctx);

#endif
