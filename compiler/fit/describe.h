/* The words for a stretch of a table's bytes. */
#ifndef LUTC_FIT_DESCRIBE_H
#define LUTC_FIT_DESCRIBE_H

#include "fit/table.h"
#include "layout/fields.h"

/* What a byte is about. Neighbors with one topic share an annotation. */
enum subject {
    SUBJECT_UNUSED,
    SUBJECT_HEADER,
    SUBJECT_RATES,
    SUBJECT_GATES,
    SUBJECT_LEVELS, /* a lane's, in every group */
    SUBJECT_PHASE,  /* every lane's, in one slot */
    SUBJECT_TIMING, /* of groups that all lanes share */
    SUBJECT_GROUP,  /* a lane's own, with levels and timing */
    SUBJECT_EXCESS,
};

struct topic {
    enum subject subject;
    struct part part;
    unsigned last_group;
};

/* Whether the topic is a part of groups, and none of those takes any time. */
bool topic_is_idle(const struct table *table, struct topic topic);

const char *describe_topic(struct context *ctx, const struct table *table,
                           struct topic topic);

/* For a register that is not one of the layout's. */
const char *describe_setting(struct context *ctx, const struct target *target,
                             const struct table *table, const struct reg *reg);

#endif
