#include "atv/rows.h"

#include <string.h>

tvs_rows tvs_rows_make(size_t count, size_t cell, tvs_pool *pool)
{
    tvs_rows rows = {.count = count, .cell = cell};
    TVS_ALLOCATE(pool, rows.of, count);
    return rows;
}

/* Gives a row new cells at the end of the data, with the contents of those it has in `old`. */
static void append_row(tvs_rows *rows, size_t index, tvs_groups groups, const float *old)
{
    const tvs_row before = rows->of[index];
    rows->of[index] = (tvs_row){groups, rows->used};
    rows->used += rows->cell * tvs_group_count(groups);
    size_t from = before.first;
    TVS_EACH_GROUP(group, before.groups) {
        memcpy(tvs_cell(rows, index, group), old + from, rows->cell * sizeof *old);
        from += rows->cell;
    }
}

/* A row that grows moves to the end and leaves a hole. Once the end is reached, all rows move to a
 * new array. Spare space costs nothing until it is touched. */
tvseg_status tvs_rows_widen(tvs_rows *rows, tvs_groups_fn *wanted, const void *context, bool room,
                            tvs_pool *pool, tvseg_error *error)
{
    uint64_t all = 1, moving = 0; /* cells */
    for (size_t i = 0; i < rows->count; i++) {
        const tvs_groups groups = rows->of[i].groups | wanted(context, i);
        const size_t cells = tvs_group_count(groups);
        all += cells;
        moving += groups != rows->of[i].groups ? cells : 0;
    }
    const float *old = rows->data;
    const bool fits = old && moving <= (rows->capacity - rows->used) / rows->cell;
    if (!fits) {
        const uint64_t cells = all + (room ? all / 2 : 0);
        float *data = tvs_pool_allocate(pool, cells < PTRDIFF_MAX ? (size_t)cells : PTRDIFF_MAX,
                                        rows->cell * sizeof *data);
        TVS_TRY(tvs_pool_check(pool, error));
        *rows = (tvs_rows){rows->count, rows->cell, rows->of,
                           data,        rows->cell, (size_t)cells * rows->cell};
    }
    for (size_t i = 0; i < rows->count; i++) {
        const tvs_groups groups = rows->of[i].groups | wanted(context, i);
        if (!fits || groups != rows->of[i].groups)
            append_row(rows, i, groups, old);
    }
    if (!fits)
        tvs_pool_free(pool, old);
    return TVSEG_OK;
}
