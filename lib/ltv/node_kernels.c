/* Every node re-solves its QP on its working set. The few that have used up their slack are then
 * collected in batches, to price all labels and pivot. */
#include "core/vreduce.h"
#include "ltv/kernels.h"
#include "ltv/vpricing.h"

/* A node that needs more pivots than this goes on in the next iteration. */
enum { MAX_PIVOTS = 8 };

enum { CHUNK = 512, WORDS = sizeof(tvs_mixture_tile) / sizeof(tvs_floats) };

/* A label enters if its reduced cost is below minus this, which is well above rounding. */
#define PIVOT_TOLERANCE 1e-5F

/* A centre that moves by more than this angle in one iteration is still on its way. */
#define FAST_MOVE 0.05F

typedef struct queue {
    size_t count;
    int32_t nodes[CHUNK];
} queue;

/* m = (m + x) / |m + x|, which agrees with the exponential to second order and never overshoots. */
V_INLINE vvec3 move_centre(const tvs_iterate *it, size_t n, vfloat *distance)
{
    tvs_vectors *stored = &it->rows[n / TVS_TILE].centre;
    const vvec3 step = vvec3_load(&it->krylov.step[n / TVS_TILE], n % TVS_TILE);
    const vvec3 old = vvec3_load(stored, n % TVS_TILE), moved = vvec3_add(old, step);
    const vvec3 centre = vvec3_flush(vvec3_scale(1 / vvec3_norm(moved), moved));
    *distance = vvec3_norm(vvec3_sub(centre, old));
    vvec3_store(stored, n % TVS_TILE, centre);
    vquad_store(it->centres + n, vquad_of(centre, centre.z));
    return centre;
}

/* lambda += F at the new centre, after the relaxation and the transport. */
V_INLINE void update_multiplier(vmixture *mix, tvs_mixture_tile *tile, size_t lane)
{
    const vvec3 carried = vvec3_add_scaled(vvec3_load(&tile->multiplier, lane),
                                           v_splat(TVS_RELAXATION), vvec3_load(&tile->miss, lane));
    const vvec3 sum = vvec3_add(v_project(mix->centre, carried), vqp_mix(&mix->qp, mix->weights));
    mix->qp.shift = vvec3_flush(sum);
    vvec3_store(&tile->multiplier, lane, mix->qp.shift);
}

/* Returns the lanes that are due for pricing. */
V_INLINE unsigned update_nodes(const tvs_iterate *it, size_t n, vfloat *movers)
{
    tvs_mixture_tile *tile = &it->mixtures[n / TVS_TILE];
    const size_t lane = n % TVS_TILE;
    vfloat distance;
    vmixture mix;
    mix.centre = move_centre(it, n, &distance);
    *movers += v_select(V_MASK(distance > FAST_MOVE), v_splat(1), v_splat(0));
    vmixture_load(&mix, it->points, tile, lane);
    update_multiplier(&mix, tile, lane);
    vmixture_solve(&mix);
    vmixture_store(&mix, tile, lane);

    const vfloat slack = v_load(tile->slack + lane) - distance;
    v_store(tile->slack + lane, slack);
    vint due = V_MASK(vvec3_norm(vvec3_sub(mix.residual, vvec3_load(&tile->priced, lane))) >
                      slack + it->leniency);
    for (size_t i = 0; i < TVS_SLOTS; i++)
        due |= vmixture_too_far(&mix, it->problem->unoriented, i);
    return v_bits(due & V_MASK(slack < INFINITY));
}

static inline void copy_lane(tvs_mixture_tile *to, size_t to_lane, const tvs_mixture_tile *from,
                             size_t from_lane)
{
#pragma GCC unroll 32
    for (size_t word = 0; word < WORDS; word++)
        memcpy((char *)to + word * sizeof(tvs_floats) + to_lane * sizeof(float),
               (const char *)from + word * sizeof(tvs_floats) + from_lane * sizeof(float),
               sizeof(float));
}

/* Spare lanes repeat the first node. */
static void fill_batch(const tvs_iterate *it, batch *nodes, const int32_t *list, size_t count)
{
    for (size_t i = 0; i < TVS_LANES; i++) {
        const size_t n = (size_t)(nodes->nodes[i] = list[i < count ? i : 0]);
        const tvs_span *span = tvs_iterate_span(it, n);
        copy_lane(&nodes->tile, i, &it->mixtures[n / TVS_TILE], n % TVS_TILE);
        tvs_vectors_set(&nodes->normals, i, it->problem->normals[n]);
        nodes->reach[i] = span->reach;
        nodes->bridges[i] = span->bridge;
        nodes->bridge_costs[i] = span->bridge ? tvs_ltv_bridge_cost(it, n) : TVS_BARRED;
    }
}

V_INLINE void replace_slot(tvs_mixture_tile *tile, size_t i, vint lanes, vint point, vfloat cost)
{
    v_store_int(tile->points[i], v_select_int(lanes, point, v_load_int(tile->points[i])));
    v_store(tile->costs[i], v_select(lanes, cost, v_load(tile->costs[i])));
}

