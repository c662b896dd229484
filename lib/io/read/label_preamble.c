#include "io/read/label_preamble.h"

enum { MOST_TITLE_LINES = 100 };

static bool is_punctuation(char c)
{
    return tvs_is_blank(c) || (c != '\0' && strchr(",;|\"'()[]{}=", c));
}

static bool is_filler(char c)
{
    return c != '\0' && strchr(TVS_SEPARATORS "\"\v\f", c);
}

/* Takes the next word of a line, whatever separates them. False at its end. */
static bool take_token(tvs_cursor *line, tvs_span *token)
{
    tvs_take(line, is_punctuation, true);
    *token = tvs_take(line, is_punctuation, false);
    return token->begin < token->end;
}

static bool stands_for_a_number(tvs_span token)
{
    return tvs_span_is_among(token, "nan -nan inf -inf +inf infinity na n/a null none #n/a #div/0! "
                                    "#value! #name? #num! #ref! #null!");
}

/* A spreadsheet's #DIV/0! starts a damaged row. Quotes come from a spreadsheet too. */
static bool take_comment(tvs_cursor line, tvs_span *comment)
{
    tvs_cursor ahead = line;
    tvs_span token;
    if (take_token(&ahead, &token) && stands_for_a_number(token))
        return false;
    tvs_skip_blanks(&line);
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
        tvs_cursor ahead = *cursor;
        tvs_cursor line = tvs_cursor_over(tvs_take_line(&ahead), NULL);
        if (!take_comment(line, comment) && tvs_take(&line, is_filler, true).end < line.end)
            return;
        tvs_skip_line_end(&ahead);
        *cursor = ahead;
    }
}

/* A number, or a damaged one; but not a date or a time. */
static bool is_numeric(tvs_span token)
{
    if (stands_for_a_number(token) || tvs_cell_is_number((tvs_cell){.text = token}))
        return true;
    for (const char *at = token.begin + 1; at < token.end; at++)
        if (*at == '-' || *at == '/' || *at == ':')
            return false;
    const char *digit = token.begin + (tvs_span_size(token) > 1 && strchr("+-.", *token.begin));
    return tvs_is_digit(*digit);
}

/* A title has words before at most one number, and so is not what is left of a label. Where names
 * come first, even "Part 7" could be. A line such as ----- is a title too. */
static bool is_title(tvs_span text, bool names_first)
{
    tvs_cursor line = tvs_cursor_over(text, NULL);
    size_t tokens = 0, letters = 0, numbers = 0;
    for (tvs_span token; take_token(&line, &token); tokens++) {
        if (is_numeric(token)) {
            if (letters < 3 || names_first || !tvs_is_blank(token.begin[-1]) || ++numbers > 1)
                return false;
        } else if (tvs_is_letter(*token.begin) || (unsigned char)*token.begin >= 0x80) {
            letters += tvs_span_size(token);
        }
    }
    return letters > 0 || tokens <= 1;
}

/* Whether a line heads columns that are not x, y and z, though they may be three. */
static bool heads_other_columns(tvs_span text)
{
    tvs_cursor line = tvs_cursor_over(text, NULL);
    size_t headings = 0;
    for (tvs_span token; take_token(&line, &token);)
        headings += tvs_span_is_among(token, "x y z nx ny nz id index r theta phi azimuth "
                                             "elevation dip strike trend plunge lat lon latitude "
                                             "longitude");
    return headings >= 2;
}

/* Without a header below them, lines must be plainly titles, lest a damaged label be dropped. */
static tvseg_status check_titles(tvs_cursor *cursor, const char *first_label, bool names_first)
{
    tvs_span comment;
    for (tvs_skip_to_content(cursor, &comment); cursor->at < first_label;
         tvs_skip_to_content(cursor, &comment)) {
        tvs_cursor ahead = *cursor;
        const tvs_span line = tvs_take_line(&ahead);
        if (!is_title(line, names_first))
            return tvs_refuse_label(cursor, &(tvs_label_columns){0});
        if (heads_other_columns(line))
            return TVS_MALFORMED(cursor, "the header %s does not name the columns x, y and z",
                                 tvs_span_quote(line).text);
        *cursor = ahead;
    }
    return TVSEG_OK;
}

/* "Normals as x y z" is prose if the rows do not fit it, and it implies no other order. */
static void drop_prose(const tvs_cursor *cursor, tvs_label_columns *columns)
{
    tvs_label_cells cells;
    if (columns->axes[1] == columns->axes[0] + 1 && columns->axes[2] == columns->axes[1] + 1 &&
        !tvs_find_label_cells(cursor, columns, &cells))
        *columns = (tvs_label_columns){0};
}

static tvseg_status pass_header(tvs_cursor *cursor, tvs_label_columns *columns)
{
    if (columns->ambiguous)
        return TVS_MALFORMED(cursor, "several sets of columns could be the direction: call one of "
                                     "them nx, ny and nz");
    tvs_span comment;
    tvs_take_line(cursor);
    tvs_skip_to_content(cursor, &comment);
    if (columns->separator == ' ')
        drop_prose(cursor, columns);
    return TVSEG_OK;
}

/* NumPy writes its header as a comment. */
static bool find_commented_header(const tvs_cursor *cursor, tvs_span comment,
                                  tvs_label_columns *columns)
{
    if (comment.begin && tvs_find_label_columns(tvs_cursor_over(comment, NULL), columns))
        drop_prose(cursor, columns);
    if (columns->ambiguous)
        *columns = (tvs_label_columns){0};
    return columns->count > 0;
}

tvseg_status tvs_read_label_preamble(tvs_cursor *cursor, tvs_label_columns *columns)
{
    *columns = (tvs_label_columns){0};
    tvs_cursor ahead = *cursor;
    tvs_label_cells cells = {0};
    for (int titles = 0; titles < MOST_TITLE_LINES; titles++, tvs_take_line(&ahead)) {
        tvs_span comment = {0};
        tvs_skip_to_content(&ahead, &comment);
        if (find_commented_header(&ahead, comment, columns) ||
            tvs_find_label_cells(&ahead, columns, &cells))
            break;
        if (tvs_find_label_columns(ahead, columns)) {
            *cursor = ahead;
            return pass_header(cursor, columns);
        }
    }
    return check_titles(cursor, ahead.at, cells.name_first);
}
