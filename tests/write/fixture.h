/* Results to write, a folder to write them in, and plain parsing of what was written. */
#ifndef TESTS_WRITE_FIXTURE_H
#define TESTS_WRITE_FIXTURE_H

#include <math.h>

#include "shapes/shape.h"
#include "support/test.h"

enum { FORMAT_COUNT = TVSEG_FORMAT_GEOJSON + 1 };

/* Frees the mesh and the labels, which the result keeps. */
tvseg_result *segment(tvseg_mesh *mesh, tvseg_labelset *labelset, tvseg_model model,
                      double smoothness);

tvseg_labelset *fibonacci_labels(size_t count);

/* A small noisy sphere, at map coordinates. */
tvseg_result *sample_result(tvseg_model model);

/* A cube with a label for each side. */
tvseg_result *named_cube(const char *const names[6]);

tvseg_regions *regions_of(const tvseg_result *result);

/* Makes a new folder the working directory. It is removed when the test's process ends. */
void enter_scratch_folder(void);

/* In the working directory, hidden ones included. */
size_t count_files(void);

void save_text(const char *path, const char *text);

typedef struct cursor {
    char *data;
    const char *at, *end;
} cursor;

cursor load(const char *path);

/* Writes the result in a new scratch folder and loads it. */
cursor write_and_load(const tvseg_result *result, tvseg_format format, const char *path);

/* A mesh or a cloud. */
tvseg_mesh *read_back(const char *path);

bool is_little_endian(void);

/* Each of these asserts what comes next, and passes over it. */
void expect_bytes(cursor *file, const void *bytes, size_t size);
void expect_text(cursor *file, const char *format, ...) __attribute__((format(printf, 2, 3)));
void expect_reals(cursor *file, const double *values, size_t count, const char *separators);
void expect_big_endian(cursor *file, const void *values, size_t count, size_t size);

/* Also frees the file's data. */
void expect_end(cursor *file);

void expect_file(const char *path, const char *text);

#endif
