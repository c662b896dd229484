#include "io/write/path.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "core/system.h"
#include "io/file_error.h"

enum { MAX_LINKS = 40, MAX_DESCRIPTOR_DIGITS = 9 };

const char *tvs_path_name(const char *path)
{
    const char *name = path + strlen(path);
    while (name > path && !strchr(TVS_PATH_SEPARATORS, name[-1]))
        name--;
    return name;
}

int tvs_path_beside(char joined[PATH_MAX], const char *path, const char *name)
{
    const size_t folder = name[0] == '/' ? 0 : (size_t)(tvs_path_name(path) - path);
    const size_t size = strlen(name) + 1;
    if (folder + size > PATH_MAX)
        return ENAMETOOLONG;
    memmove(joined, path, folder);
    memcpy(joined + folder, name, size);
    return 0;
}

int tvs_path_follow_links(char target[PATH_MAX], const char *path)
{
    int failure = path[0] ? tvs_path_beside(target, "", path) : ENOENT;
    for (int links = 0; !failure && tvs_path_descriptor(target) < 0; links++) {
        char link[PATH_MAX];
        if (tvs_system_read_link(target, link, sizeof link) < 0)
            return errno == EINVAL || errno == ENOENT ? 0 : errno;
        failure = links < MAX_LINKS ? tvs_path_beside(target, target, link) : ELOOP;
    }
    return failure;
}

static bool is_in_folder(const char *path, const char *folder)
{
    const size_t length = strlen(folder);
    return strncmp(path, folder, length) == 0 && tvs_path_name(path) == path + length;
}

int tvs_path_descriptor(const char *path)
{
    const char *name = tvs_path_name(path);
    const size_t digits = strspn(name, "0123456789");
    if (digits == 0 || digits > MAX_DESCRIPTOR_DIGITS || name[digits])
        return -1;
    if (!is_in_folder(path, "/dev/fd/") && !is_in_folder(path, "/proc/self/fd/"))
        return -1;
    return (int)strtol(name, NULL, 10);
}

tvseg_status tvs_path_error(const char *path, int failure, tvseg_error *error)
{
    if (failure == ENOMEM)
        return TVS_OUT_OF_MEMORY(error);
    errno = failure;
    return tvs_name_file(TVS_SYSTEM_ERROR(error, "cannot write"), path, error);
}
