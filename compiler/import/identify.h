/* Naming the controller when the user has not. */
#ifndef LUTC_IMPORT_IDENTIFY_H
#define LUTC_IMPORT_IDENTIFY_H

#include "import/code.h"
#include "import/input.h"

/* The one shipped controller that fits, with a note. NULL after listing the
 * several that fit, or reporting that none does. */
const struct controller *identify_by_code(struct context *ctx,
                                          const struct code *code,
                                          const struct input_options *options);
const struct controller *identify_by_trace(struct context *ctx,
                                           const struct file *file,
                                           const struct bus_steps *trace,
                                           const struct input_options *options);

#endif
