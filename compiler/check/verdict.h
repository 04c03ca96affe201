/* What `lutc check` found, in the forms that people and CI systems read. */
#ifndef LUTC_CHECK_VERDICT_H
#define LUTC_CHECK_VERDICT_H

#include "check/check.h"

enum verdict_format {
    VERDICT_TEXT,
    VERDICT_JSON,
    VERDICT_SARIF,
    VERDICT_JUNIT,
    VERDICT_GITHUB,
    VERDICT_FORMATS
};

extern const char *const verdict_format_names[VERDICT_FORMATS];

struct timed_band {
    const char *mode;
    int from_c, to_c;
    struct update_time time;
};

struct checked_file {
    const char *name;
    size_t first_finding, end_finding; /* in the root context */
    const char *times;                 /* as text */
    LIST(struct timed_band) bands;
};

struct verdict {
    LIST(struct checked_file) files;
    bool strict, color;
};

/* Adds a file whose findings run from `first_finding` to the latest. What is
 * kept of `program`, which may be NULL, is copied into `ctx`. */
void verdict_add(struct context *ctx, struct verdict *verdict, const char *name,
                 size_t first_finding, const struct program *program);

/* Whether a finding fails the check. */
bool verdict_fails_on(const struct verdict *verdict,
                      const struct finding *finding);

void verdict_write(struct buffer *out, const struct verdict *verdict,
                   enum verdict_format format);

/* The writers that are built on Jansson. */
void verdict_write_json(struct buffer *out, const struct verdict *verdict);
void verdict_write_sarif(struct buffer *out);

#endif
