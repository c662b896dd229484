/* All that the library asks of the operating system, besides the time (core/clock.h). One file
 * answers for each system: system_posix.c or system_windows.c.
 *
 * A function that returns a number returns -1 if it fails, and sets errno.
 */
#ifndef TVS_CORE_SYSTEM_H
#define TVS_CORE_SYSTEM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Lets another thread have this core. */
void tvs_system_yield(void);

long tvs_system_process_id(void);

/* Describes an errno value. */
void tvs_system_describe(int failure, char *text, size_t size);

/* Memory */

enum { TVS_HUGE_PAGE = 2 << 20 };

/* Zeroed memory, in huge pages if possible, or NULL. `bytes` is a multiple of the huge page.
 *
 * The first touch of a small page costs more than several passes over its data, most of all in a
 * virtual machine. calloc() may also clear a large block on one thread, or never return it. */
void *tvs_system_map(size_t bytes);

void tvs_system_unmap(void *pages, size_t bytes);

/* Whether the limits of the process leave it this much more address space. */
bool tvs_system_has_room(size_t bytes);

/* The machine's memory in bytes, or 0 if that is not known. */
double tvs_system_memory(void);

/* Files. Descriptors are binary, and closed in programs that the host starts. */

#ifdef _WIN32
#define TVS_PATH_SEPARATORS "/\\:"
#else
#define TVS_PATH_SEPARATORS "/"
#endif

typedef enum tvs_entry {
    TVS_ENTRY_FILE,
    TVS_ENTRY_FOLDER,
    TVS_ENTRY_STREAM, /* a pipe, a socket or a terminal */
    TVS_ENTRY_DEVICE, /* which may never end */
} tvs_entry;

/* What a path leads to, as a tvs_entry. A terminal counts as a device here. */
int tvs_system_look_up(const char *path);

/* What is open, as a tvs_entry. A stream's size is 0. */
int tvs_system_inspect(int descriptor, uint64_t *size);

/* These five return a new descriptor. */
int tvs_system_open_to_read(const char *path);
int tvs_system_open_to_write(const char *path);    /* which exists, and is not emptied */
int tvs_system_create(const char *path);           /* fails with EEXIST if it does exist */
int tvs_system_create_unnamed(const char *folder); /* which few systems can */
int tvs_system_duplicate(int descriptor);          /* 0 is standard input */

/* Gives an unnamed file its name. Fails with EEXIST if that is taken. */
int tvs_system_name(int descriptor, const char *path);

/* These two return the bytes that they moved, which may be fewer than `size`. A signal does not
 * make them fail. Reading returns 0 at the end. */
ptrdiff_t tvs_system_read(int descriptor, void *data, size_t size);
ptrdiff_t tvs_system_write(int descriptor, const void *data, size_t size);

int tvs_system_close(int descriptor);

/* Fails if the process may not write to an existing file. */
int tvs_system_check_writable(const char *path);

/* Gives an open file the owner and mode of another, as far as that is allowed. */
void tvs_system_copy_permissions(int descriptor, const char *model);

/* Renames in one step, over a file that may exist. */
int tvs_system_replace(const char *from, const char *to);

int tvs_system_remove(const char *path);

/* Where a symbolic link points, with a closing zero. Fails with EINVAL if `path` is no link. */
int tvs_system_read_link(const char *path, char *link, size_t size);

#endif
