/* Voltage and rate codes. The expected values are the datasheets'. */
#include <string.h>

#include "support/support.h"
#include "target/settings.h"

static struct target chip(struct context *ctx, const char *name)
{
    const struct controller *controller = controller_load(ctx, name, NOWHERE);

    assert_non_null(controller);
    return target_of_controller(controller);
}

static const struct node *yaml(struct context *ctx, const char *text)
{
    return doc_from_yaml(ctx, text_file(ctx, "test.yaml", text));
}

/* `text` is a map with `voltages` and `rate`, each optional. */
static struct drive *drive_of(struct context *ctx, const struct target *target,
                              const char *text)
{
    const struct node *root = yaml(ctx, text);
    struct drive *drive = drive_new(ctx, MEANING_TRANSITIONS, NOWHERE);
    struct rate rate = settings_default_rate(target);

    settings_read_voltages(ctx, doc_get(root, "voltages"), drive->voltages);
    settings_read_rate(ctx, target, doc_get(root, "rate"), &rate);
    drive_add_pace(ctx, drive, 1, rate);
    return drive;
}

/* As "04: 41 a8 32; 2c: 28; ", or NULL. */
static const char *encoded(struct context *ctx, const struct target *target,
                           const struct drive *drive)
{
    struct register_set set = {0};
    struct buffer text = buffer_new(ctx);

    if (!settings_encode(ctx, target, drive, &set))
        return NULL;
    FOR_EACH (const struct reg, reg, set)
        buffer_printf(&text, "%02x: %s; ", reg->command,
                      text_hex(ctx, reg->bytes, reg->size));
    return text.data;
}

static const char *encode(struct context *ctx, const struct target *target,
                          const char *text)
{
    return encoded(ctx, target, drive_of(ctx, target, text));
}

static void values_get_the_datasheets_codes(void **state)
{
    static const char *const cases[][3] = {
        {"ssd1681", "{}", ""},
        {"ssd1681", "voltages: {high: 15 V}", "04: 41 a8 32; "},
        {"ssd1681",
         "voltages: {gate: 20 V, low: -5 V, weak: 2.4 V, vcom: -1 V}",
         "03: 17; 04: 41 8e 0a; 2c: 28; "},
        {"ssd1681", "voltages: {vcom: code 0x36}", "2c: 36; "},
        {"ssd1675a", "voltages: {high: 18 V}", "04: 50 a8 32; "},
        {"ssd1608", "voltages: {low: -12 V, gate: 22 V}", "03: ea; 04: 04; "},
        {"ssd1673", "voltages: {gate: 22 V}", "03: 10 0a; "},
        {"uc8151c", "voltages: {high: 11 V, low: -11 V}",
         "01: 03 00 2b 2b 03; "},
        {"uc8151d", "voltages: {high: 15 V, low: -11 V}",
         "01: 03 00 2b 17 03; "},
        {"uc8179", "voltages: {gate: 12 V, high: 15 V}",
         "01: 07 13 3f 3a 03; "},
        {"uc8176", "voltages: {vcom: -1 V}", "82: 12; "},
        {"uc8253", "voltages: {vcom: -1 V}", "82: 09; "},
        {"uc8253", "voltages: {weak: 5.1 V}", "01: 03 10 3f 3f 9b; "},
        {"ssd2677", "voltages: {high: 15 V, vcom: -1 V}", "82: 94; 30: 08; "},
        {"ssd2677", "voltages: {weak: 5 V}", "01: 07 f0 14; 30: 08; "},
        {"uc-segment", "voltages: {high: 8 V}", "01: 19 0f; "},
        {"uc8151c", "rate: 100 Hz", "30: 3a; "},
        {"il91874", "rate: 100 Hz", "30: 50; "},
        {"il91874", "rate: 50 Hz", "30: 90; "},
        {"uc8179", "rate: 100 Hz", "30: 0b; "},
        {"uc8276", "rate: 130 Hz", "30: 18; "},
        {"uc8176", "rate: code 0x00", "30: 00; "},
        {"uc-segment", "rate: 70 Hz", "30: 05; "},
        {"ssd1673", "rate: 50 Hz", "3a: 06; 3b: 0b; "},
        {"ssd1608", "rate: {dummy-lines: 27, line-time: 88 us}",
         "3a: 1b; 3b: 0b; "}};

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct target target = chip(*state, cases[i][0]);
        const char *bytes = encode(*state, &target, cases[i][1]);

        assert_no_findings(*state);
        assert_string_equal(bytes, cases[i][2]);
    }
}

