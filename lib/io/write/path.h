/* Paths of files to write. An `int` that is returned is 0 or an errno value, unless stated. */
#ifndef TVS_IO_WRITE_PATH_H
#define TVS_IO_WRITE_PATH_H

#include <limits.h>

#include "core/error.h"

/* What follows the last separator. */
const char *tvs_path_name(const char *path);

/* The path of `name` in the folder of `path`, which `joined` may be. */
int tvs_path_beside(char joined[PATH_MAX], const char *path, const char *name);

/* Follows links to a file, which need not exist, or to the name of a descriptor. */
int tvs_path_follow_links(char target[PATH_MAX], const char *path);

/* The open descriptor that a path such as /dev/fd/1 names, or -1. */
int tvs_path_descriptor(const char *path);

/* Raises the error that `failure`, an errno value, stands for. */
tvseg_status tvs_path_error(const char *path, int failure, tvseg_error *error);

#endif
