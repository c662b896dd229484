#include "karcher/direct.h"

#include <string.h>

#include "karcher/cholesky.h"

/* Node n has the unknowns 2n and 2n + 1. Off the diagonal lie four entries for each edge, as in
 * a mat2, and after those one for each node. */
struct tvs_direct {
    tvs_pool pool;
    tvs_cholesky *cholesky;
    double *diagonal, *off_diagonal, *solution;
};

static void list_pairs(const tvs_graph *graph, uint32_t (*pairs)[2])
{
    for (size_t e = 0; e < graph->edge_count; e++)
        for (uint32_t k = 0; k < 4; k++, pairs++) {
            (*pairs)[0] = 2 * graph->ends[e][0] + k / 2;
            (*pairs)[1] = 2 * graph->ends[e][1] + k % 2;
        }
    for (uint32_t n = 0; n < graph->node_count; n++) {
        pairs[n][0] = 2 * n;
        pairs[n][1] = 2 * n + 1;
    }
}

static tvseg_status analyse(tvs_direct *direct, const tvs_graph *graph, tvseg_error *error)
{
    const size_t size = 2 * graph->node_count, count = 4 * graph->edge_count + graph->node_count;
    if (size > UINT32_MAX)
        return TVS_FAIL(error, TVSEG_ERROR_LIMIT, "the mesh is too large for a Cholesky factor");
    uint32_t(*pairs)[2];
    TVS_ALLOCATE(&direct->pool, pairs, count);
    TVS_ALLOCATE(&direct->pool, direct->off_diagonal, count);
    TVS_ALLOCATE(&direct->pool, direct->diagonal, size);
    TVS_ALLOCATE(&direct->pool, direct->solution, size);
    TVS_TRY(tvs_pool_check(&direct->pool, error));
    list_pairs(graph, pairs);
    TVS_TRY(
        tvs_cholesky_create(size, count, (const uint32_t(*)[2])pairs, &direct->cholesky, error));
    tvs_pool_free(&direct->pool, pairs);
    return TVSEG_OK;
}

tvseg_status tvs_direct_create(const tvs_graph *graph, tvs_direct **direct, tvseg_error *error)
{
    tvs_pool pool = {0};
    if (!TVS_ALLOCATE(&pool, *direct, 1))
        return TVS_OUT_OF_MEMORY(error);
    (*direct)->pool = pool;
    const tvseg_status status = analyse(*direct, graph, error);
    if (status != TVSEG_OK) {
        tvs_direct_free(*direct);
        *direct = NULL;
    }
    return status;
}

void tvs_direct_free(tvs_direct *direct)
{
    if (!direct)
        return;
    tvs_cholesky_free(direct->cholesky);
    tvs_pool_release(&direct->pool);
}

double tvs_direct_bytes(const tvs_direct *direct)
{
    return 16 * tvs_cholesky_entries(direct->cholesky);
}

tvseg_status tvs_direct_solve(tvs_direct *direct, const tvs_objective *objective, vec2 *step,
                              bool *solved, tvseg_error *error)
{
    const size_t nodes = objective->graph->node_count, edges = objective->graph->edge_count;
    memcpy(direct->off_diagonal, objective->couplings, edges * sizeof(mat2));
    for (size_t n = 0; n < nodes; n++) {
        direct->diagonal[2 * n] = objective->diagonal[n].x.x;
        direct->diagonal[2 * n + 1] = objective->diagonal[n].y.y;
        direct->off_diagonal[4 * edges + n] = objective->diagonal[n].x.y;
    }
    TVS_TRY(tvs_cholesky_factor(direct->cholesky, direct->diagonal, direct->off_diagonal, solved,
                                error));
    if (!*solved)
        return TVSEG_OK;
    memcpy(direct->solution, objective->gradient, nodes * sizeof(vec2));
    tvs_cholesky_solve(direct->cholesky, 1, direct->solution);
    for (size_t n = 0; n < nodes; n++)
        step[n] = (vec2){-direct->solution[2 * n], -direct->solution[2 * n + 1]};
    return TVSEG_OK;
}