static void what_no_code_gives_is_refused(void **state)
{
    static const char *const cases[][3] = {
        {"ssd1681", "voltages: {high: 14.9 V}", "nearest is 14.8 V or 15 V"},
        {"ssd1681", "voltages: {high: 18 V}",
         "nearest is 17 V [voltage-range]"},
        {"ssd1677", "voltages: {high: 5 V}", "nearest is 9 V"},
        {"uc8151c", "voltages: {high: 15 V}", "nearest is 11 V"},
        {"ssd2677", "voltages: {low: -14 V}", "nearest is -15 V"},
        {"ssd2677", "voltages: {second-low: -9 V}", "no known reset value"},
        {"ssd1608", "voltages: {high: 15 V, low: -14 V}",
         "one code sets both"}};

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct target target = chip(*state, cases[i][0]);

        assert_null(encode(*state, &target, cases[i][1]));
        assert_reported(*state, cases[i][2]);
        diag_clear(*state);
    }
}

static void rates_move_or_are_refused(void **state)
{
    static const char *const cases[][3] = {
        {"uc8179", "rate: 54 Hz", "warning: the uc8179 cannot run at 54 Hz"},
        {"uc8179", "rate: 250 Hz", "error: 250 Hz is outside"},
        {"ssd1681", "rate: 10 Hz", "25 Hz to 200 Hz"},
        {"ssd1608", "rate: 200 Hz", "error: 200 Hz is outside"},
        {"ssd1608", "rate: {dummy-lines: 2, line-time: 61 us}", "is 62 us"},
        {"ssd1608", "rate: {line-time: 62 us}", "`dummy-lines` is missing"},
        {"uc8179", "rate: code 0x100", "out of range"}};

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct target target = chip(*state, cases[i][0]);

        drive_of(*state, &target, cases[i][1]);
        assert_reported(*state, cases[i][2]);
        diag_clear(*state);
    }
}

static void line_timing_follows_the_panel(void **state)
{
    struct target target = chip(*state, "ssd1608");
    struct panel panel = {.name = "glass", .gates = 296};

    target.panel = &panel;
    panel.rate =
        drive_of(*state, &target, "rate: {dummy-lines: 26, line-time: 62 us}")
            ->paces.items[0]
            .rate;
    assert_int_equal(panel.rate.millihertz, 50090); /* 1 / (322 x 62 us) */
    assert_string_equal(encode(*state, &target, "rate: 50 Hz"),
                        "3a: 1a; 3b: 08; ");
    assert_string_equal(encode(*state, &target, "{}"), "3a: 1a; 3b: 08; ");
    panel.gates = 200;
    assert_int_equal(settings_rate_of_code(&target, 0x1a08).millihertz, 71367);
}

static void put(struct context *ctx, struct register_set *set, uint8_t command,
                const char *bytes, size_t size)
{
    registers_put(ctx, set, command, (const uint8_t *)bytes, size, NOWHERE);
}

static void unlisted_codes_get_a_stand_in(void **state)
{
    struct target target = chip(*state, "ssd1680");
    struct register_set set = {0};
    struct voltage rails[RAIL_COUNT];
    struct rate rate;

    put(*state, &set, 0x04, "\x41\x00\x32", 3);
    put(*state, &set, 0x2c, "\x36", 1);
    settings_decode(&target, &set, rails, &rate);
    assert_true(rails[RAIL_HIGH].given && !rails[RAIL_HIGH].assumed);
    assert_false(
        settings_voltage_needs_code(&target, RAIL_HIGH, &rails[RAIL_HIGH]));
    assert_true(rails[RAIL_WEAK].given && rails[RAIL_WEAK].assumed);
    assert_int_equal(rails[RAIL_WEAK].mv, 5000);
    assert_int_equal(rails[RAIL_VCOM].mv, -1350);
    assert_true(
        settings_voltage_needs_code(&target, RAIL_VCOM, &rails[RAIL_VCOM]));
    assert_true(!rails[RAIL_GATE].given && rails[RAIL_GATE].assumed);
    assert_true(rate.assumed && !rate.has_code);
}

static void a_rail_that_the_chip_lacks_gets_a_note(void **state)
{
    struct target target = chip(*state, "ssd1608");

    assert_string_equal(encode(*state, &target, "voltages: {weak: 5 V}"), "");
    assert_reported(*state, "note: the ssd1608 has no `weak` rail");
}

