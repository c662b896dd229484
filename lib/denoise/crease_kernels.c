/* What the jumps of the normal say: where the creases are, and how the surface curves between. */
#include "denoise/prefetch.h"
#include "denoise/vfacet.h"

/* A step of diffusion takes this much from each neighbour: below 1/3, so that all ripples fade. */
static const float DIFFUSION_RATE = 0.3F;

/* Creases are no sharper for more noise, so a misfit counts for no more than this. */
static const float MOST_MISFIT = 0.09F;

/* A symmetric matrix: xx, yy, zz and yz, zx, xy. */
typedef struct vsymmetric {
    vvec3 diagonal, mixed;
} vsymmetric;

V_INLINE vvec3 apply(vsymmetric s, vvec3 a)
{
    return (vvec3){vvec3_dot((vvec3){s.diagonal.x, s.mixed.z, s.mixed.y}, a),
                   vvec3_dot((vvec3){s.mixed.z, s.diagonal.y, s.mixed.x}, a),
                   vvec3_dot((vvec3){s.mixed.y, s.mixed.x, s.diagonal.z}, a)};
}

/* s + factor (a b^T + b a^T) / 2 */
V_INLINE vsymmetric add_product(vsymmetric s, vfloat factor, vvec3 a, vvec3 b)
{
    const vvec3 diagonal = {a.x * b.x, a.y * b.y, a.z * b.z};
    const vvec3 mixed = {a.y * b.z + a.z * b.y, a.z * b.x + a.x * b.z, a.x * b.y + a.y * b.x};
    return (vsymmetric){vvec3_add_scaled(s.diagonal, factor, diagonal),
                        vvec3_add_scaled(s.mixed, 0.5F * factor, mixed)};
}

V_INLINE vsymmetric load_operator(const tvs_fields *fields, size_t t)
{
    return (vsymmetric){vvec3_of(vquad_load(fields->diagonal.now + t)),
                        vvec3_of(vquad_load(fields->mixed.now + t))};
}

V_INLINE void store_operator(tvs_quad *diagonal, tvs_quad *mixed, vsymmetric s)
{
    vquad_store(diagonal, vquad_of(vvec3_flush(s.diagonal), v_splat(0)));
    vquad_store(mixed, vquad_of(vvec3_flush(s.mixed), v_splat(0)));
}

static void locate(void *context, tvs_block block)
{
    const tvs_fields *fields = context;
    for (size_t t = block.begin; t < block.end; t += TVS_LANES) {
        const vfloat misfit = v_load(fields->misfits + t);
        const vfloat crease = fields->crease_factor * misfit / (1 + misfit / MOST_MISFIT);
        vquad_store(fields->scratch.now + t, vquad_of(vfacet_load(fields, t).drift, crease));
    }
}

typedef struct vedge {
    vvec3 span;
    vvec3 bend;    /* S span: the jump that the curvature explains */
    vfloat crease; /* the square of the jump that counts as one */
} vedge;

V_INLINE vedge load_edge(const tvs_fields *fields, size_t t, size_t k, vquad place, vsymmetric own)
{
    const vquad other = v_neighbour(fields, fields->scratch.now, t, k);
    const vvec3 span =
        vvec3_add(vvec3_load(&fields->surface->spans[tvs_chunk_of(t)][k], tvs_lane_of(t)),
                  vvec3_sub(vvec3_of(place), vvec3_of(other)));
    const vsymmetric sum = {
        vvec3_add(own.diagonal, vvec3_of(v_neighbour(fields, fields->diagonal.now, t, k))),
        vvec3_add(own.mixed, vvec3_of(v_neighbour(fields, fields->mixed.now, t, k)))};
    return (vedge){span, vvec3_scale(v_splat(0.5F), apply(sum, span)), (place.w + other.w) / 2};
}

/* Geman and McClure's weight (1 + residual^2 / crease^2)^-2, and a Jacobi step on
 * sum weight |jump - S span|^2 that is exact on an even mesh. */
