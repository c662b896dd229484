#include "io/read/number.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    EXACT_DIGITS = 19,     /* fit in 64 bits */
    DECIDING_DIGITS = 768, /* no midpoint of two doubles has more */
    EXACT_POWER = 22,      /* of ten, in a double */
    WIDE_POWER = 27,       /* of five, in 63 bits */
};

/* The number digits * 10^exponent. */
typedef struct decimal {
    tvs_span digits;      /* may contain the decimal mark */
    uint64_t significand; /* their value, if there are at most EXACT_DIGITS */
    size_t count;         /* without leading zeros */
    int64_t exponent;
} decimal;

static const char *scan_digits(const char *at, const char *end, decimal *number)
{
    while (number->count == 0 && at < end && *at == '0')
        at++;
    const char *const first = at;
    uint64_t significand = number->significand;
    for (; at < end && tvs_is_digit(*at); at++)
        significand = 10 * significand + (uint64_t)(*at - '0');
    number->significand = significand;
    number->count += (size_t)(at - first);
    return at;
}

/* A comma counts only before a digit, as it may be a separator otherwise. */
static bool is_mark(const char *at, const char *end, char mark)
{
    if (at == end || (mark && *at != mark))
        return false;
    return *at == '.' || (*at == ',' && at + 1 < end && tvs_is_digit(at[1]));
}

/* Fortran writes D for E. */
static const char *scan_exponent(const char *at, const char *end, decimal *number)
{
    if (at == end || (tvs_lower(*at) != 'e' && tvs_lower(*at) != 'd'))
        return at;
    int64_t exponent;
    const char *after = tvs_parse_integer((tvs_span){at + 1, end}, &exponent);
    if (!after)
        return at;
    number->exponent += exponent;
    return after;
}

/* Without a decimal mark, strtod() reads the same in every locale. */
static double convert_any(const decimal *number)
{
    char text[DECIDING_DIGITS + sizeof "1e-9223372036854775808"];
    size_t kept = 0;
    bool inexact = false;
    for (const char *at = number->digits.begin; at < number->digits.end; at++) {
        if (!tvs_is_digit(*at) || (kept == 0 && *at == '0'))
            continue;
        if (kept < DECIDING_DIGITS)
            text[kept++] = *at;
        else
            inexact |= *at != '0';
    }
    const int64_t exponent = number->exponent + (int64_t)(number->count - kept) - 1;
    snprintf(text + kept, sizeof text - kept, "%de%" PRId64, inexact, exponent);
    return strtod(text, NULL);
}

#ifdef __SIZEOF_INT128__
/* n / 10^k = (n 2^s / 5^k) / 2^(s + k). The quotient has 63 or 64 bits, and its last records any
 * remainder, so that the conversion to double is the only rounding. */
static double divide_exactly(uint64_t n, int k)
{
    __extension__ typedef unsigned __int128 wide;
    uint64_t divisor = 1;
    for (uint64_t square = 5, bits = (uint64_t)k; bits; bits /= 2, square *= square)
        divisor *= bits % 2 ? square : 1;
    const int s = 63 + __builtin_clzll(n) - __builtin_clzll(divisor);
    const wide dividend = (wide)n << s;
    const uint64_t quotient = (uint64_t)(dividend / divisor);
    return ldexp((double)(quotient | ((wide)quotient * divisor != dividend)), -s - k);
}
#endif

static double convert(const decimal *number)
{
    static const double tens[EXACT_POWER + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                 1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    const uint64_t n = number->significand;
    const int64_t k = number->exponent;
    if (number->count == 0)
        return 0;
    if (number->count > EXACT_DIGITS)
        return convert_any(number);
    /* One operation on two exact operands is correctly rounded. */
    if (FLT_EVAL_METHOD == 0 && n >> DBL_MANT_DIG == 0 && k >= -EXACT_POWER && k <= EXACT_POWER)
        return k < 0 ? (double)n / tens[-k] : (double)n * tens[k];
#ifdef __SIZEOF_INT128__
    if (k <= 0 && k >= -WIDE_POWER)
        return divide_exactly(n, (int)-k);
#endif
    return convert_any(number);
}

const char *tvs_parse_real(tvs_span text, char *mark, double *value)
{
    const char *at = text.begin;
    const bool negative = at < text.end && *at == '-';
    at += negative || (at < text.end && *at == '+');
    decimal number = {.digits.begin = at};
    const char *const whole_end = at = scan_digits(at, text.end, &number);
    if (is_mark(at, text.end, *mark)) {
        *mark = *at;
        at = scan_digits(at + 1, text.end, &number);
        number.exponent = whole_end + 1 - at;
    }
    if (whole_end == number.digits.begin && number.exponent == 0)
        return NULL;
    number.digits.end = at;
    at = scan_exponent(at, text.end, &number);
    *value = copysign(convert(&number), negative ? -1 : 1);
    return at;
}

bool tvs_is_missing_number(tvs_span word)
{
    word.begin += tvs_span_starts(word, "-") || tvs_span_starts(word, "+");
    return tvs_span_starts(word, "1.#") || /* 1.#INF, 1.#QNAN and the like, from Windows */
           tvs_span_is_among(word, "nan nan(ind) inf infinity na n/a null none #n/a #div/0! "
                                   "#value! #name? #num! #ref! #null!");
}
