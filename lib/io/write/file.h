/* A file that appears whole or not at all. */
#ifndef TVS_IO_WRITE_FILE_H
#define TVS_IO_WRITE_FILE_H

#include <limits.h>

#include "core/error.h"

/* The first failure is kept and later writes do nothing, so only the end needs a check. */
typedef struct tvs_file {
    const char *path;
    int descriptor;
    int failure;              /* an errno value, or 0 */
    bool is_stream;           /* a device or a pipe, which is written directly */
    char target[PATH_MAX];    /* the path with its links followed */
    char temporary[PATH_MAX]; /* empty while the new file has no name */
} tvs_file;

/* Whether or not this works, tvs_file_commit() must follow. */
void tvs_file_open(tvs_file *file, const char *path);

void tvs_file_write(tvs_file *file, const void *data, size_t size);

/* For short text. Reals do not belong here, since printf follows the locale. */
void tvs_file_print(tvs_file *file, const char *format, ...) TVS_PRINTF(2);

/* Records an errno value, unless there is one already. */
void tvs_file_fail(tvs_file *file, int failure);

/* Puts all the files in place, or none if one has failed. */
tvseg_status tvs_file_commit(tvs_file *files, size_t count, tvseg_error *error);

#endif
