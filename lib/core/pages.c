#include "core/pages.h"

#include <stdint.h>
#include <sys/mman.h>

void *tvs_pages_map(size_t bytes)
{
    char *start = mmap(NULL, bytes + TVS_HUGE_PAGE, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (start == MAP_FAILED) // NOLINT(performance-no-int-to-ptr)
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

void tvs_pages_unmap(void *pages, size_t bytes)
{
    munmap(pages, bytes);
}
