/* Zeroed memory in huge pages, straight from the system.
 *
 * The first touch of a small page costs more than several passes over its data, most of all in a
 * virtual machine. calloc() may also clear a large block on one thread, or never return it.
 */
#ifndef TVS_CORE_PAGES_H
#define TVS_CORE_PAGES_H

#include <stddef.h>

enum { TVS_HUGE_PAGE = 2 << 20 };

/* `bytes` is a multiple of the huge page. NULL if they cannot be had. */
void *tvs_pages_map(size_t bytes);

void tvs_pages_unmap(void *pages, size_t bytes);

#endif
