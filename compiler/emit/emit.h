/* Writing a program in one of the output formats. */
#ifndef LUTC_EMIT_EMIT_H
#define LUTC_EMIT_EMIT_H

#include "program/program.h"

/* The options that only some formats take. */
enum format_option {
    TAKES_PROGMEM = 1 << 0,
    TAKES_VCOM = 1 << 1,
    TAKES_LABEL = 1 << 2,
    TAKES_PROFILE = 1 << 3,
    TAKES_TEMPERATURE = 1 << 4,
};

/* Zephyr's waveform profiles. */
enum profile { PROFILE_FULL, PROFILE_PARTIAL, PROFILE_COUNT };

extern const char *const profile_names[PROFILE_COUNT];

/* All zeros gives the defaults. */
struct emit_options {
    const char *prefix; /* of every symbol; must be an identifier */
    bool progmem;
    struct voltage vcom; /* for a driver that must be given one */
    const char *label;   /* of the devicetree node; must be an identifier */
    const char *profiles[PROFILE_COUNT]; /* the mode that fills each */
    bool has_temperature; /* keep only the band that holds `temperature_c` */
    int temperature_c;
};

struct emitter;

struct format {
    const char *name;
    unsigned takes; /* a set of enum format_option */
    bool needs_panel;
    bool binary;
    void (*write)(struct emitter *emitter);
};

/* The first is the default. Ends with NULL. */
extern const struct format *const formats[];

/* Appends the output. False after reporting what the format cannot express. */
bool emit_program(struct context *ctx, const struct program *program,
                  const struct format *format,
                  const struct emit_options *options, struct buffer *out);

/* A Make rule by which `target` depends on every file that this run has read.
 * False after reporting a path that such a rule cannot hold. */
bool emit_depfile(struct context *ctx, const char *target, struct buffer *out);

/* A letter, then letters, digits and underscores. */
bool is_identifier(const char *text);

#endif
