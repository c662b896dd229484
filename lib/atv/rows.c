#include "atv/rows.h"

#include <string.h>

/* If less than one part in this many grows, holes are cheaper than moving all rows. */
enum { FEW = 32 };

static tvseg_status list_rows(tvs_rows *rows, tvs_pool *pool, tvseg_error *error)
{
    if (!rows->of)
        TVS_ALLOCATE(pool, rows->of, rows->count);
    return tvs_pool_check(pool, error);
}

/* Replaces the data by an array that is empty but for its cell of zeros. */
static tvseg_status allocate(tvs_rows *rows, uint64_t cells, tvs_pool *pool, tvseg_error *error)
{
    const size_t count = cells < PTRDIFF_MAX ? (size_t)cells : PTRDIFF_MAX;
    float *data = tvs_pool_allocate(pool, count, rows->cell * sizeof *data);
    TVS_TRY(tvs_pool_check(pool, error));
    rows->data = data;
    rows->used = rows->cell;
    rows->capacity = count * rows->cell;
    return TVSEG_OK;
}

tvseg_status tvs_rows_fill(tvs_rows *rows, size_t group_count, tvs_pool *pool, tvseg_error *error)
{
    const size_t cells =
        rows->count | 1; /* odd, so that groups fall in different sets of the cache */
    TVS_TRY(list_rows(rows, pool, error));
    TVS_TRY(allocate(rows, 1 + (uint64_t)group_count * cells, pool, error));
    rows->used = rows->capacity;
    rows->step = cells * rows->cell;
    for (size_t i = 0; i < rows->count; i++)
        rows->of[i] =
            (tvs_row){UINT64_MAX >> (TVS_MOST_GROUPS - group_count), (1 + i) * rows->cell};
    return TVSEG_OK;
}

/* Moves a row to a place that is not below its own, or into new data, with zeros for new groups. */
static void move_row(const tvs_rows *rows, size_t index, tvs_row to, const float *old)
{
    const tvs_row from = rows->of[index];
    const size_t bytes = rows->cell * sizeof *old;
    rows->of[index] = to;
    if (!old || from.groups == 0)
        return; /* then nothing has been written there */
    size_t source = from.first + rows->cell * tvs_group_count(from.groups),
           target = to.first + rows->cell * tvs_group_count(to.groups);
    for (tvs_groups rest = to.groups, last; rest; rest ^= last) {
        last = (tvs_groups)1 << (TVS_MOST_GROUPS - 1 - __builtin_clzll(rest));
        target -= rows->cell;
        if (from.groups & last)
            memmove(rows->data + target, old + (source -= rows->cell), bytes);
        else
            memset(rows->data + target, 0, bytes);
    }
}

/* Lays all rows out in order. It goes from the last, so that rows in order can spread in place. */
static void pack(tvs_rows *rows, tvs_groups_fn *wanted, const void *context, size_t cells,
                 const float *old)
{
    size_t end = rows->used = cells * rows->cell;
    for (size_t i = rows->count; i-- > 0;) {
        const tvs_groups groups = rows->of[i].groups | wanted(context, i);
        end -= rows->cell * tvs_group_count(groups);
        move_row(rows, i, (tvs_row){groups, end}, old);
    }
    rows->in_order = true;
}

/* Moves the rows that grow to the end, which leaves holes. */
static void append(tvs_rows *rows, tvs_groups_fn *wanted, const void *context)
{
    for (size_t i = 0; i < rows->count; i++) {
        const tvs_groups groups = rows->of[i].groups | wanted(context, i);
        if (groups != rows->of[i].groups) {
            move_row(rows, i, (tvs_row){groups, rows->used}, rows->data);
            rows->used += rows->cell * tvs_group_count(groups);
            rows->in_order = false;
        }
    }
}

/* Spare space costs nothing until it is touched, so new data has room to double. */
tvseg_status tvs_rows_widen(tvs_rows *rows, tvs_groups_fn *wanted, const void *context,
                            tvs_pool *pool, tvseg_error *error)
{
    TVS_TRY(list_rows(rows, pool, error));
    uint64_t all = 1, growing = 0; /* cells */
    for (size_t i = 0; i < rows->count; i++) {
        const tvs_groups groups = rows->of[i].groups | wanted(context, i);
        const size_t cells = tvs_group_count(groups);
        all += cells;
        growing += groups != rows->of[i].groups ? cells : 0;
    }
    const float *old = rows->data;
    if (rows->in_order && growing > all / FEW && all <= rows->capacity / rows->cell) {
        pack(rows, wanted, context, (size_t)all, old);
    } else if (old && growing <= (rows->capacity - rows->used) / rows->cell) {
        append(rows, wanted, context);
    } else {
        TVS_TRY(allocate(rows, 2 * all, pool, error));
        pack(rows, wanted, context, (size_t)all, old);
        tvs_pool_free(pool, old);
    }
    return TVSEG_OK;
}
