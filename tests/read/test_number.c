#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "io/read/number.h"
#include "support/test.h"

static const char *parse(const char *text, double *value)
{
    char mark = 0;
    return tvs_parse_real((tvs_span){text, text + strlen(text)}, &mark, value);
}

/* The C library rounds correctly. Assertions are slow, so only a mismatch makes one. */
static void compare_with_strtod(const char *text)
{
    double value = NAN;
    const char *end = parse(text, &value);
    const double expected = strtod(text, NULL);
    if (end != text + strlen(text) || value != expected || signbit(value) != signbit(expected))
        ck_abort_msg("%.60s is read as %a, not %a", text, value, expected);
}

static uint64_t next_random(uint64_t *state)
{
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return *state ^ *state >> 32;
}

TEST(hard_numbers_are_correctly_rounded)
{
    char numbers[] = "0 -0 -0.0 +1 .5 5. -.7e+2 1E3 0e999999 1e22 1e23 1e-22 1e-27 1e-28 "
                     "9007199254740992 9007199254740993 9007199254740995 4503599627370496.5 "
                     "4503599627370497.5 9999999999999999999 18446744073709551616 4.9e-324 "
                     "2.4703282292062327e-324 2.4703282292062328e-324 2.2250738585072011e-308 "
                     "1.7976931348623157e308 1.7976931348623159e308 1e-999999999999 "
                     "0.000000000000000000000000000000000000001e39 000000000000000000000001.5";
    for (const char *number = strtok(numbers, " "); number; number = strtok(NULL, " "))
        compare_with_strtod(number);
}

TEST(random_numbers_are_correctly_rounded)
{
    uint64_t state = 1;
    for (int i = 0; i < 200000; i++) {
        char text[64];
        const double value = ldexp((double)next_random(&state), i % 160 - 150);
        snprintf(text, sizeof text, i % 3 ? "%.*g" : "%.*f", 1 + i % 23, value);
        compare_with_strtod(text);
    }
}

TEST(a_far_digit_breaks_a_tie)
{
    char text[2000];
    snprintf(text, sizeof text, "9007199254740993.%01500d", 0);
    compare_with_strtod(text);
    snprintf(text, sizeof text, "9007199254740993.%01500d", 1);
    compare_with_strtod(text);
}

TEST(what_is_no_number_is_refused)
{
    static const char *const texts[] = {"", "-", ".", "+.", "e5", ".e5", "nan", "inf", "--1", ","};
    double value;
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        ck_assert_ptr_null(parse(texts[i], &value));
}

TEST(a_number_ends_where_it_stops_making_sense)
{
    double value;
    ck_assert_str_eq(parse("1e+", &value), "e+");
    ck_assert_str_eq(parse("1, 2", &value), ", 2");
    ck_assert_str_eq(parse("0x10", &value), "x10");
    ck_assert_str_eq(parse("1,5D+01,2", &value), ",2");
    ck_assert_double_eq(value, 15);
}

TEST(every_path_ignores_the_locale)
{
    test_use_comma_locale();
    static const char *const texts[] = {"0.1", "0.10000000000000001",
                                        "0.1000000000000000055511151231257827", "0,1"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        double value;
        ck_assert_str_eq(parse(texts[i], &value), "");
        ck_assert_double_eq(value, 0.1);
    }
}
