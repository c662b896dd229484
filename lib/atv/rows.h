/* Sparse rows of floats, one for each node or each edge.
 *
 * A row has a cell for some of the groups of labels (see slot_map.h), and a bit for each of those.
 * Its cells lie at equal steps, so the place of one follows from the bits below its own. In sparse
 * rows they are side by side. Dense rows have every group, and the cells of one group are side by
 * side, since that is mostly all that a region of the graph uses.
 */
#ifndef TVS_ATV_ROWS_H
#define TVS_ATV_ROWS_H

#include <stdint.h>

#include "core/memory.h"

enum { TVS_MOST_GROUPS = 64, TVS_LEAST_SPAN = 8 };

/* A set of groups. A single group is a set of one. */
typedef uint64_t tvs_groups;

// NOLINTBEGIN(bugprone-macro-parentheses)
#define TVS_EACH_GROUP(group, groups)                                                            \
    for (tvs_groups group##_rest = (groups), group; (group = group##_rest & (0 - group##_rest)); \
         group##_rest &= group##_rest - 1)
// NOLINTEND(bugprone-macro-parentheses)

typedef struct tvs_row {
    tvs_groups groups;
    size_t first; /* where its cells start in the data */
} tvs_row;

typedef struct tvs_rows {
    size_t count;
    size_t cell; /* the floats in one */
    size_t step; /* from one cell of a row to its next */
    tvs_row *of;
    float *data; /* starts with a cell of zeros */
    size_t used, capacity;
    bool in_order; /* sparse rows follow one another without holes */
} tvs_rows;

/* The groups that a row should have. */
typedef tvs_groups tvs_groups_fn(const void *context, size_t row);

/* Rows that take no memory, and may not be read, until one of the next two has given them cells. */
static inline tvs_rows tvs_rows_make(size_t count, size_t cell)
{
    return (tvs_rows){.count = count, .cell = cell, .step = cell};
}

/* Makes rows without cells dense, with cells of zeros. */
tvseg_status tvs_rows_fill(tvs_rows *rows, size_t group_count, tvs_pool *pool, tvseg_error *error);

/* Adds cells of zeros to sparse rows where they are wanted. If it fails, they stay as they are. */
tvseg_status tvs_rows_widen(tvs_rows *rows, tvs_groups_fn *wanted, const void *context,
                            tvs_pool *pool, tvseg_error *error);

static inline size_t tvs_group_count(tvs_groups groups)
{
    return (unsigned)__builtin_popcountll(groups);
}

static inline size_t tvs_group_index(tvs_groups group)
{
    return (unsigned)__builtin_ctzll(group);
}

/* The cell of a group that the row has. */
static inline float *tvs_cell(const tvs_rows *rows, size_t row, tvs_groups group)
{
    const tvs_row of = rows->of[row];
    return rows->data + of.first + rows->step * tvs_group_count(of.groups & (group - 1));
}

static inline const float *tvs_cell_or_zeros(const tvs_rows *rows, size_t row, tvs_groups group)
{
    return rows->of[row].groups & group ? tvs_cell(rows, row, group) : rows->data;
}

#endif