/* Overwrites labels that are too far with the nearest of the working set. */
V_INLINE bool evict(const tvs_iterate *it, tvs_mixture_tile *tile, const vmixture *mix)
{
    vint any = v_splat_int(0);
    for (size_t i = 0; i < TVS_SLOTS; i++) {
        const vint far = vmixture_too_far(mix, it->problem->unoriented, i);
        for (size_t k = 1; k < TVS_SLOTS && v_bits(far); k++) {
            const size_t other = (i + k) % TVS_SLOTS;
            const vint lanes = far & V_MASK(mix->cosines[other] > mix->cosines[i]);
            replace_slot(tile, i, lanes, v_load_int(tile->points[other]),
                         v_load(tile->costs[other]));
            any |= lanes;
        }
    }
    return v_bits(any);
}

static void reload(const tvs_iterate *it, vmixture *mix, const tvs_mixture_tile *tile)
{
    vmixture_load(mix, it->points, tile, 0);
    vmixture_solve(mix);
}

V_INLINE void enter(const tvs_iterate *it, tvs_mixture_tile *tile, const vmixture *mix,
                    const vsearch *found, vint lanes)
{
    tvs_ints points;
    v_store_int(points, found->point);
    const vvec3 point = vvec3_of(vquad_gather(it->points, points));
    const vvec3 log =
        vvec3_scale(v_stretch(vvec3_dot(mix->centre, point)), v_project(mix->centre, point));
    const vint leaving = vqp_leaving(&mix->qp, mix->weights, mix->centre, log);
    for (size_t i = 0; i < TVS_SLOTS; i++)
        replace_slot(tile, i, lanes & V_MASK(leaving == (int32_t)i), found->point, found->cost);
}

/* Prices a batch and does one pivot in each lane that needs it. Returns those lanes. */
static unsigned pivot_batch(const tvs_iterate *it, batch *nodes)
{
    tvs_mixture_tile *tile = &nodes->tile;
    vmixture mix;
    mix.centre = vvec3_of(vquad_gather(it->centres, nodes->nodes));
    mix.qp.shift = vvec3_load(&tile->multiplier, 0);
    reload(it, &mix, tile);
    if (evict(it, tile, &mix))
        reload(it, &mix, tile);
    const vsearch found = search_labels(it, nodes, &mix);
    const vint pivoting = V_MASK(found.slack < -PIVOT_TOLERANCE);
    vvec3_store(&tile->priced, 0, mix.residual);
    v_store(tile->slack, v_select(pivoting, v_splat(-1), found.slack + PIVOT_TOLERANCE));
    if (v_bits(pivoting)) {
        enter(it, tile, &mix, &found, pivoting);
        reload(it, &mix, tile);
    }
    vmixture_store(&mix, tile, 0);
    return v_bits(pivoting);
}

/* Leaves in the queue the nodes that pivoted. */
static void pivot_queue(const tvs_iterate *it, queue *due)
{
    size_t kept = 0;
    for (size_t first = 0; first < due->count; first += TVS_LANES) {
        batch nodes;
        fill_batch(it, &nodes, due->nodes + first, due->count - first);
        const unsigned pivoted = pivot_batch(it, &nodes);
        for (size_t i = 0; i < TVS_LANES && first + i < due->count; i++) {
            const size_t n = (size_t)nodes.nodes[i];
            copy_lane(&it->mixtures[n / TVS_TILE], n % TVS_TILE, &nodes.tile, i);
            due->nodes[kept] = nodes.nodes[i];
            kept += pivoted >> i & 1;
        }
    }
    due->count = kept;
}

static void add_sums(const tvs_iterate *it, size_t begin, size_t end, double *sums)
{
    vfloat energy = v_splat(0), squares = v_splat(0);
    for (size_t n = begin; n < end; n += TVS_LANES) {
        const tvs_mixture_tile *tile = &it->mixtures[n / TVS_TILE];
        const size_t lane = n % TVS_TILE;
        const vfloat penalty = v_load(it->face_penalties[n / TVS_TILE] + lane);
        const vvec3 miss = vvec3_load(&tile->miss, lane);
        vfloat cost = v_splat(0);
        for (size_t i = 0; i < TVS_SLOTS; i++)
            cost = v_fma(v_load(tile->weights[i] + lane), v_load(tile->costs[i] + lane), cost);
        energy = v_fma(penalty * v_load(tile->softness + lane), cost, energy);
        squares = v_fma(penalty, vvec3_dot(miss, miss), squares);
    }
    sums[TVS_SUM_ENERGY] += v_sum(energy);
    sums[TVS_SUM_SQUARES] += v_sum(squares);
}

static void update(void *context, tvs_block block, double *sums)
{
    const tvs_iterate it = *(const tvs_iterate *)context;
    vfloat movers = v_splat(0);
    for (size_t begin = block.begin; begin < block.end; begin += CHUNK) {
        const size_t end = block.end - begin > CHUNK ? begin + CHUNK : block.end;
        queue due;
        due.count = 0;
        for (size_t n = begin; n < end; n += TVS_LANES)
            for (unsigned lanes = update_nodes(&it, n, &movers); lanes; lanes &= lanes - 1)
                due.nodes[due.count++] = (int32_t)n + __builtin_ctz(lanes);
        for (size_t round = 0; round < MAX_PIVOTS && due.count > 0; round++)
            pivot_queue(context, &due);
        add_sums(&it, begin, end, sums);
    }
    sums[TVS_SUM_MOVERS] = v_sum(movers);
}

const tvs_node_kernels TVS_KERNELS(tvs_ltv_nodes) = {update};
