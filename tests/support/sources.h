/* Reading waveform sources in tests, and saying what came of them. */
#ifndef LUTC_TESTS_SOURCES_H
#define LUTC_TESTS_SOURCES_H

#include "source/source.h"
#include "support/traces.h"

/* For an SSD1683, with `sets` as in "push=1s shakes=2", or NULL. */
struct waveform *source_of_text(struct context *ctx, const char *path,
                                const char *text, const char *sets);

/* The same, but it must read without an error. */
struct waveform *good_source(struct context *ctx, const char *path,
                             const char *text, const char *sets);

/* A row with equal neighbors merged, as in "l2 h2 g15". */
const char *row_summary(struct context *ctx, const struct drive *drive,
                        enum row row);

#define assert_row(ctx, drive, row, expected)                                  \
    assert_string_equal(row_summary((ctx), (drive), (row)), (expected))

struct refusal {
    const char *text;
    const char *message; /* a part of the findings */
};

/* Each text must be refused with its message. */
void assert_all_refused(struct context *ctx, const char *path,
                        const struct refusal *cases, size_t count);

#endif
