/* The lines of a file of constraints. */
#ifndef TVS_IO_READ_RULES_H
#define TVS_IO_READ_RULES_H

#include "io/read/cursor.h"

typedef struct tvs_rule {
    bool is_pin; /* or else the label is forbidden */
    size_t element;
    uint32_t label;
} tvs_rule;

/* Moves past comments and empty rows, to a rule or to the end. */
void tvs_skip_to_rule(tvs_cursor *cursor);

/* The same from the start of the file, where a header may come. */
void tvs_skip_to_first_rule(tvs_cursor *cursor);

/* Reads the line at the cursor, and stays on it. */
tvseg_status tvs_read_rule(tvs_cursor *cursor, tvs_rule *rule);

#endif
