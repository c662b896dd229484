#include "ltv/factor.h"

static tvseg_status analyse(tvs_ltv_factor *factor, const tvs_graph *graph, tvseg_error *error)
{
    tvs_pool_release(&factor->pool);
    const size_t nodes = graph->node_count, edges = graph->edge_count;
    TVS_ALLOCATE(&factor->pool, factor->values, nodes + (edges > 2 * nodes ? edges : 2 * nodes));
    TVS_TRY(tvs_pool_check(&factor->pool, error));
    return tvs_cholesky_create(nodes, edges, (const uint32_t(*)[2])graph->ends, &factor->cholesky,
                               error);
}

tvseg_status tvs_ltv_factor_update(tvs_ltv_factor *factor, const tvs_iterate *it,
                                   tvseg_error *error)
{
    const tvs_graph *graph = it->problem->graph;
    factor->usable = false;
    if (!factor->cholesky)
        TVS_TRY(analyse(factor, graph, error));
    double *diagonal = factor->values, *couplings = diagonal + graph->node_count;
    for (size_t n = 0; n < graph->node_count; n++)
        diagonal[n] = it->stars[n / TVS_TILE].penalty[n % TVS_TILE];
    for (size_t e = 0; e < graph->edge_count; e++) {
        couplings[e] = -it->edges[e / TVS_TILE].penalty[e % TVS_TILE];
        diagonal[graph->ends[e][0]] += fabs(couplings[e]);
        diagonal[graph->ends[e][1]] += fabs(couplings[e]);
    }
    return tvs_cholesky_factor(factor->cholesky, diagonal, couplings, &factor->usable, error);
}

double tvs_ltv_factor_apply(const tvs_ltv_factor *factor, const tvs_iterate *it)
{
    const size_t count = it->problem->graph->node_count;
    vec3 *sides = (vec3 *)factor->values;
    for (size_t n = 0; n < count; n++)
        sides[n] = tvs_vectors_get(&it->krylov.residual[n / TVS_TILE], n % TVS_TILE);
    tvs_cholesky_solve(factor->cholesky, 3, factor->values);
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
