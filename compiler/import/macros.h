/* As much of the C preprocessor as tables need: macros, conditions, and
 * includes that lie beside the file. */
#ifndef LUTC_IMPORT_MACROS_H
#define LUTC_IMPORT_MACROS_H

#include "import/symbols.h"

/* The tokens of a file with its macros expanded. A branch that hangs on a name
 * that the build might define is kept, and its tokens are marked. False after
 * reporting a limit. */
bool macros_expand(struct context *ctx, const struct file *file,
                   struct symbols *symbols, struct tokens *out);

#endif
