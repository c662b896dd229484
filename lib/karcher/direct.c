#include "karcher/direct.h"

#include <string.h>

/* Node n has the unknowns 2n and 2n + 1. Off the diagonal lie four entries for each edge, as in
 * a mat2, and after those one for each node. */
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

static tvseg_status lay_out(tvs_direct *direct, const tvs_graph *graph, tvseg_error *error)
{
    const size_t size = 2 * graph->node_count, count = 4 * graph->edge_count + graph->node_count;
    if (graph->node_count > UINT32_MAX / 2)
        return TVS_FAIL(error, TVSEG_ERROR_LIMIT, "the mesh is too large for a Cholesky factor");
    uint32_t(*pairs)[2];
    TVS_ALLOCATE(&direct->pool, pairs, count);
    direct->hessian = (tvs_sparse){size, count, (const uint32_t(*)[2])pairs, NULL, NULL};
    TVS_ALLOCATE(&direct->pool, direct->hessian.diagonal, size);
    TVS_ALLOCATE(&direct->pool, direct->hessian.values, count);
    TVS_TRY(tvs_pool_check(&direct->pool, error));
    list_pairs(graph, pairs);
    return tvs_cholesky_create(&direct->hessian, TVS_CHOLESKY_PIECE, &direct->cholesky, error);
}

tvseg_status tvs_direct_create(tvs_direct *direct, const tvs_graph *graph, tvseg_error *error)
{
    const tvseg_status status = lay_out(direct, graph, error);
    if (status != TVSEG_OK)
        tvs_direct_release(direct);
    return status;
}

void tvs_direct_release(tvs_direct *direct)
{
    tvs_cholesky_free(direct->cholesky);
    tvs_pool_release(&direct->pool);
    *direct = (tvs_direct){0};
}

void tvs_direct_load(tvs_direct *direct, const tvs_objective *objective)
{
    const size_t nodes = objective->graph->node_count, edges = objective->graph->edge_count;
    const tvs_sparse *hessian = &direct->hessian;
    memcpy(hessian->values, objective->couplings, edges * sizeof(mat2));
    for (size_t n = 0; n < nodes; n++) {
        hessian->diagonal[2 * n] = objective->diagonal[n].x.x;
        hessian->diagonal[2 * n + 1] = objective->diagonal[n].y.y;
        hessian->values[4 * edges + n] = objective->diagonal[n].x.y;
    }
    tvs_cholesky_reset(direct->cholesky);
}
