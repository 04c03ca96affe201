/* The lines of a YAML file, for edits that leave the rest as it was written.
 * Lines count from 1, and a span leaves out its `end`. */
#ifndef LUTC_AUTHOR_OUTLINE_H
#define LUTC_AUTHOR_OUTLINE_H

#include "base/doc.h"

struct outline {
    struct string_list lines; /* without their line ends */
};

struct span {
    int first, end;
    int indent; /* of the key or the dash that starts it */
};

struct outline outline_of(struct context *ctx, const struct file *file);
const char *outline_line(const struct outline *outline, int line);

/* Of the map entry or list item that starts on a line. Comments and blank
 * lines after it are left out. */
struct span outline_span(const struct outline *outline, int line);

/* The line of the dash of a list's item, or 0 if it has none of its own after
 * the line `after`. */
int outline_dash(const struct outline *outline, int after, int indent);

/* Appends lines as they are, moved `shift` columns to the right. */
void outline_copy(struct buffer *out, const struct outline *outline, int first,
                  int end, int shift);

/* The comments on these lines, each on a line of its own. */
void outline_copy_comments(struct buffer *out, const struct outline *outline,
                           struct span span, int indent);

#endif
