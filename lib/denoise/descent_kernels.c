/* The descent on the fit's energy, and the part of its weights that lies on the vertices. */
#include "denoise/prefetch.h"
#include "denoise/vfacet.h"

/* A step is STEP times the gradient over a diagonal bound on the Hessian, and the heavy ball is
 * stable up to 2 (1 + MOMENTUM). A tie couples a normal with corners, which the bound splits by
 * (a + b)^2 <= 2 a^2 + 2 b^2. */
static const float STEP = 3.4F;
static const float MOMENTUM = 0.78F;

/* Of Student's distribution, by which vertices are trusted: its tails make room for outliers. */
static const float DEGREES_OF_FREEDOM = 6;

/* Settling keeps a triangle higher than this many deviations of the noise, but leaves it free from
 * a fraction of its size up. Lower ones may have been folded by the noise. */
static const float LEAST_HEIGHT_IN_NOISE = 2;
static const float LEAST_HEIGHT = 0.35F;

V_INLINE void hand_to_corner(const tvs_fields *fields, size_t t, size_t k, vquad what)
{
    vquad_store(fields->corners + tvs_corner_slot(t, k), what);
}

V_INLINE vquad collect_from_corners(const tvs_fields *fields, size_t v)
{
    const tvs_surface *surface = fields->surface;
    const size_t *range = surface->first_row + tvs_chunk_of(v);
    vquad sum = {0};
    for (size_t row = range[0]; row < range[1]; row++)
        sum = vquad_add(sum, vquad_gather(fields->corners, surface->rows[row] + tvs_lane_of(v)));
    return sum;
}

/* The larger eigenvalue of sum arm arm^T. */
V_INLINE vfloat largest_moment(const vfacet *facet)
{
    const vfloat a = vvec3_dot(facet->arms[0], facet->arms[0]);
    const vfloat b = vvec3_dot(facet->arms[1], facet->arms[1]);
    const vfloat c = vvec3_dot(facet->arms[0], facet->arms[1]);
    const vfloat mean = a + b + c, determinant = 3 * (a * b - c * c);
    return mean + v_sqrt(v_max(mean * mean - determinant, v_splat(0)));
}

/* dE/dn = stiffness (sum weight (n - neighbour) - bend) + tie / size^2 sum (n . arm) arm
 * dE/dcorner = tie / size^2 (n . arm) n */
static void turn(void *context, tvs_block block)
{
    const tvs_fields *fields = context;
    for (size_t t = block.begin; t < block.end; t += TVS_LANES) {
        tvs_prefetch_for_turn(fields, t);
        const tvs_couplings *couplings = &fields->couplings[tvs_chunk_of(t)];
        const vvec3 normal = v_normal(fields, t);
        vvec3 gradient = vvec3_scale(v_splat(-1), vvec3_load(&couplings->bend, tvs_lane_of(t)));
        vfloat weights = v_splat(1e-6F); /* so that the bound is never 0 */
        V_EACH_OF_THREE(k)
        {
            const vvec3 neighbour = vvec3_of(v_neighbour(fields, fields->normals.now, t, k));
            weights += v_weight(fields, t, k);
            gradient =
                vvec3_add_scaled(gradient, v_weight(fields, t, k), vvec3_sub(normal, neighbour));
        }
        gradient = vvec3_scale(v_splat(fields->stiffness), gradient);

        const vfacet facet = vfacet_load(fields, t);
        const vfloat tie = fields->tie * v_inverse_size(fields, t);
        V_EACH_OF_THREE(k)
        {
            const vfloat tension = tie * vvec3_dot(normal, facet.arms[k]);
            gradient = vvec3_add_scaled(gradient, tension, facet.arms[k]);
            hand_to_corner(fields, t, k, vquad_of(vvec3_scale(tension, normal), tension));
        }

        const vfloat bound = 2 * fields->stiffness * weights + 2 * tie * largest_moment(&facet);
        const vvec3 last = vvec3_sub(normal, vvec3_of(vquad_load(fields->normals.before + t)));
        const vvec3 step =
            vvec3_add_scaled(vvec3_scale(v_splat(MOMENTUM), last), -STEP / bound, gradient);
        const vvec3 next = vvec3_add(normal, v_project(normal, step));
        vquad_store(fields->normals.before + t,
                    vquad_of(vvec3_flush(vvec3_scale(1 / vvec3_norm(next), next)), v_splat(0)));
    }
}

/* Each corner's way to a larger triangle is the opposite side turned by the normal.
 * Gives the multiple of those ways that would bring the triangle to its least height. */
V_INLINE vfloat lack_of_area(const tvs_fields *fields, size_t t, const vfacet *facet,
                             const vvec3 ways[3])
{
    const vfloat height =
        v_min(LEAST_HEIGHT_IN_NOISE * v_sqrt(v_load(fields->misfits + t)), v_splat(LEAST_HEIGHT));
    const vfloat least = height / v_inverse_size(fields, t);
    const vfloat twice_area = 1.5F * vvec3_dot(ways[0], facet->arms[0]);
    vfloat slope = least; /* never 0 */
    V_EACH_OF_THREE(k) slope += vvec3_dot(ways[k], ways[k]);
    return v_max(least - twice_area, v_splat(0)) / slope;
}

