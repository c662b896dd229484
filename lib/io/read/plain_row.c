#include "io/read/plain_row.h"

#include "io/read/number.h"
#include "io/read/table_lines.h"

enum { UNWANTED = TVS_POINT_VALUES, NO_MARK = '?' };

void tvs_lay_out_plain_rows(tvs_plain_layout *layout, const tvs_point_columns *columns)
{
    layout->separator = columns->separator;
    layout->count = columns->count;
    memset(layout->value_in, UNWANTED, sizeof layout->value_in);
    for (int i = 0; i < tvs_count_point_values(columns); i++)
        layout->value_in[columns->of[i]] = (uint8_t)i;
}

static const char *past_blanks(const char *at, const char *end, char separator)
{
    while (at < end && (*at == ' ' || (*at == '\t' && separator != '\t')))
        at++;
    return at;
}

/* The next three return the end of what they take, or NULL. */

static const char *take_word(tvs_span text, char separator)
{
    tvs_span word = {text.begin, text.begin};
    while (word.end < text.end && *word.end != separator &&
           (tvs_is_digit(*word.end) || tvs_is_letter(*word.end) || *word.end == '_' ||
            (*word.end >= '+' && *word.end <= '.')))
        word.end++;
    if (word.end == word.begin || (tvs_is_letter(*word.begin) && tvs_names_total(word)))
        return NULL;
    return word.end;
}

static const char *take_number(tvs_span text, char mark, double *value)
{
    const char *after = tvs_parse_real(text, &mark, value);
    return after && isfinite(*value) ? after : NULL;
}

/* Skips the cell if `value` is NULL. */
static const char *take_cell(tvs_span text, char separator, char mark, double *value)
{
    const bool quoted = tvs_span_starts(text, "\"");
    text.begin += quoted;
    if (!quoted && mark == separator)
        mark = NO_MARK;
    const char *after = value ? take_number(text, mark, value) : take_word(text, separator);
    if (!after || !quoted)
        return after;
    return after < text.end && *after == '"' ? after + 1 : NULL;
}

static char settled_mark(const tvs_decimal_marks *marks)
{
    if (marks->point)
        return '.';
    return marks->sure_comma ? ',' : NO_MARK;
}

bool tvs_take_plain_row(tvs_cursor *cursor, const tvs_plain_layout *layout,
                        const tvs_decimal_marks *marks, double values[TVS_POINT_VALUES])
{
    const char separator = layout->separator, mark = settled_mark(marks), *const end = cursor->end;
    const char *at = past_blanks(cursor->at, end, separator);
    for (size_t column = 0; column < layout->count; column++) {
        const int value = layout->value_in[column];
        const char *after = take_cell((tvs_span){at, end}, separator, mark,
                                      value == UNWANTED ? NULL : &values[value]);
        if (!after)
            return false;
        at = past_blanks(after, end, separator);
        if (separator != ' ' && at < end && *at == separator)
            at = past_blanks(at + 1, end, separator);
        else if (column + 1 < layout->count && (separator != ' ' || at == after))
            return false;
    }
    if (at < end && !tvs_is_line_end(*at))
        return false;
    cursor->at = at;
    return true;
}
