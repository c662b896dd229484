#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "fixture.h"
#include "io/write/put.h"

static int significant_digits(const char *text)
{
    const char *first = text + strcspn(text, "123456789"), *last = text + strcspn(text, "e");
    int count = 0;
    while (last > first && strchr("0.", last[-1]))
        last--;
    for (; first < last; first++)
        count += *first != '.';
    return count;
}

/* The C library is the judge, of both exactness and length. */
static void check_real(double value)
{
    char text[TVS_NUMBER_BYTES], shorter[64];
    tvs_put_real(text, value, '\0');
    if (strtod(text, NULL) != value)
        ck_abort_msg("%.17g is written as %s", value, text);
    const int digits = significant_digits(text);
    if (digits < 2 || fabs(value) >= 1e14)
        return;
    snprintf(shorter, sizeof shorter, "%.*e", digits - 2, value);
    if (strtod(shorter, NULL) == value)
        ck_abort_msg("%s could be %s", text, shorter);
}

static void check_with_neighbours(double value)
{
    check_real(nextafter(value, 0));
    check_real(-value);
    check_real(nextafter(value, DBL_MAX));
}

TEST(powers_and_their_neighbours_read_back)
{
    for (int exponent = DBL_MIN_EXP - DBL_MANT_DIG; exponent < DBL_MAX_EXP; exponent++)
        check_with_neighbours(ldexp(1, exponent));
    for (int exponent = -323; exponent <= DBL_MAX_10_EXP; exponent++)
        check_with_neighbours(pow(10, exponent));
    check_with_neighbours(DBL_MAX);
}

TEST(random_reals_read_back)
{
    shape_random random = {1};
    for (int round = 0; round < 30000; round++) {
        const uint64_t bits = shape_random_bits(&random);
        double any;
        memcpy(&any, &bits, sizeof any);
        check_real(isfinite(any) ? any : 1);
        check_real(shape_random_normal(&random));
        check_real((double)(bits >> round % 16));
        check_real((double)(bits % 100000000) / pow(10, round % 12));
    }
}

TEST(reals_look_as_people_write_them)
{
    static const struct {
        double value;
        const char *text;
    } cases[] = {
        {0, "0"},           {-0.0, "-0"},
        {1, "1"},           {-2.5, "-2.5"},
        {0.1, "0.1"},       {1200, "1200"},
        {1e-5, "0.00001"},  {1.25e-6, "1.25e-6"},
        {1e100, "1e100"},   {5432.109, "5432.109"},
        {5e-324, "5e-324"}, {-INFINITY, "-inf"},
        {NAN, "nan"},       {0.1 + 0.2, "0.30000000000000004"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char text[TVS_NUMBER_BYTES];
        tvs_put_real(text, cases[i].value, '\0');
        ck_assert_str_eq(text, cases[i].text);
    }
}

TEST(counts_of_every_length_match_printf)
{
    for (uint64_t power = 1, digits = 1; digits <= 20; power *= 10, digits++)
        for (uint64_t count = power - 1; count <= power; count++) {
            char text[TVS_NUMBER_BYTES], expected[TVS_NUMBER_BYTES];
            tvs_put_count(text, count, '\0');
            snprintf(expected, sizeof expected, "%llu", (unsigned long long)count);
            ck_assert_str_eq(text, expected);
        }
}
