#include "base/units.h"
#include "support/support.h"

static void reads_every_spelling(void **state)
{
    static const struct {
        const char *text;
        struct quantity expected;
    } cases[] = {
        {"300 ms", {UNIT_US, 300000}},
        {"300MS", {UNIT_US, 300000}},
        {"0.3s", {UNIT_US, 300000}},
        {".3\u00a0s", {UNIT_US, 300000}},
        {"62 \u00b5s", {UNIT_US, 62}},
        {"1 frame", {UNIT_FRAMES, 1}},
        {"\u221215 V", {UNIT_MV, -15000}},
        {"-1250 mV", {UNIT_MV, -1250}},
        {"37.5 Hz", {UNIT_MILLIHERTZ, 37500}},
        {"25 \u00b0C", {UNIT_CELSIUS, 25}},
        {"-5\u2103", {UNIT_CELSIUS, -5}},
        {"0.75 V\u00b7s", {UNIT_MICROVOLT_S, 750000}},
        {"1.6", {UNIT_MILLIONTHS, 1600000}},
        {"0.0000005", {UNIT_MILLIONTHS, 1}},
        {"code 0xA8", {UNIT_CODE, 0xA8}},
    };
    (void)state;

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct quantity quantity = {0};

        assert_true(units_try(cases[i].text, &quantity));
        assert_int_equal(quantity.unit, cases[i].expected.unit);
        assert_int_equal(quantity.value, cases[i].expected.value);
    }
}

static void names_the_cause_of_a_refusal(void **state)
{
    static const char *const cases[][2] = {
        {"300", "write `300 frames` or `300 ms`"},
        {"0,3 s", "decimal comma"},
        {"1.5 frames", "not a whole number"},
        {"1 500 ms", "expected frames or a time"},
        {"15 V", "expected frames or a time, not `15 V`"},
        {"", "the value is empty"},
        {"99999999999999999999 ms", "too large"},
        {"9999999 s", "too large"},
    };
    struct quantity quantity;

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_false(
            units_parse(*state, cases[i][0], NOWHERE, UNITS_TIME, &quantity));
        assert_reported(*state, cases[i][1]);
        diag_clear(*state);
    }
}

static void reads_integers_in_three_bases(void **state)
{
    int64_t value = 0;
    (void)state;

    assert_true(units_try_integer("0x1B", &value) && value == 27);
    assert_true(units_try_integer("0b101", &value) && value == 5);
    assert_true(units_try_integer("-010", &value) && value == -10);
    assert_false(units_try_integer("0x", &value));
    assert_false(units_try_integer("--1", &value));
    assert_false(units_try_integer("1.0", &value));
}

static void formats_for_readers(void **state)
{
    assert_string_equal(units_format(*state, UNIT_MV, -1050), "-1.05 V");
    assert_string_equal(units_format(*state, UNIT_US, 62), "62 us");
    assert_string_equal(units_format(*state, UNIT_US, 1517000), "1517 ms");
    assert_string_equal(units_format(*state, UNIT_FRAMES, 1), "1 frame");
    assert_string_equal(units_duration(*state, 399280), "399 ms");
    assert_string_equal(units_duration(*state, 1517264), "1.52 s");
    assert_string_equal(units_impulse(*state, -4200000), "-4.20 V*s");
    assert_string_equal(units_impulse(*state, -4), "0.00 V*s");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(reads_every_spelling),
        TEST(names_the_cause_of_a_refusal),
        TEST(reads_integers_in_three_bases),
        TEST(formats_for_readers),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
