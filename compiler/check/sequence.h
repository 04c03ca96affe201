/* The rules on commands, judged by replay through the virtual controller. */
#ifndef LUTC_CHECK_SEQUENCE_H
#define LUTC_CHECK_SEQUENCE_H

#include "program/program.h"

/* A trace that holds only tables gets none of them but `otp-write`. */
void check_trace(struct context *ctx, const struct target *target,
                 const struct bus_steps *trace);

/* Each band's update, and then sleep. */
void check_sequences(struct context *ctx, const struct program *program);

#endif
