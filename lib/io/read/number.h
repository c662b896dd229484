/* Decimal numbers, correctly rounded and alike in every locale. */
#ifndef TVS_IO_READ_NUMBER_H
#define TVS_IO_READ_NUMBER_H

#include <stdint.h>

#include "io/read/span.h"

/* Parses the real number that `text` starts with, and returns its end, or NULL if there is none.
 * One that is too large becomes infinite. `*mark` is the decimal mark to accept; while it is zero,
 * a point or a comma is, and the first one met is stored. */
const char *tvs_parse_real(tvs_span text, char *mark, double *value);

/* The same for a whole number of up to 18 digits. */
static inline const char *tvs_parse_integer(tvs_span text, int64_t *value)
{
    const char *at = text.begin;
    const bool negative = at < text.end && *at == '-';
    at += negative || (at < text.end && *at == '+');
    const char *const first = at;
    uint64_t magnitude = 0;
    for (; at < text.end && tvs_is_digit(*at); at++)
        magnitude = 10 * magnitude + (uint64_t)(*at - '0');
    if (at == first || at - first > 18)
        return NULL;
    *value = negative ? -(int64_t)magnitude : (int64_t)magnitude;
    return at;
}

/* Whether a word is what C, R, Python or a spreadsheet writes where it has no finite number. */
bool tvs_is_missing_number(tvs_span word);

#endif
