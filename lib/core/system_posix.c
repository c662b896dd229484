#ifndef _GNU_SOURCE
#define _GNU_SOURCE /* for O_TMPFILE */
#endif
#include "core/system.h"

#include <errno.h>
#include <fcntl.h>
#include <sched.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "core/clock.h"

enum { NEW_FILE_MODE = 0666, LARGEST_TRANSFER = 1 << 30 };

double tvs_clock(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void tvs_system_yield(void)
{
    sched_yield();
}

long tvs_system_process_id(void)
{
    return (long)getpid();
}

void tvs_system_describe(int failure, char *text, size_t size)
{
    char buffer[128] = "unknown error";
#ifdef __GLIBC__ /* whose own strerror_r() may leave the buffer as it is */
    const char *reason = strerror_r(failure, buffer, sizeof buffer);
#else
    const char *reason = buffer;
    strerror_r(failure, buffer, sizeof buffer);
#endif
    snprintf(text, size, "%s", reason);
}

static char *map(size_t bytes, int flags)
{
    char *start =
        mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | flags, -1, 0);
    return start == MAP_FAILED ? NULL : start; // NOLINT(performance-no-int-to-ptr)
}

void *tvs_system_map(size_t bytes)
{
    char *start = map(bytes + TVS_HUGE_PAGE, 0);
    if (!start)
        return NULL;
    const size_t before = -(uintptr_t)start % TVS_HUGE_PAGE; /* huge pages must be aligned */
    if (before > 0)
        munmap(start, before);
    munmap(start + before + bytes, TVS_HUGE_PAGE - before);
#ifdef MADV_HUGEPAGE
    madvise(start + before, bytes, MADV_HUGEPAGE);
#endif
    return start + before;
}

void tvs_system_unmap(void *pages, size_t bytes)
{
    munmap(pages, bytes);
}

bool tvs_system_has_room(size_t bytes)
{
#ifdef MAP_NORESERVE
    char *trial = map(bytes, MAP_NORESERVE);
#else
    char *trial = map(bytes, 0);
#endif
    return trial && munmap(trial, bytes) == 0;
}

double tvs_system_memory(void)
{
    const long pages = sysconf(_SC_PHYS_PAGES);
    return pages > 0 ? (double)pages * (double)sysconf(_SC_PAGESIZE) : 0;
}

static tvs_entry entry_of(mode_t mode)
{
    if (S_ISREG(mode))
        return TVS_ENTRY_FILE;
    if (S_ISDIR(mode))
        return TVS_ENTRY_FOLDER;
    return S_ISCHR(mode) || S_ISBLK(mode) ? TVS_ENTRY_DEVICE : TVS_ENTRY_STREAM;
}

int tvs_system_look_up(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 ? (int)entry_of(status.st_mode) : -1;
}

int tvs_system_inspect(int descriptor, uint64_t *size)
{
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return -1;
    const tvs_entry entry = entry_of(status.st_mode);
    *size = entry == TVS_ENTRY_FILE ? (uint64_t)status.st_size : 0;
    return entry == TVS_ENTRY_DEVICE && isatty(descriptor) ? TVS_ENTRY_STREAM : (int)entry;
}

int tvs_system_open_to_read(const char *path)
{
    return open(path, O_RDONLY | O_NOCTTY | O_CLOEXEC);
}

int tvs_system_open_to_write(const char *path)
{
    return open(path, O_WRONLY | O_NOCTTY | O_CLOEXEC);
}

int tvs_system_create(const char *path)
{
    return open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, NEW_FILE_MODE);
}

int tvs_system_create_unnamed(const char *folder)
{
#ifdef O_TMPFILE
    if (access("/proc/self/fd", X_OK) == 0) /* or it could not be named */
        return open(folder, O_WRONLY | O_TMPFILE | O_CLOEXEC, NEW_FILE_MODE);
#endif
    (void)folder;
    errno = ENOTSUP;
    return -1;
}

int tvs_system_duplicate(int descriptor)
{
    return fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
}

int tvs_system_name(int descriptor, const char *path)
{
    char self[64];
    snprintf(self, sizeof self, "/proc/self/fd/%d", descriptor);
    return linkat(AT_FDCWD, self, AT_FDCWD, path, AT_SYMLINK_FOLLOW);
}

ptrdiff_t tvs_system_read(int descriptor, void *data, size_t size)
{
    ssize_t moved;
    do
        moved = read(descriptor, data, size < LARGEST_TRANSFER ? size : LARGEST_TRANSFER);
    while (moved < 0 && errno == EINTR);
    return moved;
}

ptrdiff_t tvs_system_write(int descriptor, const void *data, size_t size)
{
    ssize_t moved;
    do
        moved = write(descriptor, data, size < LARGEST_TRANSFER ? size : LARGEST_TRANSFER);
    while (moved < 0 && errno == EINTR);
    return moved;
}

int tvs_system_close(int descriptor)
{
    return close(descriptor);
}

int tvs_system_check_writable(const char *path)
{
    return faccessat(AT_FDCWD, path, W_OK, AT_EACCESS);
}

/* Only root may keep another's ownership, and some file systems have no modes. */
void tvs_system_copy_permissions(int descriptor, const char *model)
{
    struct stat status;
    if (stat(model, &status) != 0)
        return;
    (void)!fchown(descriptor, status.st_uid, status.st_gid);
    (void)fchmod(descriptor, status.st_mode & (S_IRWXU | S_IRWXG | S_IRWXO));
}

int tvs_system_replace(const char *from, const char *to)
{
    return rename(from, to);
}

int tvs_system_remove(const char *path)
{
    return unlink(path);
}

int tvs_system_read_link(const char *path, char *link, size_t size)
{
    const ssize_t length = readlink(path, link, size - 1);
    if (length < 0)
        return -1;
    link[length] = '\0';
    return 0;
}
