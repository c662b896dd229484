/* Putting values into a row, alike in every locale. Each function returns the end of what it put.
 * Those for text take the character that follows the value. */
#ifndef TVS_IO_WRITE_PUT_H
#define TVS_IO_WRITE_PUT_H

#include <stdint.h>
#include <string.h>

#include "geometry/vec3.h"

/* Room for any number and the character after it. */
#define TVS_NUMBER_BYTES ((size_t)26)

static inline char *tvs_put_bytes(char *at, const void *bytes, size_t size)
{
    memcpy(at, bytes, size);
    return at + size;
}

static inline char *tvs_put_text(char *at, const char *text)
{
    return tvs_put_bytes(at, text, strlen(text));
}

/* Turns the separator that was put last into the end of the line. */
static inline char *tvs_end_line(char *at)
{
    at[-1] = '\n';
    return at;
}

char *tvs_put_count(char *at, uint64_t count, char after);

/* A label or a region: -1 for TVSEG_NO_LABEL. */
char *tvs_put_index(char *at, uint32_t index, char after);

/* As few digits as read back exactly. */
char *tvs_put_real(char *at, double value, char after);

char *tvs_put_reals(char *at, const double *values, size_t count, char between, char after);

/* With the separator after each coordinate. */
static inline char *tvs_put_vector(char *at, vec3 v, char separator)
{
    return tvs_put_reals(at, (const double[]){v.x, v.y, v.z}, 3, separator, separator);
}

/* A name, or NULL for none, as a CSV field that a spreadsheet will not take for a formula. */
char *tvs_put_csv_name(char *at, const char *name, char after);

/* Room for such a field and the character after it. */
size_t tvs_csv_name_bytes(const char *name);

#endif
