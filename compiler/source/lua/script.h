/* A Lua source: run for a set of params, it gives a waveform's document. */
#ifndef LUTC_SOURCE_LUA_SCRIPT_H
#define LUTC_SOURCE_LUA_SCRIPT_H

#include "source/params.h"

struct script;

/* `file` is text. NULL after reporting one that is too large. */
struct script *script_open(struct context *ctx, const struct file *file,
                           const struct target *target);

/* The script runs only if a param that it read last time has changed. Each
 * param that it reads becomes declared, and those that it gives a default are
 * added. NULL after reporting an error. */
const struct node *script_run(struct script *script, struct params *params);

#endif
