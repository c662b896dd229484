#include "io/read/table_lines.h"

#include "io/read/encoding.h"
#include "io/read/number.h"

static bool is_punctuation(char c)
{
    return tvs_is_blank(c) || (c != '\0' && strchr(",;|\"'()[]{}=", c));
}

static bool is_filler(char c)
{
    return c != '\0' && strchr(TVS_SEPARATORS "\"\v\f", c);
}

bool tvs_take_token(tvs_cursor *line, tvs_span *token)
{
    tvs_take(line, is_punctuation, true);
    *token = tvs_take(line, is_punctuation, false);
    return token->begin < token->end;
}

/* A spreadsheet's #DIV/0! starts a damaged row. Quotes come from a spreadsheet too. */
static bool take_comment(tvs_cursor line, tvs_span *comment)
{
    tvs_cursor ahead = line;
    tvs_span token;
    if (tvs_take_token(&ahead, &token) && tvs_is_missing_number(token))
        return false;
    tvs_skip_blanks(&line);
    if (tvs_span_starts(tvs_rest(&line), "sep=") && tvs_remaining(&line) == sizeof "sep=")
        return true; /* and one character, which tells Excel the separator */
    if (tvs_span_starts(tvs_rest(&line), "\"# "))
        line.at++;
    if (!tvs_next_is(&line, '#') && !tvs_span_starts(tvs_rest(&line), "//") &&
        !tvs_span_starts(tvs_rest(&line), "% ") && !tvs_span_starts(tvs_rest(&line), "```"))
        return false;
    *comment = (tvs_span){line.at + 1 + tvs_next_is(&line, '/'), line.end};
    return true;
}

void tvs_skip_to_content(tvs_cursor *cursor, tvs_span *comment)
{
    while (cursor->at < cursor->end) {
        if (tvs_span_starts(tvs_rest(cursor), TVS_UTF8_MARK)) /* of a file that was appended */
            cursor->at += strlen(TVS_UTF8_MARK);
        tvs_cursor ahead = *cursor;
        tvs_cursor line = tvs_cursor_over(tvs_take_line(&ahead), NULL);
        if (!take_comment(line, comment) && tvs_take(&line, is_filler, true).end < line.end)
            return;
        tvs_skip_line_end(&ahead);
        *cursor = ahead;
    }
}

bool tvs_names_total(tvs_span text)
{
    return tvs_span_is_among(text, "total totals sum");
}

/* A number, or a damaged one; but not a date or a time. */
static bool is_numeric(tvs_span token)
{
    if (tvs_is_missing_number(token) || tvs_cell_is_number((tvs_cell){.text = token}))
        return true;
    for (const char *at = token.begin + 1; at < token.end; at++)
        if (*at == '-' || *at == '/' || *at == ':')
            return false;
    const char *digit = token.begin + (tvs_span_size(token) > 1 && strchr("+-.", *token.begin));
    return tvs_is_digit(*digit);
}

/* A title has words before at most one number, and so is not what is left of a row. Where names
 * come first, even "Part 7" could be. A line such as ----- is a title too. */
bool tvs_is_title(tvs_span text, bool names_first)
{
    tvs_cursor line = tvs_cursor_over(text, NULL);
    size_t tokens = 0, letters = 0, numbers = 0;
    for (tvs_span token; tvs_take_token(&line, &token); tokens++) {
        if (is_numeric(token)) {
            if (letters < 3 || names_first || !tvs_is_blank(token.begin[-1]) || ++numbers > 1)
                return false;
        } else if (tvs_is_letter(*token.begin) || (unsigned char)*token.begin >= 0x80) {
            letters += tvs_span_size(token);
        }
    }
    return letters > 0 || tokens <= 1;
}

typedef struct usual_headings {
    size_t count;
    bool only_xyz; /* in this order */
} usual_headings;

static usual_headings find_usual_headings(tvs_span text)
{
    tvs_cursor line = tvs_cursor_over(text, NULL);
    size_t count = 0, in_place = 0;
    for (tvs_span token; tvs_take_token(&line, &token);) {
        if (!tvs_span_is_among(token, "x y z nx ny nz id index r theta phi azimuth elevation dip "
                                      "dipdir strike trend plunge lat lon latitude longitude"))
            continue;
        in_place += count < 3 && tvs_lower(token.end[-1]) == "xyz"[count];
        count++;
    }
    return (usual_headings){count, count == 3 && in_place == 3};
}

bool tvs_may_be_prose(tvs_span header, const size_t axes[3])
{
    return find_usual_headings(header).count <= 3 && axes[1] == axes[0] + 1 &&
           axes[2] == axes[1] + 1;
}

bool tvs_names_other_columns(tvs_span line)
{
    const usual_headings found = find_usual_headings(line);
    return found.count >= 2 && !found.only_xyz;
}

static bool has_word_among(tvs_span text, const char *words)
{
    tvs_cursor line = tvs_cursor_over(text, NULL);
    for (tvs_span token; tvs_take_token(&line, &token);)
        if (tvs_span_is_among(token, words))
            return true;
    return false;
}

bool tvs_names_other_axes(tvs_span line)
{
    return tvs_names_other_columns(line) && has_word_among(line, "x y z nx ny nz");
}

/* A heading names one thing. A title may name all that the table holds. */
static bool names_the_content(tvs_span line)
{
    return has_word_among(line, "labels normals directions vectors axes points");
}

/* A capital, and then a word without one. */
static bool starts_like_a_sentence(const tvs_row *line)
{
    const char first = *line->cells[0].text.begin, second = *line->cells[1].text.begin;
    return tvs_lower(first) != first && tvs_lower(second) == second;
}

/* "Directions (x, y, z)" says no more than is assumed anyway. */
bool tvs_heads_row(tvs_span text, const tvs_row *row, bool is_comment)
{
    tvs_row line;
    if (!tvs_row_split(&line, tvs_cursor_over(text, NULL), row->separator) ||
        (line.filled != row->filled && line.filled != row->count))
        return false;
    const usual_headings found = find_usual_headings(text);
    if (found.count > 0)
        return !found.only_xyz && (found.count >= 2 || !is_comment);
    return !is_comment &&
           (row->separator != ' ' || !(starts_like_a_sentence(&line) || names_the_content(text)));
}