static void weigh(void *context, tvs_block block)
{
    const tvs_fields *fields = context;
    for (size_t t = block.begin; t < block.end; t += TVS_LANES) {
        const vvec3 normal = v_normal(fields, t);
        const vquad place = vquad_load(fields->scratch.now + t);
        const vsymmetric own = load_operator(fields, t);
        vsymmetric change = {0};
        vfloat spread = 0.1F / v_inverse_size(fields, t); /* as noise may leave no span at all */
        for (size_t k = 0; k < 3; k++) {
            const vedge edge = load_edge(fields, t, k, place, own);
            const vvec3 neighbour = vvec3_of(v_neighbour(fields, fields->normals.now, t, k));
            const vvec3 residual = vvec3_sub(vvec3_sub(normal, neighbour), edge.bend);
            const vfloat root = edge.crease / (edge.crease + vvec3_dot(residual, residual));
            const vfloat weight = v_flush(root * root);
            v_store(fields->couplings[tvs_chunk_of(t)].weights[k] + tvs_lane_of(t), weight);
            change = add_product(change, weight, residual, edge.span);
            spread += vvec3_dot(edge.span, edge.span);
        }
        store_operator(fields->diagonal.before + t, fields->mixed.before + t,
                       (vsymmetric){vvec3_add_scaled(own.diagonal, 2 / spread, change.diagonal),
                                    vvec3_add_scaled(own.mixed, 2 / spread, change.mixed)});
    }
}

static void diffuse(void *context, tvs_block block)
{
    const tvs_diffusion *job = context;
    const tvs_quad *now = job->table.now;
    const bool first = job->momentum < 0;
    const float rate = (1 + job->momentum) * DIFFUSION_RATE;
    for (size_t t = block.begin; t < block.end; t += TVS_LANES) {
        tvs_prefetch_for_diffusion(job, t);
        const vvec3 own = vvec3_of(vquad_load(now + t));
        vvec3 next = own;
        if (!first)
            next = vvec3_add_scaled(next, v_splat(job->momentum),
                                    vvec3_sub(own, vvec3_of(vquad_load(job->table.before + t))));
        V_EACH_OF_THREE(k)
        {
            const vfloat weight =
                job->reach == TVS_UP_TO_CREASES ? v_weight(job->fields, t, k) : v_splat(1);
            const vvec3 neighbour = vvec3_of(v_neighbour(job->fields, now, t, k));
            next = vvec3_add_scaled(next, rate * weight, vvec3_sub(neighbour, own));
        }
        vquad_store(job->table.before + t, vquad_of(next, v_splat(0)));
    }
}

/* s + factor (1 - n n^T) */
V_INLINE vsymmetric add_tangential(vsymmetric s, vfloat factor, vvec3 n)
{
    s.diagonal = vvec3_add(s.diagonal, (vvec3){factor, factor, factor});
    return add_product(s, -factor, n, n);
}

/* k^3 / (k^2 + flat^2) */
static inline vfloat shrunk(vfloat curvature, vfloat squared_flat)
{
    return curvature * (curvature * curvature / (curvature * curvature + squared_flat));
}

/* In the tangent plane, S is its mean curvature plus a part with the eigenvalues +-half_gap. */
static void shrink(void *context, tvs_block block)
{
    const tvs_fields *fields = context;
    for (size_t t = block.begin; t < block.end; t += TVS_LANES) {
        const vvec3 n = v_normal(fields, t);
        vsymmetric s = load_operator(fields, t);
        const vvec3 normal_part = apply(s, n);
        s = add_product(add_product(s, v_splat(-2), normal_part, n), vvec3_dot(normal_part, n), n,
                        n);
        const vfloat mean = (s.diagonal.x + s.diagonal.y + s.diagonal.z) / 2;
        s = add_tangential(s, -mean, n);
        const vfloat half_gap =
            v_sqrt(vvec3_dot(s.diagonal, s.diagonal) / 2 + vvec3_dot(s.mixed, s.mixed)) + 1e-9F;

        const vfloat flat =
            fields->flat_factor * v_load(fields->misfits + t) * v_inverse_size(fields, t);
        const vfloat high = shrunk(mean + half_gap, flat), low = shrunk(mean - half_gap, flat);
        const vfloat kept = (high - low) / (2 * half_gap);
        s = (vsymmetric){vvec3_scale(kept, s.diagonal), vvec3_scale(kept, s.mixed)};
        store_operator(fields->diagonal.now + t, fields->mixed.now + t,
                       add_tangential(s, (high + low) / 2, n));
    }
}

static void couple(void *context, tvs_block block)
{
    const tvs_fields *fields = context;
    for (size_t t = block.begin; t < block.end; t += TVS_LANES) {
        tvs_couplings *couplings = &fields->couplings[tvs_chunk_of(t)];
        const vquad place = vquad_load(fields->scratch.now + t);
        const vsymmetric own = load_operator(fields, t);
        vvec3 bend = {0};
        for (size_t k = 0; k < 3; k++)
            bend = vvec3_add_scaled(bend, v_weight(fields, t, k),
                                    load_edge(fields, t, k, place, own).bend);
        vvec3_store(&couplings->bend, tvs_lane_of(t), vvec3_flush(bend));
    }
}

const tvs_crease_kernels TVS_KERNELS(tvs_fit_creases) = {locate, weigh, diffuse, shrink, couple};
