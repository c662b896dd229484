#include "io/write/put.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <tvseg/labelset.h>

#include "io/write/decimal.h"

/* Reals from 10^-5 up to 10^17 are written without an exponent. */
enum { LEAST_POINT = -4, GREATEST_POINT = 17 };

static int count_digits(uint64_t value)
{
    int count = 1;
    for (; value >= 100000000; value /= 100000000)
        count += 8;
    for (uint64_t limit = 10; value >= limit; limit *= 10)
        count++;
    return count;
}

/* The last `count` digits of a value, with zeros in front if it has fewer. */
static char *put_digits(char *at, uint64_t value, int count)
{
    static const char pairs[] = "00010203040506070809101112131415161718192021222324"
                                "25262728293031323334353637383940414243444546474849"
                                "50515253545556575859606162636465666768697071727374"
                                "75767778798081828384858687888990919293949596979899";
    int left = count;
    for (; left >= 2; left -= 2, value /= 100)
        memcpy(at + left - 2, pairs + 2 * (value % 100), 2);
    if (left)
        *at = (char)('0' + value % 10);
    return at + count;
}

static char *put_char(char *at, char character)
{
    *at = character;
    return at + 1;
}

char *tvs_put_count(char *at, uint64_t count, char after)
{
    return put_char(put_digits(at, count, count_digits(count)), after);
}

char *tvs_put_index(char *at, uint32_t index, char after)
{
    if (index == TVSEG_NO_LABEL)
        return put_char(tvs_put_text(at, "-1"), after);
    return tvs_put_count(at, index, after);
}

/* `count` digits with a point after the first `point` of them, unless that is all. */
static char *put_with_point(char *at, uint64_t digits, int count, int point)
{
    if (point >= count)
        return put_digits(put_digits(at, digits, count), 0, point - count);
    char *end = put_digits(at + 1, digits, count);
    memmove(at, at + 1, (size_t)point);
    at[point] = '.';
    return end;
}

static char *put_decimal(char *at, tvs_decimal decimal)
{
    const int count = count_digits(decimal.digits), point = count + decimal.exponent;
    if (point > 0 && point <= GREATEST_POINT)
        return put_with_point(at, decimal.digits, count, point);
    if (point <= 0 && point >= LEAST_POINT)
        return put_digits(tvs_put_text(at, "0."), decimal.digits, count - point);
    const uint64_t power = (uint64_t)abs(point - 1);
    at = tvs_put_text(put_with_point(at, decimal.digits, count, 1), point > 0 ? "e" : "e-");
    return put_digits(at, power, count_digits(power));
}

char *tvs_put_real(char *at, double value, char after)
{
    if (isnan(value))
        return put_char(tvs_put_text(at, "nan"), after);
    *at = '-';
    at += signbit(value) != 0;
    if (value == 0 || isinf(value))
        return put_char(tvs_put_text(at, value == 0 ? "0" : "inf"), after);
    return put_char(put_decimal(at, tvs_decimal_from(fabs(value))), after);
}

char *tvs_put_reals(char *at, const double *values, size_t count, char between, char after)
{
    for (size_t i = 0; i + 1 < count; i++)
        at = tvs_put_real(at, values[i], between);
    return tvs_put_real(at, values[count - 1], after);
}

char *tvs_put_csv_name(char *at, const char *name, char after)
{
    if (!name)
        return put_char(at, after);
    at = put_char(at, '"');
    if (name[0] && strchr("=+-@'", name[0]))
        at = put_char(at, '\'');
    for (; *name; name++)
        at = *name == '"' ? tvs_put_text(at, "\"\"") : put_char(at, *name);
    return put_char(put_char(at, '"'), after);
}

size_t tvs_csv_name_bytes(const char *name)
{
    return (name ? 2 * strlen(name) : 0) + sizeof "\"'\"";
}
