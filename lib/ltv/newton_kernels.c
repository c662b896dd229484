/* The Gauss-Newton system of the m-step, A = P (diag(kappa) + Laplacian(w)) P.
 *
 * An edge between two domains couples nothing and counts twice on the diagonal. That can only make
 * the matrix larger, so the step stays safe, and each domain can be solved by itself. */
#include "core/vreduce.h"
#include "geometry/vsphere.h"
#include "ltv/kernels.h"

/* Stores r and z = r / diagonal, and returns r.z. */
V_INLINE vfloat precondition(const tvs_iterate *it, size_t n, vvec3 residual, vfloat diagonal)
{
    const vvec3 z = vvec3_flush(vvec3_scale(1 / diagonal, residual));
    vvec3_store(&it->krylov.residual[n / TVS_TILE], n % TVS_TILE, residual);
    vquad_store(it->preconditioned + n, vquad_of(z, z.z));
    return vvec3_dot(residual, z);
}

/* Sets the rows' entries for one arc tile. Returns what that adds to b and, in w, to the diagonal.
 */
V_INLINE vquad assemble_arc(const tvs_iterate *it, size_t n, size_t a)
{
    const size_t lane = n % TVS_TILE;
    const vquad edge = vquad_gather(it->forces, it->arcs[a].edges + lane);
    const vint node = v_ramp_int() + (int32_t)n;
    const vint neighbour = v_load_int(it->arcs[a].neighbours + lane);
    const vint inner = V_MASK((node ^ neighbour) < it->domain);
    v_store(it->couplings[a].values + lane, v_select(inner, -edge.w, v_splat(0)));
    v_store_int(it->couplings[a].neighbours + lane, v_select_int(inner, neighbour, node));
    const vint as_given = V_MASK(neighbour > node) | V_MASK(edge.w < 0);
    return vquad_of(vvec3_scale(v_select(as_given, v_splat(1), v_splat(-1)), vvec3_of(edge)),
                    v_abs(edge.w) * v_select(inner, v_splat(1), v_splat(2)));
}

static void assemble(void *context, tvs_block block, double *sums)
{
    const tvs_iterate it = *(const tvs_iterate *)context;
    vfloat squares = v_splat(0), product = v_splat(0);
    for (size_t n = block.begin; n < block.end; n += TVS_LANES) {
        const size_t tile = n / TVS_TILE, lane = n % TVS_TILE;
        const vfloat penalty = v_load(it.face_penalties[tile] + lane);
        vquad sum =
            vquad_of(vvec3_scale(penalty, vvec3_load(&it.mixtures[tile].pull, lane)), penalty);
        for (size_t a = it.first_arcs[tile], end = it.first_arcs[tile + 1]; a < end; a++)
            sum = vquad_add(sum, assemble_arc(&it, n, a));
        const vvec3 force = v_project(vvec3_load(&it.rows[tile].centre, lane), vvec3_of(sum));
        v_store(it.rows[tile].diagonal + lane, sum.w);
        product += precondition(&it, n, force, sum.w);
        squares += vvec3_dot(force, vvec3_flush(vvec3_scale(1 / penalty, force)));
    }
    sums[TVS_SUM_SQUARES] = v_sum(squares);
    sums[TVS_SUM_PRODUCT] = v_sum(product);
}

/* A p = A z + keep q needs no neighbour's new p, so one pass does it all. */
static void apply(void *context, tvs_block block, double *sums)
{
    const tvs_iterate it = *(const tvs_iterate *)context;
    vfloat product = v_splat(0);
    for (size_t n = block.begin; n < block.end; n += TVS_LANES) {
        const size_t tile = n / TVS_TILE, lane = n % TVS_TILE;
        const tvs_row_tile *row = &it.rows[tile];
        vvec3 p = vvec3_of(vquad_load(it.preconditioned + n));
        vvec3 q = vvec3_scale(v_load(row->diagonal + lane), p);
        for (size_t a = it.first_arcs[tile]; a < it.first_arcs[tile + 1]; a++)
            q = vvec3_add_scaled(
                q, v_load(it.couplings[a].values + lane),
                vvec3_of(vquad_gather(it.preconditioned, it.couplings[a].neighbours + lane)));
        q = v_project(vvec3_load(&row->centre, lane), q);
        if (it.keep != 0) {
            p = vvec3_add_scaled(p, v_splat(it.keep), vvec3_load(&it.krylov.direction[tile], lane));
            q = vvec3_add_scaled(q, v_splat(it.keep), vvec3_load(&it.krylov.image[tile], lane));
        }
        vvec3_store(&it.krylov.direction[tile], lane, p);
        vvec3_store(&it.krylov.image[tile], lane, q);
        product += vvec3_dot(p, q);
    }
    sums[TVS_SUM_PRODUCT] = v_sum(product);
}

/* x += length p, where the first step finds the last Newton step in x. */
V_INLINE void extend_step(const tvs_iterate *it, size_t tile, size_t lane)
{
    vvec3 step = vvec3_scale(v_splat(it->length), vvec3_load(&it->krylov.direction[tile], lane));
    if (it->keep != 0)
        step = vvec3_add(step, vvec3_load(&it->krylov.step[tile], lane));
    vvec3_store(&it->krylov.step[tile], lane, step);
}

static void advance(void *context, tvs_block block, double *sums)
{
    const tvs_iterate it = *(const tvs_iterate *)context;
    vfloat product = v_splat(0);
    for (size_t n = block.begin; n < block.end; n += TVS_LANES) {
        const size_t tile = n / TVS_TILE, lane = n % TVS_TILE;
        extend_step(&it, tile, lane);
        const vvec3 residual =
            vvec3_add_scaled(vvec3_load(&it.krylov.residual[tile], lane), v_splat(-it.length),
                             vvec3_load(&it.krylov.image[tile], lane));
        product += precondition(&it, n, residual, v_load(it.rows[tile].diagonal + lane));
    }
    sums[TVS_SUM_PRODUCT] = v_sum(product);
}

static void finish(void *context, tvs_block block, double *sums)
{
    const tvs_iterate it = *(const tvs_iterate *)context;
    for (size_t n = block.begin; n < block.end; n += TVS_LANES)
        extend_step(&it, n / TVS_TILE, n % TVS_TILE);
    sums[TVS_SUM_PRODUCT] = 0;
}

const tvs_newton_kernels TVS_KERNELS(tvs_ltv_newton) = {assemble, apply, advance, finish};
