#include "io/read/label_numbers.h"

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

tvseg_status tvs_read_direction(const tvs_cursor *cursor, const tvs_cell axes[3],
                                tvs_decimal_marks *marks, vec3 *direction)
{
    double xyz[3];
    for (int axis = 0; axis < 3; axis++) {
        if (!tvs_cell_number(axes[axis], &xyz[axis]) || !isfinite(xyz[axis]))
            return TVS_MALFORMED(cursor, "%s is not a finite number",
                                 tvs_span_quote(axes[axis].text).text);
        note_mark(marks, axes[axis].text);
    }
    if (marks->point && marks->sure_comma)
        return TVS_MALFORMED(cursor, "the numbers have both points and commas: use one decimal "
                                     "mark, and none between thousands");
    if (xyz[0] == 0 && xyz[1] == 0 && xyz[2] == 0)
        return TVS_MALFORMED(cursor, "a label is zero, and so has no direction");
    *direction = vec3_load(xyz);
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
