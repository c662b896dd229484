#include "paths.h"

#include <errno.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINKS = 40 };

bool has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot, extension) == 0;
}

static bool fits(int length, size_t size)
{
    errno = ENAMETOOLONG;
    return length >= 0 && (size_t)length < size;
}

/* Changes `path`, as dirname() does. */
static bool split(char *path, place *found)
{
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    if (!fits(snprintf(found->name, sizeof found->name, "%s", name), sizeof found->name))
        return false;
    errno = EISDIR;
    return name[0] && realpath(dirname(path), found->folder);
}

bool find_place(const char *path, place *found)
{
    char current[PATH_MAX];
    int length = snprintf(current, sizeof current, "%s", path);
    for (int links = 0; links < MAX_LINKS; links++) {
        char link[PATH_MAX] = "";
        if (!fits(length, sizeof current))
            return false;
        const bool is_link = readlink(current, link, sizeof link - 1) > 0;
        if (!split(current, found))
            return false;
        if (!is_link)
            return true;
        length =
            snprintf(current, sizeof current, "%s/%s", *link == '/' ? "" : found->folder, link);
    }
    errno = ELOOP;
    return false;
}

bool is_same_file(const char *first, const char *second)
{
    struct stat a, b;
    if (stat(first, &a) == 0 && stat(second, &b) == 0)
        return a.st_dev == b.st_dev && a.st_ino == b.st_ino && !S_ISCHR(a.st_mode);
    place p, q;
    return find_place(first, &p) && find_place(second, &q) && strcmp(p.folder, q.folder) == 0 &&
           strcmp(p.name, q.name) == 0;
}
