/* Drives that come with a plan: decoded ones, and sources that spell it out. */
#include "support/support.h"
#include "support/tables.h"

static struct table *decode_bytes(struct context *ctx,
                                  const struct target *target,
                                  const struct register_set *registers,
                                  enum meaning meaning)
{
    return table_decode(ctx, target, target->controller->layout, registers,
                        meaning);
}

/* A table of zeros, decoded, with a plan that a test may edit. */
static struct drive *blank_drive(struct context *ctx,
                                 const struct target *target,
                                 struct plan **plan)
{
    const struct layout *layout = target->controller->layout;
    struct register_set registers = {0};

    layout->encode(ctx, layout, NEW(ctx, struct plan), &registers);
    struct drive *drive =
        decode_bytes(ctx, target, &registers, fullest_meaning(layout))->drive;

    drive->plan = *plan = mem_copy(ctx, drive->plan, sizeof **plan);
    return drive;
}

#define ONE_SLOT(level, frames, state_runs, group_runs)                        \
    {                                                                          \
        {{{{level, frames}}, state_runs, false}}, group_runs                   \
    }

static void plans_are_held_to_the_capacity(void **state)
{
    static const struct {
        const char *controller;
        unsigned index;
        struct group group;
        const char *message;
    } cases[] = {
        {"ssd1683", 0, ONE_SLOT(LEVEL_HIGH, 70, 1, 1),
         "group 0 has 70 frames in a phase, 7 more"},
        {"uc8176", 2, ONE_SLOT(LEVEL_HIGH, 1, 1, 256),
         "group 2 has 256 runs, 1 more"},
        {"uc8176", 0, ONE_SLOT(LEVEL_HIGH, 1, 3, 1),
         "group 0 has 3 runs, 2 more"},
        {"uc8176", 7, ONE_SLOT(LEVEL_HIGH, 1, 1, 1), "past the 7 of its row"},
        {"uc8176", 0, ONE_SLOT(LEVEL_FLOAT, 1, 1, 1), "the level `float`"},
        {"ssd1680", 0, ONE_SLOT(LEVEL_HIGH, 1, 0, 1),
         "frames that run 0 times"},
        {"ssd1680", 0, ONE_SLOT(LEVEL_HIGH, 1, 1, 1),
         "rows with different timing"},
        {"ssd2677", 1, ONE_SLOT(LEVEL_HIGH, 1, 1, 1),
         "after a group that runs 0 times"},
        {"uc8176",
         0,
         {{[1] = {{{LEVEL_HIGH, 1}}, 1, false}}, 1},
         "2 states, 1 more"},
        {"uc8253",
         0,
         {{{{[2] = {LEVEL_HIGH, 1}}, 1, false}}, 1},
         "3 phases in a state, 1 more"},
    };

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct target target = target_named(*state, cases[i].controller);
        struct plan *plan = NULL;
        struct drive *drive = blank_drive(*state, &target, &plan);

        plan->groups[LANE_00][cases[i].index] = cases[i].group;
        assert_true(plan_play(*state, plan, drive));
        assert_null(table_compile(*state, &target, drive));
        assert_reported(*state, cases[i].message);
        diag_clear(*state);
    }
}

static void lanes_play_the_rows_that_the_plan_names(void **state)
{
    struct target target = target_named(*state, "uc8176");
    struct plan *plan = NULL;
    struct drive *drive = blank_drive(*state, &target, &plan);

    plan->groups[LANE_01][3] = (struct group)ONE_SLOT(LEVEL_HIGH, 9, 1, 1);
    plan->lane_rows[LANE_01] = ROW_WHITE_TO_BLACK;
    plan->lane_rows[LANE_10] = ROW_BLACK_TO_WHITE;
    assert_true(plan_play(*state, plan, drive));
    struct table *table = table_compile(*state, &target, drive);

    assert_int_equal(registers_find(&table->registers, 0x22)->bytes[3 * 6 + 1],
                     9);
    assert_int_equal(table->drive->rows[ROW_WHITE_TO_BLACK].frames, 9);
}

