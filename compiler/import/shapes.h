/* The declared sizes of C arrays and structs, which say where the zeros go
 * that an initializer leaves off. */
#ifndef LUTC_IMPORT_SHAPES_H
#define LUTC_IMPORT_SHAPES_H

#include "import/values.h"

struct field {
    const struct token *name;
    size_t offset;
    const struct shape *shape;
};

/* A NULL shape is one that is not known. */
struct shape {
    size_t size;                 /* in bytes; 0 for `[]` */
    const struct shape *element; /* of an array */
    LIST(struct field) fields;   /* of a struct */
};

/* The shape that the type before a declared name gives it. */
const struct shape *shape_of_type(const struct parser *parser,
                                  const struct token *name);

/* Reads any `[N]` that follow a name. */
const struct shape *shape_read_bounds(struct parser *parser,
                                      const struct shape *element);

/* Reads `array<uint8_t, N>`. */
const struct shape *shape_read_template(struct parser *parser);

/* Reads `struct NAME {...} NAME` and remembers it under both names. */
void shape_read_struct(struct parser *parser);

/* The part that starts at an offset, and the field of a name. */
const struct shape *shape_part_at(const struct shape *shape, size_t offset);
const struct field *shape_field(const struct shape *shape,
                                const struct token *name);

#endif
