/* From binary to decimal reals, in integer arithmetic alone. */
#ifndef TVS_IO_WRITE_DECIMAL_H
#define TVS_IO_WRITE_DECIMAL_H

#include <stdint.h>

/* digits x 10^exponent */
typedef struct tvs_decimal {
    uint64_t digits;
    int exponent;
} tvs_decimal;

/* A decimal that reads back as `value`, which is finite and above 0. Below 10^14 no shorter one
 * does. */
tvs_decimal tvs_decimal_from(double value);

#endif
