/* Waivers: from a source, from a panel file and from the command line. */
#ifndef LUTC_CHECK_WAIVERS_H
#define LUTC_CHECK_WAIVERS_H

#include "check/check.h"

/* The findings from `first` up to `end`. */
struct finding_span {
    size_t first, end;
};

/* A source's waivers cover its own mode and file. A panel's cover the panel's
 * own modes and file, and never a user's waveform. `spans` gives the findings
 * of each of the program's modes. Reports waivers that are wrong or unused. */
void waivers_apply(struct context *ctx, const struct check_input *input,
                   const struct finding_span *spans,
                   const struct check_options *options);

#endif
