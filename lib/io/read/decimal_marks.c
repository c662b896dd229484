#include "io/read/decimal_marks.h"

#include <math.h>

static bool could_group_thousands(tvs_span number, const char *comma)
{
    while (number.begin < comma && !tvs_is_digit(*number.begin))
        number.begin++;
    return comma > number.begin && comma - number.begin <= 3 && *number.begin != '0' &&
           number.end - comma == 4 && tvs_is_digit(comma[2]);
}

static void note_mark(tvs_decimal_marks *marks, tvs_span number)
{
    const char *comma = memchr(number.begin, ',', tvs_span_size(number));
    if (!comma)
        marks->point |= memchr(number.begin, '.', tvs_span_size(number)) != NULL;
    else if (!could_group_thousands(number, comma))
        marks->sure_comma = true;
    else if (!marks->doubtful.begin)
        marks->doubtful = number;
}

tvseg_status tvs_read_cell(const tvs_cursor *cursor, tvs_cell cell, tvs_decimal_marks *marks,
                           double *value)
{
    if (!tvs_cell_number(cell, value) || !isfinite(*value))
        return TVS_MALFORMED(cursor, "%s is not a finite number: write a plain one such as -1234.5",
                             tvs_span_quote(cell.text).text);
    note_mark(marks, cell.text);
    if (marks->point && marks->sure_comma)
        return TVS_MALFORMED(cursor, "the numbers have both points and commas: use one decimal "
                                     "mark, and none between thousands");
    return TVSEG_OK;
}

tvseg_status tvs_check_decimal_marks(tvs_cursor *cursor, const tvs_decimal_marks *marks)
{
    if (!marks->doubtful.begin || marks->sure_comma)
        return TVSEG_OK;
    cursor->at = marks->doubtful.begin;
    return TVS_MALFORMED(cursor,
                         "the comma in %s could mark decimals or thousands: write a point for "
                         "decimals, and nothing between thousands",
                         tvs_span_quote(marks->doubtful).text);
}
