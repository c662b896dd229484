#include "mesh/sort.h"

#include <stdlib.h>

static int compare(const void *first, const void *second)
{
    const tvs_record *a = first, *b = second;
    if (tvs_record_key(*a) != tvs_record_key(*b))
        return tvs_record_key(*a) < tvs_record_key(*b) ? -1 : 1;
    return a->item < b->item ? -1 : 1;
}

void tvs_sort(tvs_record *records, size_t count)
{
    qsort(records, count, sizeof *records, compare);
}
