#include "ltv/factor.h"

static tvseg_status lay_out(tvs_ltv_factor *factor, const tvs_graph *graph, tvseg_error *error)
{
    tvs_pool_release(&factor->pool);
    factor->matrix = (tvs_sparse){graph->node_count, graph->edge_count,
                                  (const uint32_t(*)[2])graph->ends, NULL, NULL};
    TVS_ALLOCATE(&factor->pool, factor->matrix.diagonal, graph->node_count);
    TVS_ALLOCATE(&factor->pool, factor->matrix.values, graph->edge_count);
    TVS_ALLOCATE(&factor->pool, factor->sides, graph->node_count);
    TVS_TRY(tvs_pool_check(&factor->pool, error));
    return tvs_cholesky_create(&factor->matrix, TVS_CHOLESKY_PIECE, &factor->cholesky, error);
}

tvseg_status tvs_ltv_factor_load(tvs_ltv_factor *factor, const tvs_iterate *it, tvseg_error *error)
{
    const tvs_graph *graph = it->problem->graph;
    factor->outcome = TVS_FACTORING_UNFINISHED;
    if (!factor->cholesky)
        TVS_TRY(lay_out(factor, graph, error));
    double *diagonal = factor->matrix.diagonal, *couplings = factor->matrix.values;
    for (size_t n = 0; n < graph->node_count; n++)
        diagonal[n] = it->face_penalties[n / TVS_TILE][n % TVS_TILE];
    for (size_t e = 0; e < graph->edge_count; e++) {
        couplings[e] = -it->edges[e / TVS_TILE].penalty[e % TVS_TILE];
        diagonal[graph->ends[e][0]] += fabs(couplings[e]);
        diagonal[graph->ends[e][1]] += fabs(couplings[e]);
    }
    tvs_cholesky_reset(factor->cholesky);
    return TVSEG_OK;
}

double tvs_ltv_factor_apply(const tvs_ltv_factor *factor, const tvs_iterate *it, int threads)
{
    const size_t count = it->problem->graph->node_count;
    vec3 *sides = factor->sides;
    for (size_t n = 0; n < count; n++)
        sides[n] = tvs_vectors_get(&it->krylov.residual[n / TVS_TILE], n % TVS_TILE);
    tvs_cholesky_solve(factor->cholesky, threads, 3, (double *)sides);
    double product = 0;
    for (size_t n = 0; n < count; n++) {
        const vec3 z = tvs_sphere_project(tvs_quad_vector(it->centres[n]), sides[n]);
        const bool vanishes = vec3_dot(z, z) < 1e-18; /* on its way to denormal floats */
        it->preconditioned[n] = vanishes ? (tvs_quad){0} : tvs_vector_quad(z);
        product += vec3_dot(tvs_quad_vector(it->preconditioned[n]),
                            tvs_vectors_get(&it->krylov.residual[n / TVS_TILE], n % TVS_TILE));
    }
    return product;
}

void tvs_ltv_factor_release(tvs_ltv_factor *factor)
{
    tvs_cholesky_free(factor->cholesky);
    tvs_pool_release(&factor->pool);
    *factor = (tvs_ltv_factor){0};
}
