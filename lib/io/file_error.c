#include "io/file_error.h"

#include <errno.h>
#include <string.h>

#include "core/system.h"

enum { LONGEST_PATH = 200 };

void tvs_error_from_errno(tvseg_error *error, const char *action)
{
    char reason[128];
    tvs_system_describe(errno, reason, sizeof reason);
    tvs_error_set(error, TVSEG_ERROR_IO, "%s: %s", action, reason);
}

/* The end of a long path says the most. It starts at a whole UTF-8 character. */
static const char *tail_of(const char *path)
{
    const size_t length = strlen(path);
    if (length <= LONGEST_PATH)
        return path;
    const char *tail = path + length - LONGEST_PATH;
    while ((*tail & 0xC0) == 0x80)
        tail++;
    return tail;
}

tvseg_status tvs_name_file(tvseg_status status, const char *path, tvseg_error *error)
{
    if (status == TVSEG_OK)
        return status;
    const char *tail = tail_of(path);
    char shown[LONGEST_PATH + 1] = "";
    for (size_t i = 0; tail[i]; i++)
        shown[i] = (char)((unsigned char)tail[i] < ' ' ? '?' : tail[i]);
    tvs_error_prefix(error, "%s%s", tail == path ? "" : "...", *path ? shown : "\"\"");
    return status;
}
