/* One try at laying a drive into a layout. What stands in the way is kept and
 * not reported, since another layout may yet do. */
#ifndef LUTC_FIT_FITTING_H
#define LUTC_FIT_FITTING_H

#include "target/target.h"

struct refusal {
    struct origin origin;
    const char *message, *help;
};

struct fitting {
    struct context *ctx;
    const char *chip; /* the controller's name */
    const struct layout *layout;
    const struct drive *drive; /* its rates all have codes */
    const struct plan *plan;   /* once there is one */
    LIST(struct refusal) refusals;
};

/* Returns false, for `return refuse(...)`. */
bool refuse(struct fitting *fitting, struct origin origin, const char *help,
            const char *format, ...) PRINTF_LIKE(4, 5);

/* The source of the step that a row plays in a frame, or of its last one. */
struct origin origin_in_row(const struct track *track, uint32_t frame);

/* The datasheets' word for a group: with one slot, it is a phase. */
const char *group_word(const struct capacity *capacity);

/* swing.c: replaces the drive by its electrodes' levels, where the controller
 * has to make `low` by raising VCOM. */
bool swing_vcom(struct fitting *fitting);

/* admit.c: whether the layout has the drive's rows, levels and rates. It may
 * replace the drive by the same one in rows that the layout has. */
bool admit_rows(struct fitting *fitting);
bool admit_levels(struct fitting *fitting);
bool admit_rates(struct fitting *fitting);

/* exact.c: takes the plan that the source spells out. */
bool take_exact_plan(struct fitting *fitting);

/* lanes.c: finds a plan. */
bool fit_lanes(struct fitting *fitting);

#endif
