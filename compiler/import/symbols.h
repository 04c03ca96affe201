/* What the names in driver code stand for. */
#ifndef LUTC_IMPORT_SYMBOLS_H
#define LUTC_IMPORT_SYMBOLS_H

#include "import/lexer.h"

struct array;
struct macro;
struct shape;

struct symbol {
    const char *name;
    uint32_t size;
    struct symbol *next;
    struct macro *macro;         /* as a compiler would have it */
    struct macro *skipped_macro; /* the latest from a branch that it skips */
    bool has_number, varies;
    int64_t number;
    struct array *array;       /* the latest of this name */
    struct array *walks;       /* that a loop gives it the elements of */
    const struct shape *shape; /* of a struct of this name */
};

struct symbols {
    struct symbol **buckets;
    size_t bucket_count;
};

/* Sized for a text of `bytes`. */
struct symbols symbols_new(struct context *ctx, size_t bytes);

/* A name that is not there gives a symbol with nothing set. */
const struct symbol *symbols_find(const struct symbols *symbols,
                                  const struct token *name);
struct symbol *symbols_add(struct context *ctx, struct symbols *symbols,
                           const struct token *name);

#endif
