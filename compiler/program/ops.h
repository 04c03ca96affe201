/* Single actions as operations of lutrt's bytecode. */
#ifndef LUTC_PROGRAM_OPS_H
#define LUTC_PROGRAM_OPS_H

#include "target/panel.h"

/* Appends a 16-bit number as a pack holds it, low byte first. */
void op_add_word(struct buffer *out, size_t word);

/* Appends one operation for a command or a byte, and for as many of the `left`
 * actions from it on as that can hold. Gives their number. */
size_t op_encode_bytes(struct buffer *out, const struct action *first,
                       size_t left);

/* Appends any other action that has no body. `ends_on_byte` says whether the
 * columns around it do. Reports what cannot be encoded. */
void op_encode_step(struct buffer *out, const struct action *action,
                    bool ends_on_byte);

/* Appends the test of an `if` or of `columns`, up to the length that it skips.
 * A group has none. */
void op_encode_guard(struct buffer *out, const struct action *action);

/* The bytes of the operation at `code`, with those that it may skip. */
size_t op_size(const uint8_t *code);

#endif