static void pull(void *context, tvs_block block)
{
    const tvs_settling *job = context;
    const tvs_fields *fields = job->fields;
    for (size_t t = block.begin; t < block.end; t += TVS_LANES) {
        const tvs_footings *footings = &job->footings[tvs_chunk_of(t)];
        const vvec3 normal = v_normal(fields, t);
        const vfacet facet = vfacet_load(fields, t);
        const vfloat above_plane =
            v_load(footings->flat + tvs_lane_of(t)) *
            (vvec3_dot(normal, facet.drift) - v_load(footings->level + tvs_lane_of(t)));
        vvec3 ways[3];
        V_EACH_OF_THREE(k)
        {
            const vvec3 opposite = vvec3_sub(facet.arms[(k + 2) % 3], facet.arms[(k + 1) % 3]);
            ways[k] = vvec3_cross(normal, opposite);
        }
        const vfloat lack = lack_of_area(fields, t, &facet, ways);
        const vfloat tie = fields->tie * v_inverse_size(fields, t);
        V_EACH_OF_THREE(k)
        {
            const vfloat height = vvec3_dot(normal, facet.arms[k]) + above_plane;
            const vvec3 excess = vvec3_add_scaled(vvec3_scale(height, normal), -lack, ways[k]);
            hand_to_corner(fields, t, k, vquad_of(vvec3_scale(tie, excess), tie));
        }
    }
}

/* dE/dmove = anchor move + the gradients of its corners. No step is longer than a side, which
 * keeps the moves finite whatever the normals do. */
static void move(void *context, tvs_block block)
{
    const tvs_fields *fields = context;
    for (size_t v = block.begin; v < block.end; v += TVS_LANES) {
        tvs_anchors *anchors = &fields->anchors[tvs_chunk_of(v)];
        const size_t lane = tvs_lane_of(v);
        const vquad moved = vquad_load(fields->moves + v);
        const vvec3 gradient = vvec3_add_scaled(vvec3_of(collect_from_corners(fields, v)),
                                                v_load(anchors->anchor + lane), vvec3_of(moved));
        const vvec3 coasting = vvec3_scale(v_splat(MOMENTUM), vvec3_load(&anchors->velocity, lane));
        vvec3 velocity = vvec3_add_scaled(coasting, -v_load(anchors->step + lane), gradient);
        const vfloat strides = vvec3_dot(velocity, velocity) * v_load(anchors->inverse_size + lane);
        velocity = vvec3_flush(vvec3_scale(1 / v_max(strides, v_splat(1)), velocity));
        vvec3_store(&anchors->velocity, lane, velocity);
        vquad_store(fields->moves + v, vquad_of(vvec3_add(vvec3_of(moved), velocity), moved.w));
    }
}

static void share(void *context, tvs_block block)
{
    const tvs_fields *fields = context;
    for (size_t t = block.begin; t < block.end; t += TVS_LANES) {
        const vfloat inverse_size = v_inverse_size(fields, t);
        const vquad shared = {
            .x = inverse_size, .y = v_load(fields->misfits + t) / inverse_size, .w = v_splat(1)};
        V_EACH_OF_THREE(k) hand_to_corner(fields, t, k, shared);
    }
}

/* trust = (nu + 1) / (nu + move^2 / variance), and anchor = trust / size^2 */
static void anchor(void *context, tvs_block block)
{
    const tvs_fields *fields = context;
    for (size_t v = block.begin; v < block.end; v += TVS_LANES) {
        tvs_anchors *anchors = &fields->anchors[tvs_chunk_of(v)];
        const size_t lane = tvs_lane_of(v);
        const vquad sum = collect_from_corners(fields, v);
        const vfloat padding = v_keep(V_MASK(sum.w == 0), v_splat(1));
        const vfloat degree = sum.w + padding, inverse_sizes = sum.x + padding;
        const vfloat variance = (sum.y + padding) / degree;
        const vvec3 moved = vvec3_of(vquad_load(fields->moves + v));
        const vfloat trust = (DEGREES_OF_FREEDOM + 1) * variance /
                             (DEGREES_OF_FREEDOM * variance + vvec3_dot(moved, moved));
        const vfloat anchored = trust * inverse_sizes / degree;
        vquad_store(fields->moves + v, vquad_of(moved, trust));
        v_store(anchors->anchor + lane, anchored);
        v_store(anchors->inverse_size + lane, inverse_sizes / degree);
        v_store(anchors->step + lane, STEP * v_load(anchors->mobile + lane) /
                                          (anchored + 2 * fields->tie * inverse_sizes));
    }
}

static void measure(void *context, tvs_block block)
{
    const tvs_fields *fields = context;
    for (size_t t = block.begin; t < block.end; t += TVS_LANES) {
        const vvec3 normal = v_normal(fields, t);
        vfloat squares = v_splat(0), trust = v_splat(0);
        V_EACH_OF_THREE(k)
        {
            const vquad moved = v_corner_move(fields, t, k);
            const vfloat distance = v_flush(vvec3_dot(normal, vvec3_of(moved)));
            squares += moved.w * distance * distance;
            trust += moved.w;
        }
        vquad_store(fields->scratch.now + t,
                    (vquad){.x = squares * v_inverse_size(fields, t) / 3, .y = trust / 3});
    }
}

const tvs_descent_kernels TVS_KERNELS(tvs_fit_descent) = {turn, pull, move, share, anchor, measure};
