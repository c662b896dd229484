#include "io/read/headings.h"

enum { LONGEST_HEADING = 64 };

static bool is_opening_bracket(char c)
{
    return c == '(' || c == '[';
}

static bool continues(tvs_span heading, tvs_span word)
{
    return (word.begin < word.end && is_opening_bracket(*word.begin)) ||
           (tvs_span_is(heading, "dip") &&
            (tvs_span_starts(word, "dir") || tvs_span_starts(word, "azimuth")));
}

bool tvs_header_split(tvs_row *header, tvs_cursor cursor, char separator)
{
    if (!tvs_row_split(header, cursor, separator))
        return false;
    if (separator != ' ' || header->filled == 0)
        return true;
    size_t last = 0;
    for (size_t i = 1; i < header->filled; i++) {
        if (continues(header->cells[last].text, header->cells[i].text))
            header->cells[last].text.end = header->cells[i].text.end;
        else
            header->cells[++last] = header->cells[i];
    }
    header->count = header->filled = last + 1;
    return true;
}

static bool is_alphanumeric(char c)
{
    return tvs_is_letter(c) || tvs_is_digit(c);
}

/* Joins the words of a heading, up to its unit. */
static tvs_span name_of(tvs_span heading, char name[LONGEST_HEADING])
{
    tvs_cursor whole = tvs_cursor_over(heading, NULL);
    tvs_cursor words = tvs_cursor_over(tvs_take(&whole, is_opening_bracket, false), NULL);
    size_t size = 0;
    while (words.at < words.end) {
        tvs_take(&words, is_alphanumeric, false);
        const tvs_span word = tvs_take(&words, is_alphanumeric, true);
        if (size > 0 && tvs_span_is_among(word, "m mm cm ft deg degrees"))
            break;
        for (const char *at = word.begin; at < word.end && size < LONGEST_HEADING; at++)
            name[size++] = *at;
    }
    return (tvs_span){name, name + size};
}

size_t tvs_find_heading(const tvs_row *header, const char *names)
{
    char name[LONGEST_HEADING] = "";
    size_t column = TVS_NO_COLUMN, best = TVS_NOT_AMONG;
    for (size_t i = 0; i < header->filled; i++) {
        const size_t place = tvs_span_place_among(name_of(header->cells[i].text, name), names);
        if (place < best) {
            best = place;
            column = i;
        }
    }
    return column;
}

bool tvs_find_headings(const tvs_row *header, const char *const names[3], size_t columns[3])
{
    for (int axis = 0; axis < 3; axis++) {
        columns[axis] = tvs_find_heading(header, names[axis]);
        if (columns[axis] == TVS_NO_COLUMN)
            return false;
    }
    return true;
}

/* Whether `other` is `heading` with `letter` at position `at`. */
static bool is_sibling(tvs_span heading, size_t at, char letter, tvs_span other)
{
    if (tvs_span_size(other) != tvs_span_size(heading))
        return false;
    for (size_t i = 0; i < tvs_span_size(heading); i++)
        if (tvs_lower(other.begin[i]) != (i == at ? letter : tvs_lower(heading.begin[i])))
            return false;
    return true;
}

static size_t find_sibling(const tvs_row *header, tvs_span heading, size_t at, char letter)
{
    for (size_t i = 0; i < header->filled; i++)
        if (is_sibling(heading, at, letter, header->cells[i].text))
            return i;
    return TVS_NO_COLUMN;
}

bool tvs_find_siblings(const tvs_row *header, size_t column, size_t axes[3])
{
    const tvs_span heading = header->cells[column].text;
    const size_t size = tvs_span_size(heading);
    for (size_t at = 0; at < size && size <= LONGEST_HEADING; at++) {
        if (tvs_lower(heading.begin[at]) != 'x')
            continue;
        axes[0] = column;
        axes[1] = find_sibling(header, heading, at, 'y');
        axes[2] = find_sibling(header, heading, at, 'z');
        if (axes[1] != TVS_NO_COLUMN && axes[2] != TVS_NO_COLUMN)
            return true;
    }
    return false;
}

bool tvs_names_direction(tvs_span heading)
{
    if (tvs_span_is_among(heading, "nx n_x n.x dx"))
        return true;
    for (; heading.begin < heading.end; heading.begin++)
        if (tvs_span_starts(heading, "norm") || tvs_span_starts(heading, "dir"))
            return true;
    return false;
}
