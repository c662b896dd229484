#include "io/write/file.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "core/system.h"
#include "io/write/path.h"

enum { MAX_NAME_ATTEMPTS = 10000 };

void tvs_file_fail(tvs_file *file, int failure)
{
    if (!file->failure)
        file->failure = failure;
}

static void check(tvs_file *file, int returned)
{
    if (returned < 0)
        tvs_file_fail(file, errno);
}

static int create_named(tvs_file *file)
{
    file->descriptor = tvs_system_create(file->temporary);
    return file->descriptor;
}

static int link_unnamed(tvs_file *file)
{
    return tvs_system_name(file->descriptor, file->temporary);
}

/* Tries names beside the target until `claim` gets one. mkstemp() would ignore the umask. */
static void claim_temporary_name(tvs_file *file, int (*claim)(tvs_file *file))
{
    int failure = EEXIST;
    for (int attempt = 0; failure == EEXIST && attempt < MAX_NAME_ATTEMPTS; attempt++) {
        char name[64];
        snprintf(name, sizeof name, ".tvseg-%ld-%d", tvs_system_process_id(), attempt);
        failure = tvs_path_beside(file->temporary, file->target, name);
        if (!failure && claim(file) < 0)
            failure = errno;
    }
    if (failure)
        file->temporary[0] = '\0';
    tvs_file_fail(file, failure);
}

/* A file without a name leaves nothing behind if the process is killed. */
static void create_temporary(tvs_file *file)
{
    char folder[PATH_MAX];
    if (tvs_path_beside(folder, file->target, ".") == 0)
        file->descriptor = tvs_system_create_unnamed(folder);
    if (file->descriptor < 0)
        claim_temporary_name(file, create_named);
}

static void create_replacement(tvs_file *file)
{
    check(file, tvs_system_check_writable(file->target));
    if (!file->failure)
        create_temporary(file);
    if (!file->failure)
        tvs_system_copy_permissions(file->descriptor, file->target);
}

static void adopt_stream(tvs_file *file, int descriptor)
{
    file->is_stream = true;
    file->descriptor = descriptor;
    check(file, descriptor);
}

void tvs_file_open(tvs_file *file, const char *path)
{
    *file = (tvs_file){.path = path, .descriptor = -1};
    tvs_file_fail(file, tvs_path_follow_links(file->target, path));
    if (file->failure)
        return;
    const int inherited = tvs_path_descriptor(file->target);
    const int entry = tvs_system_look_up(path);
    if (inherited >= 0)
        adopt_stream(file, tvs_system_duplicate(inherited));
    else if (entry < 0)
        create_temporary(file);
    else if (entry == TVS_ENTRY_FILE)
        create_replacement(file);
    else
        adopt_stream(file, tvs_system_open_to_write(path));
}

void tvs_file_write(tvs_file *file, const void *data, size_t size)
{
    for (size_t done = 0; done < size && !file->failure;) {
        const ptrdiff_t written =
            tvs_system_write(file->descriptor, (const char *)data + done, size - done);
        if (written > 0)
            done += (size_t)written;
        else
            tvs_file_fail(file, written == 0 ? EIO : errno);
    }
}

void tvs_file_print(tvs_file *file, const char *format, ...)
{
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    if (length < 0 || (size_t)length >= sizeof text)
        tvs_file_fail(file, EOVERFLOW);
    tvs_file_write(file, text, (size_t)length);
}

/* Some file systems report a full disk only here. */
static void close_file(tvs_file *file)
{
    if (file->descriptor < 0)
        return;
    if (!file->failure && !file->is_stream && !file->temporary[0])
        claim_temporary_name(file, link_unnamed);
    check(file, tvs_system_close(file->descriptor));
}

static void rename_or_remove(tvs_file *file, bool keep)
{
    if (!file->temporary[0])
        return;
    if (keep)
        check(file, tvs_system_replace(file->temporary, file->target));
    if (!keep || file->failure)
        tvs_system_remove(file->temporary);
}

static const tvs_file *first_failed(const tvs_file *files, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (files[i].failure)
            return &files[i];
    return NULL;
}

tvseg_status tvs_file_commit(tvs_file *files, size_t count, tvseg_error *error)
{
    for (size_t i = 0; i < count; i++)
        close_file(&files[i]);
    for (size_t i = count; i-- > 0;) /* the first may refer to the others */
        rename_or_remove(&files[i], !first_failed(files, count));
    const tvs_file *failed = first_failed(files, count);
    return failed ? tvs_path_error(failed->path, failed->failure, error) : TVSEG_OK;
}
