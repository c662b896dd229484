/* Finding columns by the cells of a header. */
#ifndef TVS_IO_READ_HEADINGS_H
#define TVS_IO_READ_HEADINGS_H

#include "io/read/row.h"

/* Splits a header as a row. Between blanks, "X (mm)" and "dip direction" stay one cell each. */
bool tvs_header_split(tvs_row *header, tvs_cursor cursor, char separator);

/* The column with the earliest of `names`, or TVS_NO_COLUMN. Case, punctuation and a unit do
 * not count, so that "Dip_Dir (deg)" has the name "dipdir". */
size_t tvs_find_heading(const tvs_row *header, const char *names);

/* Finds a column for each of three lists of names. */
bool tvs_find_headings(const tvs_row *header, const char *const names[3], size_t columns[3]);

/* Whether a heading has an x where two others have y and z, as "nx" or "Centre X" may. */
bool tvs_find_siblings(const tvs_row *header, size_t column, size_t axes[3]);

/* Whether the heading of an x is that of a normal or a direction, as against a position. */
bool tvs_names_direction(tvs_span heading);

#endif