static void a_register_can_override_the_tables_rate(void **state)
{
    struct target target = chip(*state, "ssd2677");
    struct register_set set = {0};
    struct rate rate;

    put(*state, &set, 0x30, "\x08", 1);
    assert_false(settings_register_rate(&target, &set, &rate));
    put(*state, &set, 0x30, "\x04", 1);
    assert_true(settings_register_rate(&target, &set, &rate));
    assert_int_equal(rate.millihertz, 75000);
}

static void raw_registers_come_out_as_given(void **state)
{
    struct target target = chip(*state, "uc8176");
    struct panel panel = {.name = "glass"};
    struct drive *same = drive_of(*state, &target, "voltages: {low: -11 V}");
    struct drive *edited = drive_of(*state, &target, "voltages: {low: -10 V}");

    panel.voltages[RAIL_WEAK] =
        (struct voltage){.given = true, .mv = 3000, .origin.line = 9};
    target.panel = &panel;
    put(*state, &same->registers, 0x01, "\x03\x04\x2b\x32", 4);
    edited->registers = same->registers;
    assert_string_equal(encoded(*state, &target, same), "01: 03 04 2b 32; ");
    assert_string_equal(encoded(*state, &target, edited), "01: 03 04 2b 26; ");
    put(*state, &same->registers, 0xa1, "", 0);
    put(*state, &same->registers, 0x22, "", 0);
    assert_null(encoded(*state, &target, same));
    assert_reported(*state, "[otp-write]");
    assert_reported(*state, "0x22 is the table");
}

/* Whatever a byte holds, its decoded form must give the byte back. */
static void round_trip_byte(struct context *ctx, const struct target *target,
                            const struct command *command, uint8_t byte)
{
    struct register_set in = {0};
    struct register_set out = {0};
    struct drive *drive = drive_new(ctx, MEANING_TRANSITIONS, NOWHERE);
    struct voltage again[RAIL_COUNT];
    struct rate rate;
    size_t size = command->max_size;

    memset(registers_put(ctx, &in, command->code, NULL, size, NOWHERE)->bytes,
           byte, size);
    settings_decode(target, &in, drive->voltages, &rate);
    for (enum rail rail = 0; rail < RAIL_COUNT; rail++)
        drive->voltages[rail].has_code =
            settings_voltage_needs_code(target, rail, &drive->voltages[rail]);
    drive_add_pace(ctx, drive, 1, settings_default_rate(target));
    assert_true(settings_encode(ctx, target, drive, &out));
    settings_decode(target, &out, again, &rate);
    for (enum rail rail = 0; rail < RAIL_COUNT; rail++)
        if (drive->voltages[rail].given)
            assert_int_equal(again[rail].code, byte);
}

static void every_voltage_code_survives(void **state)
{
    struct string_list names = shipped_names(*state, "panels/controllers");

    FOR_EACH (const char *, name, names) {
        struct context *ctx = context_nest(*state);
        struct target target = chip(ctx, *name);

        FOR_EACH (const struct command, command, target.controller->commands)
            for (int byte = 0;
                 command->waveform && !command->table && byte <= UINT8_MAX;
                 byte++)
                round_trip_byte(ctx, &target, command, (uint8_t)byte);
        context_free(ctx);
    }
}

static void only_listed_rates_are_established(void **state)
{
    static const struct {
        const char *name;
        size_t count;
        uint32_t fastest;
    } cases[] = {{"ssd1681", 1, 50000},
                 {"ssd1683", 9, 125000},
                 {"ssd2677", 5, 85000},
                 {"uc8179", 16, 200000}};

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct target target = chip(*state, cases[i].name);
        const struct rate *rates = NULL;

        assert_int_equal(settings_established_rates(*state, &target, &rates),
                         cases[i].count);
        assert_int_equal(rates[cases[i].count - 1].millihertz,
                         cases[i].fastest);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(values_get_the_datasheets_codes),
        TEST(what_no_code_gives_is_refused),
        TEST(rates_move_or_are_refused),
        TEST(line_timing_follows_the_panel),
        TEST(unlisted_codes_get_a_stand_in),
        TEST(a_rail_that_the_chip_lacks_gets_a_note),
        TEST(a_register_can_override_the_tables_rate),
        TEST(raw_registers_come_out_as_given),
        TEST(every_voltage_code_survives),
        TEST(only_listed_rates_are_established),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
