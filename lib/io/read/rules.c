#include "io/read/rules.h"

#include <math.h>
#include <tvseg/tvseg.h>

#include "io/read/table_lines.h"

enum { WORDS = 3 };

static bool is_comment_mark(char c)
{
    return c == '#';
}

/* Takes a line, and tells whether it has just three words before any comment. */
static bool take_words(tvs_cursor *cursor, tvs_span words[WORDS])
{
    tvs_cursor line = tvs_cursor_over(tvs_take_line(cursor), NULL);
    line = tvs_cursor_over(tvs_take(&line, is_comment_mark, false), NULL);
    for (int i = 0; i < WORDS; i++)
        if (!tvs_take_token(&line, &words[i]))
            return false;
    tvs_span more;
    return !tvs_take_token(&line, &more);
}

/* Scripts write 3.0 for 3. But 3.000 may be three thousand. */
static bool read_index(tvs_span word, uint32_t *index)
{
    double value;
    const bool may_be_grouped = tvs_span_size(word) > 4 && word.end[-4] == '.';
    if (!tvs_cell_number((tvs_cell){.text = word}, &value) || may_be_grouped || value < 0 ||
        value >= TVSEG_NO_LABEL || value != floor(value))
        return false;
    *index = (uint32_t)value;
    return true;
}

void tvs_skip_to_rule(tvs_cursor *cursor)
{
    tvs_span comment;
    tvs_skip_to_content(cursor, &comment);
}

/* A header with "face" is not accepted, since faces and triangles are numbered differently. */
void tvs_skip_to_first_rule(tvs_cursor *cursor)
{
    tvs_skip_to_rule(cursor);
    tvs_cursor ahead = *cursor;
    tvs_span words[WORDS];
    if (take_words(&ahead, words) && tvs_span_is_among(words[1], "triangle point element") &&
        tvs_span_is(words[2], "label")) {
        *cursor = ahead;
        tvs_skip_to_rule(cursor);
    }
}

tvseg_status tvs_read_rule(tvs_cursor *cursor, tvs_rule *rule)
{
    const char *const start = cursor->at;
    tvs_span words[WORDS];
    uint32_t element, label;
    if (!take_words(cursor, words) || !tvs_span_is_among(words[0], "pin forbid") ||
        !read_index(words[1], &element) || !read_index(words[2], &label))
        return TVS_MALFORMED(cursor,
                             "expected \"pin\" or \"forbid\", the number of a triangle or point, "
                             "and that of a label, but found %s: put # before a comment",
                             tvs_span_quote((tvs_span){start, cursor->at}).text);
    *rule = (tvs_rule){tvs_span_is(words[0], "pin"), element, label};
    return TVSEG_OK;
}
