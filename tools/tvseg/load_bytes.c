#include "load_bytes.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "message.h"
#include "paths.h"

enum { FIRST_CAPACITY = 1 << 16 };

bool grow_bytes(bytes *content)
{
    if (content->size < content->capacity)
        return true;
    const size_t capacity = content->capacity ? 2 * content->capacity : FIRST_CAPACITY;
    char *data = capacity > content->size ? realloc(content->data, capacity) : NULL;
    if (!data)
        return FAIL("out of memory");
    *content = (bytes){data, content->size, capacity};
    return true;
}

bool is_standard_input(const char *path)
{
    return strcmp(path, "-") == 0;
}

const char *input_name(const char *path)
{
    return is_standard_input(path) ? "standard input" : path;
}

file_extension input_extension(const char *path)
{
    const char *const end = path + strlen(path) - (has_extension(path, ".gz") ? strlen(".gz") : 0);
    const char *dot = end;
    while (dot > path && *--dot != '.' && *dot != '/')
        ;
    file_extension found = {""};
    if (*dot == '.' && (size_t)(end - dot) < sizeof found.text)
        memcpy(found.text, dot, (size_t)(end - dot));
    return found;
}

bool claim_input(const char *path)
{
    static bool is_used_up;
    if (!is_standard_input(path))
        return true;
    const bool is_first = !is_used_up;
    is_used_up = true;
    return is_first || FAIL("only one input can be -, since standard input is read to its end");
}

bool is_stream(const char *path)
{
    struct stat status;
    return is_standard_input(path) || (stat(path, &status) == 0 && S_ISFIFO(status.st_mode));
}

static bool read_to_end(FILE *file, const char *path, bytes *content)
{
    while (!feof(file)) {
        if (!grow_bytes(content))
            return false;
        content->size +=
            fread(content->data + content->size, 1, content->capacity - content->size, file);
        if (ferror(file))
            return FAIL("%s: cannot read the file: %s", input_name(path), strerror(errno));
    }
    return true;
}

bool load_bytes(const char *path, bytes *content)
{
    if (is_standard_input(path))
        return claim_input(path) && read_to_end(stdin, path, content);
    FILE *file = fopen(path, "rb");
    if (!file)
        return FAIL("%s: cannot open the file: %s", path, strerror(errno));
    const bool is_read = read_to_end(file, path, content);
    fclose(file);
    return is_read;
}
