/* Shows each variant of a `lutc sweep` on a numbered patch of the glass.
 *
 * A full refresh draws every patch as stripes from black to white. Then each
 * variant turns the stripes round in the upper half of its own patch. The lower
 * half stays as the full refresh left it, to compare with. No framebuffer is
 * needed, and it builds wherever lutrt does. */
#ifndef PATCHES_H
#define PATCHES_H

#include "lutrt.h"

#ifdef __cplusplus
extern "C" {
#endif

struct patches_plan {
    uint8_t full_mode;
    uint8_t first_mode, count; /* of the variants */
    int8_t celsius;
};

/* LUTRT_ERR_WINDOW, with nothing shown, if the glass is too small for so many
 * patches. */
enum lutrt_status patches_show(struct lutrt *panel,
                               const struct patches_plan *plan);

#ifdef __cplusplus
}
#endif

#endif
