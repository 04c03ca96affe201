/* Scripts as lutrt's bytecode. What several of them have in common is written
 * once, and called. */
#ifndef LUTC_PROGRAM_BYTECODE_H
#define LUTC_PROGRAM_BYTECODE_H

#include "target/panel.h"

struct bytecode;
struct routine;

struct bytecode *bytecode_new(struct context *ctx);

/* Takes a script in. Add them all before the first is written. */
struct routine *bytecode_add(struct bytecode *code,
                             const struct actions *script);

/* Appends a script, and what it calls, to the pack unless they are there
 * already. Gives the script's offset. Reports what cannot be encoded. */
size_t bytecode_write(struct bytecode *code, struct routine *script,
                      struct buffer *pack);

/* Appends a 16-bit number as a pack holds it, low byte first. */
void bytecode_add_word(struct buffer *out, size_t word);

#endif
