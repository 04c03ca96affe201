/* What every cmocka suite needs. */
#ifndef LUTC_TESTS_SUPPORT_H
#define LUTC_TESTS_SUPPORT_H

#include "base/diag.h"

/* cmocka.h needs the standard headers that come with the one above. */
#include <cmocka.h>

/* A test whose `*state` is a fresh context. */
#define TEST(function)                                                         \
    cmocka_unit_test_setup_teardown(function, context_setup, context_teardown)

int context_setup(void **state);
int context_teardown(void **state);

const struct file *text_file(struct context *ctx, const char *path,
                             const char *text);

/* The findings so far, as a user would read them. */
const char *findings_text(struct context *ctx);

#define assert_contains(text, part)                                            \
    check_contains((text), (part), __FILE__, __LINE__)
#define assert_reported(ctx, part) assert_contains(findings_text(ctx), (part))
#define assert_no_findings(ctx) assert_string_equal(findings_text(ctx), "")

void check_contains(const char *text, const char *part, const char *file,
                    int line);

/* A file under LUTC_REFERENCE. Skips the test if that is not set. */
const struct file *reference_file(struct context *ctx, const char *name);

/* A number below `bound`. The same seed gives the same ones on every host. */
uint32_t random_below(uint64_t *seed, uint32_t bound);

#endif
