/* What paths lead to. */
#ifndef TOOLS_TVSEG_PATHS_H
#define TOOLS_TVSEG_PATHS_H

#include <limits.h>
#include <stdbool.h>

/* In any case of letters. */
bool has_extension(const char *path, const char *extension);

/* Where a file is or would be created: its folder and its name, with no link left in either. */
typedef struct place {
    char folder[PATH_MAX], name[NAME_MAX + 1];
} place;

/* Sets errno if it fails. */
bool find_place(const char *path, place *found);

/* Whether two paths lead to one file, which need not exist yet. Devices may be shared. */
bool is_same_file(const char *first, const char *second);

#endif
