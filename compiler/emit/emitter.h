/* What every format is handed, and the parts of a program that it writes. */
#ifndef LUTC_EMIT_EMITTER_H
#define LUTC_EMIT_EMITTER_H

#include "emit/emit.h"

/* The rule of warnings and notes on what a stack does with the output. */
#define RULE_FORMAT "format"

struct symbol {
    const char *name;
    const char *owner; /* "mode `fast`" */
    struct origin origin;
    size_t order;
};

/* One band of one mode: what a table or a command list is made from. */
struct variant {
    const struct mode *mode;
    const struct mode_band *band;
    const char *name; /* "quick", or "quick_0_15c" beside other bands */
};

struct emitter {
    struct context *ctx;
    const struct program *program;
    const struct format *format;
    const struct emit_options *options;
    struct buffer *out;
    /* Every band, or with a temperature one for each mode. */
    LIST(struct variant) variants;
    LIST(struct symbol) symbols;
};

enum letter_case { LOWER_CASE, UPPER_CASE };

/* Each gives "PREFIX_..." as an identifier, and notes it, so that two things
 * with the same symbol are refused. */
const char *symbol_of_output(struct emitter *emitter, enum letter_case letters,
                             const char *suffix);
const char *symbol_of_variant(struct emitter *emitter, enum letter_case letters,
                              const struct variant *variant,
                              const char *suffix);
const char *symbol_claim(struct emitter *emitter, enum letter_case letters,
                         const char *suffix, const char *owner,
                         struct origin origin);
void symbols_check(struct emitter *emitter);

/* "lut" for a table in one register, else the name of the command. */
const char *register_name(const struct emitter *emitter,
                          const struct table *table, uint8_t command);

/* The datasheet's name, or "command 0x12". */
const char *command_name(const struct emitter *emitter, uint8_t command);

/* Whether the layout fills this register, as against a setting. */
bool table_holds(const struct table *table, uint8_t command);

/* "Mode quick, 0 to 15 C: 460 ms.", then its description. */
const char *variant_describe(struct emitter *emitter,
                             const struct variant *variant);

/* What a register holds at the refresh: the table's value, else the last that
 * the panel's sequence writes, else the options' VCOM. NULL if none gives one.
 */
const struct reg *variant_setting(struct emitter *emitter,
                                  const struct variant *variant,
                                  uint8_t command);

/* For a stack that plays one waveform a mode: the mode's only variant, or NULL
 * after asking for a temperature. */
const struct variant *variant_of_mode(struct emitter *emitter,
                                      const struct mode *mode,
                                      const char *stack);

/* For a format that holds only tables: reports a program without any. */
void require_a_table(struct emitter *emitter);

/* Warns of a panel with two controllers, where `stack` addresses one. */
void warn_of_second_chip(struct emitter *emitter, const char *stack);

/* Whole milliseconds, rounded up: fit to wait for. */
int64_t milliseconds_up(int64_t us);

#endif
