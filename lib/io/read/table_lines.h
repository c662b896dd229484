/* Telling the lines of a table that hold no row from those that hold a damaged one. */
#ifndef TVS_IO_READ_TABLE_LINES_H
#define TVS_IO_READ_TABLE_LINES_H

#include "io/read/row.h"

enum { TVS_MAX_TITLE_LINES = 100 };

/* Takes the next word of a line, whatever separates them. False at its end. */
bool tvs_take_token(tvs_cursor *line, tvs_span *token);

/* Moves past comments and empty rows, to the start of a line or to the end. `comment` receives the
 * text of the last comment on the way, if there is one. */
void tvs_skip_to_content(tvs_cursor *cursor, tvs_span *comment);

/* Whether a cell marks its row as the sums that a spreadsheet adds below a table. */
bool tvs_names_total(tvs_span text);

/* `names_first` tells whether the table's rows start with their names. */
bool tvs_is_title(tvs_span text, bool names_first);

/* Whether a header with these columns of x, y and z implies nothing but their usual order, as
 * "Normals as x y z" does. It is a title if the rows do not fit it. */
bool tvs_may_be_prose(tvs_span header, const size_t axes[3]);

/* Whether a line has several words that usually head columns, and not just x, y and z. */
bool tvs_names_other_columns(tvs_span line);

/* The same, with an axis among them, as in "id x y". */
bool tvs_names_other_axes(tvs_span line);

/* Whether the line above the first row is a header and no title: it has a cell for each column. */
bool tvs_heads_row(tvs_span text, const tvs_row *row, bool is_comment);

#endif
