#include "support/sources.h"

#include <string.h>

struct waveform *source_of_text(struct context *ctx, const char *path,
                                const char *text, const char *sets)
{
    struct target target = controller_target(ctx, "ssd1683");
    struct assignments assignments = {0};
    struct source_options options = {.assignments = &assignments};
    struct string_list words = text_split(ctx, sets ? sets : "", ' ');

    FOR_EACH (const char *, word, words)
        if (**word)
            assert_true(
                assignment_parse(ctx, *word, LIST_ADD(ctx, &assignments)));
    struct waveform *waveform =
        source_read(ctx, text_file(ctx, path, text), &target, &options);
    return waveform && assignments_all_used(ctx, &assignments) ? waveform
                                                               : NULL;
}

struct waveform *good_source(struct context *ctx, const char *path,
                             const char *text, const char *sets)
{
    struct waveform *waveform = source_of_text(ctx, path, text, sets);

    if (!waveform)
        fail_msg("%s\n%s", text, findings_text(ctx));
    return waveform;
}

const char *row_summary(struct context *ctx, const struct drive *drive,
                        enum row row)
{
    struct track merged =
        track_merged(ctx, &drive->rows[row], drive_frames(drive));
    struct buffer text = buffer_new(ctx);

    FOR_EACH (const struct step, step, merged.steps)
        buffer_printf(&text, "%s%c%u", text.size ? " " : "",
                      level_names[step->level][0], step->frames);
    return text.data;
}

void assert_all_refused(struct context *ctx, const char *path,
                        const struct refusal *cases, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        diag_clear(ctx);
        if (source_of_text(ctx, path, cases[i].text, NULL) ||
            !strstr(findings_text(ctx), cases[i].message))
            fail_msg("%.2000s\nshould give \"%s\", but gives:\n%s",
                     cases[i].text, cases[i].message, findings_text(ctx));
    }
}
