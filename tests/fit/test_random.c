/* Seeded random tables that use every group, so that the fitter has no slack.
 */
#include "support/support.h"
#include "support/tables.h"

static void refit(struct context *ctx, const struct target *target,
                  const struct layout *layout, struct dice *dice)
{
    struct register_set registers = random_table(ctx, layout, dice);
    struct table *table =
        table_decode(ctx, target, layout, &registers, fullest_meaning(layout));
    struct drive unplanned = *table->drive;
    const struct drive *drives[] = {drive_flattened(ctx, table->drive),
                                    &unplanned};

    assert_int_equal(table->groups_used, layout->capacity.groups);
    unplanned.plan = NULL;
    for (size_t i = 0; i < COUNT_OF(drives); i++) {
        struct table *built = table_compile(ctx, target, drives[i]);

        assert_int_equal(diag_errors(ctx), 0);
        built = table_decode(ctx, target, layout, &built->registers,
                             fullest_meaning(layout));
        assert_true(drive_same(built->drive, table->drive));
        assert_int_equal(drive_duration_us(built->drive),
                         drive_duration_us(table->drive));
    }
}

static void refit_every_layout(struct context *ctx, struct dice dice,
                               unsigned tables)
{
    struct string_list names = layout_names(ctx);

    for (size_t i = 0; i < names.count; i++) {
        const struct layout *layout = layout_find(names.items[i]);
        struct target target = target_with_layout(ctx, layout);

        for (unsigned j = 0; j < tables; j++) {
            struct context *scratch = context_nest(ctx);

            refit(scratch, &target, layout, &dice);
            context_free(scratch);
        }
    }
}

static void each_kind_of_table_refits(void **state)
{
    /* Fewer of the later kinds, which have many more frames. */
    static const unsigned tables[DICE_KINDS] = {12, 12, 6, 2, 1};

    for (size_t i = 0; i < DICE_KINDS; i++)
        refit_every_layout(*state, dice_kinds[i], tables[i]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(each_kind_of_table_refits)};

    return cmocka_run_group_tests(tests, NULL, NULL);
}
