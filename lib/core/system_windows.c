/* CI compiles this with MinGW, but does not run it. Paths are in the code page of the process. */
#include "core/system.h"

#define WIN32_LEAN_AND_MEAN
#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <windows.h>

#include "core/clock.h"

enum { OPEN_FLAGS = _O_BINARY | _O_NOINHERIT, LARGEST_TRANSFER = 1 << 30, WRITE_ACCESS = 2 };

static int fail(int failure)
{
    errno = failure;
    return -1;
}

double tvs_clock(void)
{
    LARGE_INTEGER ticks, frequency;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&frequency);
    return (double)ticks.QuadPart / (double)frequency.QuadPart;
}

void tvs_system_yield(void)
{
    SwitchToThread();
}

long tvs_system_process_id(void)
{
    return (long)GetCurrentProcessId();
}

void tvs_system_describe(int failure, char *text, size_t size)
{
    snprintf(text, size, "%s", strerror(failure)); /* which has a buffer for each thread here */
}

void *tvs_system_map(size_t bytes)
{
    return VirtualAlloc(NULL, bytes, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);
}

void tvs_system_unmap(void *pages, size_t bytes)
{
    (void)bytes;
    VirtualFree(pages, 0, MEM_RELEASE);
}

bool tvs_system_has_room(size_t bytes)
{
    void *trial = tvs_system_map(bytes);
    return trial && VirtualFree(trial, 0, MEM_RELEASE);
}

double tvs_system_memory(void)
{
    MEMORYSTATUSEX status = {.dwLength = sizeof status};
    return GlobalMemoryStatusEx(&status) ? (double)status.ullTotalPhys : 0;
}

static tvs_entry entry_of(unsigned mode)
{
    if (S_ISREG(mode))
        return TVS_ENTRY_FILE;
    if (S_ISDIR(mode))
        return TVS_ENTRY_FOLDER;
    return S_ISCHR(mode) ? TVS_ENTRY_DEVICE : TVS_ENTRY_STREAM;
}

int tvs_system_look_up(const char *path)
{
    struct _stat64 status;
    return _stat64(path, &status) == 0 ? (int)entry_of(status.st_mode) : -1;
}

int tvs_system_inspect(int descriptor, uint64_t *size)
{
    struct _stat64 status;
    if (_fstat64(descriptor, &status) != 0)
        return -1;
    const tvs_entry entry = entry_of(status.st_mode);
    *size = entry == TVS_ENTRY_FILE ? (uint64_t)status.st_size : 0;
    return entry == TVS_ENTRY_DEVICE && _isatty(descriptor) ? TVS_ENTRY_STREAM : (int)entry;
}

int tvs_system_open_to_read(const char *path)
{
    return _open(path, _O_RDONLY | OPEN_FLAGS);
}

int tvs_system_open_to_write(const char *path)
{
    return _open(path, _O_WRONLY | OPEN_FLAGS);
}

int tvs_system_create(const char *path)
{
    return _open(path, _O_WRONLY | _O_CREAT | _O_EXCL | OPEN_FLAGS, _S_IREAD | _S_IWRITE);
}

int tvs_system_create_unnamed(const char *folder)
{
    (void)folder;
    return fail(ENOTSUP);
}

int tvs_system_duplicate(int descriptor)
{
    const int copy = _dup(descriptor);
    if (copy >= 0)
        _setmode(copy, _O_BINARY);
    return copy;
}

int tvs_system_name(int descriptor, const char *path)
{
    (void)descriptor;
    (void)path;
    return fail(ENOTSUP);
}

ptrdiff_t tvs_system_read(int descriptor, void *data, size_t size)
{
    return _read(descriptor, data, size < LARGEST_TRANSFER ? (unsigned)size : LARGEST_TRANSFER);
}

ptrdiff_t tvs_system_write(int descriptor, const void *data, size_t size)
{
    return _write(descriptor, data, size < LARGEST_TRANSFER ? (unsigned)size : LARGEST_TRANSFER);
}

int tvs_system_close(int descriptor)
{
    return _close(descriptor);
}

int tvs_system_check_writable(const char *path)
{
    return _access(path, WRITE_ACCESS);
}

/* A new file takes the permissions of its folder. */
void tvs_system_copy_permissions(int descriptor, const char *model)
{
    (void)descriptor;
    (void)model;
}

int tvs_system_replace(const char *from, const char *to)
{
    if (MoveFileExA(from, to, MOVEFILE_REPLACE_EXISTING))
        return 0;
    return fail(GetLastError() == ERROR_ACCESS_DENIED ? EACCES : EIO);
}

int tvs_system_remove(const char *path)
{
    return _unlink(path);
}

/* Links are replaced like files. */
int tvs_system_read_link(const char *path, char *link, size_t size)
{
    (void)path;
    (void)link;
    (void)size;
    return fail(EINVAL);
}
