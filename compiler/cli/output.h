/* The last steps of `build` and `sweep`: check a program, then write it. */
#ifndef LUTC_CLI_OUTPUT_H
#define LUTC_CLI_OUTPUT_H

#include "check/check.h"
#include "cli/options.h"
#include "emit/emit.h"

extern const struct option output_format_option, prefix_option, depfile_option,
    progmem_option, vcom_option, label_option, profile_option, band_option,
    strict_option, allow_option, max_time_option;

/* For the option list of a command that calls output_read(). */
#define OUTPUT_OPTIONS                                                         \
    &output_format_option, &output_option, &prefix_option, &depfile_option,    \
        &progmem_option, &vcom_option, &label_option, &profile_option,         \
        &band_option, &force_option, &strict_option, &allow_option,            \
        &max_time_option

struct output {
    const struct format *format;
    struct emit_options options;
    const char *path, *depfile; /* or NULL */
    struct check_options checks;
    bool force, strict;
};

/* From --allow and --max-time. */
enum status options_checks(struct context *ctx,
                           const struct arguments *arguments,
                           struct check_options *checks);

/* From OUTPUT_OPTIONS. Call it first, so that a wrong call does no work. */
enum status output_read(struct context *ctx, const struct arguments *arguments,
                        struct output *output);

/* Runs the rules. Unless their findings forbid it, writes the output and its
 * depfile. The findings stay in the context. */
enum status output_write(struct context *ctx, const struct output *output,
                         const struct program *program);

#endif
