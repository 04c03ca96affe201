#include "cli/cli.h"
#include "command_list.h"

#define X(name) extern const struct cli_command name##_command;
LUTC_COMMANDS
#undef X

#define X(name) &name##_command,
const struct cli_command *const cli_commands[] = {LUTC_COMMANDS NULL};
