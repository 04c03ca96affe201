/* How fast the fitter is, and how often it refuses what a table can hold. */
#include <stdlib.h>
#include <time.h>

#include "base/limits.h"
#include "support/support.h"
#include "support/tables.h"
#include "target/settings.h"

enum { TABLES_OF_A_KIND = 40, TARGET_MS = 50, REFUSAL_TARGET_MS = 1000 };

struct slowest {
    double ms;
    char name[64];
};

static bool timed_fit(struct context *ctx, const struct target *target,
                      const struct drive *drive, const char *name,
                      struct slowest *slowest)
{
    clock_t start = clock();
    bool fits = table_compile(ctx, target, drive) != NULL;
    double ms = (double)(clock() - start) * 1000 / CLOCKS_PER_SEC;

    if (ms > slowest->ms) {
        slowest->ms = ms;
        (void)snprintf(slowest->name, sizeof slowest->name, "%s", name);
    }
    diag_clear(ctx);
    return fits;
}

static void fit_references(struct context *ctx, const struct file *file)
{
    struct slowest slowest = {0};
    struct reference reference;
    unsigned count = 0;
    unsigned fitted = 0;

    for (size_t at = 0; reference_next(ctx, file, &at, &reference); count++) {
        fitted += timed_fit(ctx, &reference.target,
                            drive_flattened(ctx, reference.table->drive),
                            reference.id, &slowest);
        json_decref(reference.line);
    }
    printf("reference tables: %u of %u refit; slowest %.2f ms, %s (target: "
           "under %d ms)\n",
           fitted, count, slowest.ms, slowest.name, TARGET_MS);
}

static unsigned fit_random_kind(struct context *ctx,
                                const struct layout *layout, struct dice dice,
                                struct slowest *slowest)
{
    struct target target = target_with_layout(ctx, layout);
    unsigned fitted = 0;

    for (unsigned i = 0; i < TABLES_OF_A_KIND; i++) {
        struct context *scratch = context_nest(ctx);
        struct register_set registers = random_table(scratch, layout, &dice);
        struct table *table = table_decode(scratch, &target, layout, &registers,
                                           fullest_meaning(layout));

        fitted += table && timed_fit(scratch, &target,
                                     drive_flattened(scratch, table->drive),
                                     layout->name, slowest);
        context_free(scratch);
    }
    return fitted;
}

static void fit_random_tables(struct context *ctx)
{
    struct string_list names = layout_names(ctx);
    struct slowest slowest = {0};
    unsigned fitted = 0;

    for (size_t i = 0; i < names.count * DICE_KINDS; i++)
        fitted += fit_random_kind(ctx, layout_find(names.items[i / DICE_KINDS]),
                                  dice_kinds[i % DICE_KINDS], &slowest);
    printf("random tables that use every group: %u of %zu refit (target: 99 "
           "%%); slowest %.0f ms, %s\n",
           fitted, names.count * DICE_KINDS * TABLES_OF_A_KIND, slowest.ms,
           slowest.name);
}

enum pattern { NOISE, FIBONACCI, BROKEN_CYCLE, LONG_HOLDS, PATTERN_COUNT };

static struct step pattern_step(enum pattern pattern, uint64_t i,
                                uint64_t *seed)
{
    enum level alternate = i % 2 ? LEVEL_HIGH : LEVEL_LOW;

    switch (pattern) {
    case NOISE:
        return (struct step){alternate, 1 + random_below(seed, 19), NOWHERE};
    case FIBONACCI:
        return (struct step){fibonacci_level(i), 10, NOWHERE};
    case BROKEN_CYCLE:
        return (struct step){alternate, random_below(seed, 700) ? 10 : 13,
                             NOWHERE};
    default:
        return (struct step){alternate, 1 + random_below(seed, 30000), NOWHERE};
    }
}

static struct drive *largest_drive(struct context *ctx,
                                   const struct target *target,
                                   enum pattern pattern)
{
    struct drive *drive = drive_new(ctx, MEANING_TRANSITIONS, NOWHERE);
    uint64_t seed = 1;

    for (enum row row = ROW_WHITE_TO_WHITE; row <= ROW_BLACK_TO_BLACK; row++)
        for (uint64_t i = 0; i < MAX_STEPS; i++) {
            struct step step = pattern_step(pattern, i, &seed);

            track_add(ctx, &drive->rows[row], step.level, step.frames, NOWHERE);
        }
    drive_add_pace(ctx, drive, drive_frames(drive),
                   settings_default_rate(target));
    return drive;
}

static void refuse_largest_drives(struct context *ctx)
{
    static const char *const controllers[] = {"ssd1608", "ssd1673", "ssd1677",
                                              "ssd1680", "ssd1683", "ssd2677",
                                              "uc8179"};
    struct slowest slowest = {0};
    unsigned refused = 0;

    for (size_t i = 0; i < COUNT_OF(controllers) * PATTERN_COUNT; i++) {
        const char *name = controllers[i / PATTERN_COUNT];
        struct target target = target_named(ctx, name);
        struct context *scratch = context_nest(ctx);

        refused += !timed_fit(
            scratch, &target,
            largest_drive(scratch, &target, i % PATTERN_COUNT), name, &slowest);
        context_free(scratch);
    }
    printf("drives at the input limits: %u of %zu refused; slowest %.0f ms, %s "
           "(target: under %d ms)\n",
           refused, COUNT_OF(controllers) * PATTERN_COUNT, slowest.ms,
           slowest.name, REFUSAL_TARGET_MS);
}

int main(void)
{
    const char *folder = getenv("LUTC_REFERENCE");
    struct context ctx;

    context_init(&ctx, stdout, stderr);
    const struct file *file =
        folder ? file_read(&ctx, text_format(&ctx, "%s/luts.jsonl", folder),
                           NOWHERE)
               : NULL;

    if (file)
        fit_references(&ctx, file);
    else
        puts("reference tables: skipped, as LUTC_REFERENCE has no luts.jsonl");
    fit_random_tables(&ctx);
    refuse_largest_drives(&ctx);
    puts("method: CPU time of one table_compile(), decode and comparison "
         "included,\n"
         "on drives written flat, with no repeats");
    context_free(&ctx);
    return 0;
}
