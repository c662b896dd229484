/* Scales the interval of reals that round to a double to integers of 18 or 19 digits, and drops
 * digits while one integer remains inside (Adams, "Ryu: fast float-to-string conversion", 2018).
 * The scaling is exact, so it needs no table of powers. */
#include "io/write/decimal.h"

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

enum { FRACTION_BITS = 52, EXPONENT_BIAS = 1075, LIMB_BITS = 32, MAX_LIMBS = 32, MAX_FIVES = 13 };

/* A natural number, least significant limb first. */
typedef struct natural {
    size_t length;
    uint32_t limbs[MAX_LIMBS];
} natural;

static int at_most(int value, int limit)
{
    return value < limit ? value : limit;
}

static uint32_t power_of_five(int exponent)
{
    static const uint32_t powers[MAX_FIVES + 1] = {1,       5,        25,        125,       625,
                                                   3125,    15625,    78125,     390625,    1953125,
                                                   9765625, 48828125, 244140625, 1220703125};
    return powers[at_most(exponent, MAX_FIVES)];
}

static inline void multiply(natural *n, uint32_t factor)
{
    uint64_t carry = 0;
    for (size_t i = 0; i < n->length; i++) {
        carry += (uint64_t)n->limbs[i] * factor;
        n->limbs[i] = (uint32_t)carry;
        carry >>= LIMB_BITS;
    }
    n->limbs[n->length++] = (uint32_t)carry;
}

static void divide(natural *n, uint32_t divisor)
{
    uint64_t rest = 0;
    for (size_t i = n->length; i-- > 0;) {
        rest = rest << LIMB_BITS | n->limbs[i];
        n->limbs[i] = (uint32_t)(rest / divisor);
        rest %= divisor;
    }
}

static uint64_t limb_at(const natural *n, size_t i)
{
    return i < n->length ? n->limbs[i] : 0;
}

/* floor(n / 2^shift), which must fit */
static uint64_t shift_down(const natural *n, unsigned shift)
{
    const size_t i = shift / LIMB_BITS;
    const unsigned bits = shift % LIMB_BITS;
    const uint64_t upper = limb_at(n, i + 2) << LIMB_BITS | limb_at(n, i + 1);
    return upper << (LIMB_BITS - bits) | limb_at(n, i) >> bits;
}

/* floor(m 2^twos 5^fives), which must fit */
static uint64_t scale(uint64_t m, int twos, int fives)
{
    natural n;
    n.length = 2;
    n.limbs[0] = (uint32_t)m;
    n.limbs[1] = (uint32_t)(m >> LIMB_BITS);
    for (int left = fives; left > 0; left -= MAX_FIVES)
        multiply(&n, power_of_five(left));
    for (int left = twos; left > 0; left -= LIMB_BITS - 1)
        multiply(&n, UINT32_C(1) << at_most(left, LIMB_BITS - 1));
    for (int left = -fives; left > 0; left -= MAX_FIVES)
        divide(&n, power_of_five(left));
    return shift_down(&n, twos < 0 ? (unsigned)-twos : 0);
}

/* The integers above `low` and up to `high`, times 10^exponent, all read back as the value. */
typedef struct interval {
    uint64_t low, value, high;
    bool round_up;
    int exponent;
} interval;

static inline void drop_digits(interval *range, uint64_t unit, int digits)
{
    while (range->high / unit > range->low / unit)
        *range = (interval){range->low / unit, range->value / unit, range->high / unit,
                            range->value % unit >= unit / 2, range->exponent + digits};
}

static int floor_log10_of_power_of_two(int exponent)
{
    return (exponent * 78913 + (1000 << 18)) / (1 << 18) - 1000;
}

static interval rounding_interval(double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    const uint64_t hidden = UINT64_C(1) << FRACTION_BITS, fraction = bits % hidden;
    const int biased = (int)(bits / hidden);
    /* value = m 2^e, where m counts quarters of the spacing of doubles */
    const uint64_t m = 4 * (biased ? hidden + fraction : fraction);
    const int e = (biased ? biased : 1) - EXPONENT_BIAS - 2;
    const int tens = 17 - floor_log10_of_power_of_two(e + 2 + FRACTION_BITS), twos = e + tens;
    const uint64_t below = fraction == 0 && biased > 1 ? 1 : 2;
    const bool may_end_on_a_tie = twos + 1 >= 0;
    return (interval){scale(m - below, twos, tens), scale(m, twos, tens),
                      scale(m + 2, twos, tens) - may_end_on_a_tie, false, -tens};
}

tvs_decimal tvs_decimal_from(double value)
{
    interval range = rounding_interval(value);
    drop_digits(&range, 10000, 4);
    drop_digits(&range, 10, 1);
    const bool up = range.value == range.low || (range.round_up && range.value < range.high);
    const uint64_t digits = range.value + up;
    return (tvs_decimal){digits < range.high ? digits : range.high, range.exponent};
}
