/* Choosing among the tables in driver code, by `--symbol` or for want of
 * another. */
#ifndef LUTC_IMPORT_CHOICE_H
#define LUTC_IMPORT_CHOICE_H

#include "import/finds.h"
#include "import/input.h"

/* Empty after reporting why there is none, or why the user must choose. */
struct finds choose_tables(const struct search *search,
                           const struct input_options *options);

#endif
