#include "karcher/cholesky.h"

#include "core/memory.h"
#include "core/parallel.h"

typedef struct part {
    tvs_submatrix rows;
    tvs_piece *piece; /* NULL until it is analysed */
    tvs_factoring outcome;
    tvseg_status status;
} part;

struct tvs_cholesky {
    tvs_pool pool;
    size_t part_count;
    part *parts;
};

/* Sorts the pairs that lie within a piece by that piece. */
static void deal_pairs(part *parts, size_t count, size_t piece_size, size_t *members)
{
    const tvs_sparse *matrix = parts->rows.matrix;
    for (size_t k = 0; k < matrix->pair_count; k++) {
        const size_t p = matrix->pairs[k][0] / piece_size;
        parts[p].rows.member_count += p == matrix->pairs[k][1] / piece_size;
    }
    for (size_t p = 0; p < count; p++) {
        parts[p].rows.members = members;
        members += parts[p].rows.member_count;
        parts[p].rows.member_count = 0;
    }
    for (size_t k = 0; k < matrix->pair_count; k++) {
        const size_t p = matrix->pairs[k][0] / piece_size;
        if (p == matrix->pairs[k][1] / piece_size)
            parts[p].rows.members[parts[p].rows.member_count++] = k;
    }
}

tvseg_status tvs_cholesky_create(const tvs_sparse *matrix, size_t piece_size,
                                 tvs_cholesky **cholesky, tvseg_error *error)
{
    const size_t count = (matrix->size + piece_size - 1) / piece_size;
    tvs_pool pool = {0};
    part *parts;
    size_t *members;
    TVS_ALLOCATE(&pool, *cholesky, 1);
    TVS_ALLOCATE(&pool, parts, count);
    TVS_ALLOCATE(&pool, members, matrix->pair_count);
    if (pool.failed) {
        tvs_pool_release(&pool);
        *cholesky = NULL;
        return TVS_OUT_OF_MEMORY(error);
    }
    for (size_t p = 0, first = 0; p < count; p++, first += piece_size)
        parts[p].rows = (tvs_submatrix){.matrix = matrix,
                                        .first = first,
                                        .size = p + 1 < count ? piece_size : matrix->size - first};
    deal_pairs(parts, count, piece_size, members);
    **cholesky = (tvs_cholesky){pool, count, parts};
    return TVSEG_OK;
}

void tvs_cholesky_free(tvs_cholesky *cholesky)
{
    if (!cholesky)
        return;
    for (size_t p = 0; p < cholesky->part_count; p++)
        tvs_piece_free(cholesky->parts[p].piece);
    tvs_pool_release(&cholesky->pool);
}

void tvs_cholesky_reset(tvs_cholesky *cholesky)
{
    for (part *p = cholesky->parts; p < cholesky->parts + cholesky->part_count; p++) {
        p->outcome = TVS_FACTORING_UNFINISHED;
        if (p->piece)
            tvs_piece_reset(p->piece);
    }
}

/* The first part without a factor, or else the last. */
static part *first_open(const tvs_cholesky *cholesky)
{
    part *p = cholesky->parts;
    while (p + 1 < cholesky->parts + cholesky->part_count && p->outcome == TVS_FACTORING_DEFINITE)
        p++;
    return p;
}

typedef struct factoring {
    part *parts;
    const tvs_deadline *deadline;
} factoring;

static void factor_part(void *context, tvs_block block)
{
    const factoring *job = context;
    part *p = &job->parts[block.begin];
    p->status = TVSEG_OK;
    for (bool due = block.begin == 0; p->status == TVSEG_OK; due = false) {
        if (p->outcome != TVS_FACTORING_UNFINISHED || (!due && tvs_deadline_passed(job->deadline)))
            return;
        p->status = p->piece ? tvs_piece_advance(p->piece, &p->outcome)
                             : tvs_piece_create(&p->rows, &p->piece);
    }
}

tvseg_status tvs_cholesky_factor(tvs_cholesky *cholesky, int threads, const tvs_deadline *deadline,
                                 tvs_factoring *outcome, tvseg_error *error)
{
    part *open = first_open(cholesky), *end = cholesky->parts + cholesky->part_count;
    tvs_parallel_tasks(threads, (size_t)(end - open), 1, factor_part, &(factoring){open, deadline});
    for (; open < end; open++) {
        if (open->status == TVSEG_ERROR_MEMORY)
            return TVS_OUT_OF_MEMORY(error);
        if (open->status != TVSEG_OK)
            return TVS_FAIL(error, open->status, "the Cholesky factor is too large");
    }
    *outcome = first_open(cholesky)->outcome;
    return TVSEG_OK;
}

typedef struct solving {
    const part *parts;
    size_t width;
    double *x;
} solving;

static void solve_part(void *context, tvs_block block)
{
    const solving *job = context;
    const part *p = &job->parts[block.begin];
    tvs_piece_solve(p->piece, job->width, job->x + p->rows.first * job->width);
}

void tvs_cholesky_solve(const tvs_cholesky *cholesky, int threads, size_t width, double *x)
{
    tvs_parallel_tasks(threads, cholesky->part_count, 1, solve_part,
                       &(solving){cholesky->parts, width, x});
}
