/* The rows of a PLY file on their way out, and the two ways of making them. */
#ifndef TVS_IO_KEEP_OUTPUT_H
#define TVS_IO_KEEP_OUTPUT_H

#include "io/read/cursor.h"
#include "io/write/file.h"

enum { TVS_KEPT_BUFFER_SIZE = 1 << 18, TVS_MARKS = 2 };

/* Marks are what is added to each face, or to each point of a cloud: its label and its region. */
typedef struct tvs_kept_output {
    tvs_file *file;
    bool binary, big_endian;
    char *buffer;
    size_t used;

    bool marks_vertices;
    const char *mark_names[TVS_MARKS];
    const uint32_t *marks[TVS_MARKS];
    size_t rows_marked;
} tvs_kept_output;

void tvs_keep_bytes(tvs_kept_output *out, tvs_span bytes);
void tvs_keep_text(tvs_kept_output *out, const char *text);

/* In text, a blank comes before a value unless it is the `first` of its row. */
void tvs_keep_integer(tvs_kept_output *out, uint32_t value, size_t size, bool first);
void tvs_keep_double(tvs_kept_output *out, double value, bool first);

/* Declares the marks. Each declaration comes after a `line_end`. */
void tvs_keep_mark_properties(tvs_kept_output *out, tvs_span line_end);

/* The marks of the next row. */
void tvs_keep_marks(tvs_kept_output *out);

void tvs_keep_flush(tvs_kept_output *out);

/* Whether an input is a PLY file that has a row for each of its faces, as strips do not. */
bool tvs_can_annotate(tvs_span input);

/* Copies such a file with the marks added, in its own encoding. */
tvseg_status tvs_annotate_ply(tvs_kept_output *out, tvs_span input, tvseg_error *error);

/* Reads any input again, and writes its vertices and faces with the marks. */
tvseg_status tvs_convert_to_ply(tvs_kept_output *out, tvs_span input, tvseg_error *error);

#endif
