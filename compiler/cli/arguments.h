/* Sorting a command's words into options and files, and its help. */
#ifndef LUTC_CLI_ARGUMENTS_H
#define LUTC_CLI_ARGUMENTS_H

#include "cli/cli.h"

extern const struct option help_option;

/* `arguments` comes with its command set. */
enum status arguments_parse(struct context *ctx, const char *const *words,
                            size_t count, struct arguments *arguments);

void help_overview(struct buffer *out);
void help_command(struct buffer *out, const struct cli_command *command);

#endif
