#include "support/support.h"

#include <stdlib.h>
#include <string.h>

int context_setup(void **state)
{
    struct context *ctx = malloc(sizeof *ctx);

    if (!ctx)
        return -1;
    context_init(ctx, stdout, stderr);
    *state = ctx;
    return 0;
}

int context_teardown(void **state)
{
    context_free(*state);
    free(*state);
    return 0;
}

const struct file *text_file(struct context *ctx, const char *path,
                             const char *text)
{
    return file_from_memory(ctx, path, text, strlen(text));
}

const char *findings_text(struct context *ctx)
{
    struct buffer text = buffer_new(ctx);

    FOR_EACH (const struct finding, finding, ctx->root->findings)
        if (!finding->waived)
            diag_format(&text, finding, false);
    return text.data;
}

void check_contains(const char *text, const char *part, const char *file,
                    int line)
{
    if (!strstr(text, part))
        fail_msg("%s:%d: \"%s\" is not in:\n%s", file, line, part, text);
}

const struct file *reference_file(struct context *ctx, const char *name)
{
    const char *folder = getenv("LUTC_REFERENCE");

    if (!folder || !*folder)
        skip();
    const struct file *file =
        file_read(ctx, text_format(ctx, "%s/%s", folder, name), NOWHERE);
    assert_non_null(file);
    return file;
}

/* Knuth's MMIX generator; its high bits are the good ones. */
uint32_t random_below(uint64_t *seed, uint32_t bound)
{
    *seed =
        *seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (uint32_t)((*seed >> 32) * bound >> 32);
}