static void a_stale_or_foreign_plan_is_fitted_anew(void **state)
{
    struct target target = target_named(*state, "uc8176");
    struct target other = target_named(*state, "uc8253");
    struct plan *plan = NULL;
    struct drive *drive = blank_drive(*state, &target, &plan);

    plan->groups[LANE_00][3] = (struct group)ONE_SLOT(LEVEL_HIGH, 9, 1, 1);
    assert_true(plan_play(*state, plan, drive));
    drive->paces.items[0].rate = (struct rate){.millihertz = 50000};
    assert_int_equal(
        group_frames(
            table_compile(*state, &other, drive)->drive->plan->groups[LANE_00]),
        9);
    track_add(*state, &drive->rows[ROW_BLACK_TO_BLACK], LEVEL_LOW, 4, NOWHERE);
    assert_int_equal(group_frames(table_compile(*state, &target, drive)
                                      ->drive->plan->groups[LANE_00]),
                     13);
}

/* Sparse bytes keep most tables within the limit on frames. */
static void random_bytes_compile_to_themselves(void **state)
{
    struct string_list names = layout_names(*state);
    uint64_t seed = 1;

    for (size_t i = 0; i < names.count * 4; i++) {
        const struct layout *layout = layout_find(names.items[i % names.count]);
        struct target target = target_with_layout(*state, layout);
        struct register_set given = {0};

        layout->encode(*state, layout, NEW(*state, struct plan), &given);
        FOR_EACH (const struct reg, reg, given)
            for (size_t at = 0; at < reg->size; at++)
                reg->bytes[at] ^=
                    (uint8_t)(random_below(&seed, 256) &
                              (random_below(&seed, 32) ? 0x11 : 0xD3));
        struct table *table = table_decode(*state, &target, layout, &given,
                                           fullest_meaning(layout));

        assert_no_findings(*state);
        table = table_compile(*state, &target, table->drive);
        assert_int_equal(diag_errors(*state), 0);
        diag_clear(*state);
        for (size_t j = 0; j < given.count; j++)
            assert_memory_equal(table->registers.items[j].bytes,
                                given.items[j].bytes, given.items[j].size);
    }
}

static struct register_set one_register(struct context *ctx, uint8_t command,
                                        const uint8_t *bytes, size_t size)
{
    struct register_set registers = {0};

    registers_put(ctx, &registers, command, bytes, size, NOWHERE);
    return registers;
}

static void tables_past_the_limits_are_refused(void **state)
{
    static const uint8_t many_steps[] = {255, 0x41, 0x81, 0, 0, 255, 0};
    static const uint8_t one_level[] = {255, 0x41, 0x41, 0, 0, 255, 0};
    struct target scrambled = target_named(*state, "ssd2677");
    struct target target = target_named(*state, "uc8253");
    struct register_set registers = one_register(*state, 0x20, NULL, 535);

    assert_null(decode_bytes(*state, &scrambled, &registers, MEANING_BWRY));
    assert_reported(*state, "and lutc's limit is 1000000");
    registers = one_register(*state, 0x24, many_steps, sizeof many_steps);
    assert_null(decode_bytes(*state, &target, &registers, MEANING_MONO));
    assert_reported(*state, "black row has more steps than");
    registers = one_register(*state, 0x24, one_level, sizeof one_level);
    assert_int_equal(decode_bytes(*state, &target, &registers, MEANING_MONO)
                         ->drive->rows[ROW_BLACK]
                         .frames,
                     255 * 255 * 2);
}

static void two_lanes_of_one_row_should_agree(void **state)
{
    static const uint8_t high[] = {0x40, 5, 0, 0, 0, 1};
    static const uint8_t low[] = {0x80, 5, 0, 0, 0, 1};
    struct target target = target_named(*state, "uc8179");
    struct register_set registers =
        one_register(*state, 0x23, high, sizeof high);
    const struct drive *drive =
        decode_bytes(*state, &target, &registers, MEANING_MONO)->drive;

    assert_int_equal(track_frames_at(&drive->rows[ROW_BLACK], LEVEL_HIGH), 5);
    assert_false(drive->rows[ROW_BORDER].used);
    assert_no_findings(*state);
    registers_put(*state, &registers, 0x24, low, sizeof low, NOWHERE);
    decode_bytes(*state, &target, &registers, MEANING_MONO);
    assert_reported(*state, "two different black rows; that of pixel code 10");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(plans_are_held_to_the_capacity),
        TEST(lanes_play_the_rows_that_the_plan_names),
        TEST(a_stale_or_foreign_plan_is_fitted_anew),
        TEST(random_bytes_compile_to_themselves),
        TEST(tables_past_the_limits_are_refused),
        TEST(two_lanes_of_one_row_should_agree),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
