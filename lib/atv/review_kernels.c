#include <float.h>

#include "atv/kernels.h"
#include "atv/vrow.h"

/* A sum of k rounded products of rounded factors is off by less than (k + 4) eps times the sum of
 * their sizes. Taking that off each price keeps the bound valid in single precision. */
V_INLINE float least_price(layout all, size_t node, size_t degree)
{
    const size_t begin = all.first_arc[node];
    const vfloat allowance = v_splat(-FLT_EPSILON * (float)(int)(degree + 4));
    vfloat lowest = v_splat(TVS_BARRED);
    for (size_t l = 0; l < all.width; l += TVS_LANES) {
        vfloat price = v_load(all.costs + node * all.width + l), size = v_abs(price);
        for (size_t k = 0; k < degree; k++) {
            const vfloat term =
                all.shares[begin + k] * v_load(all.flow + all.arcs[begin + k].edge * all.width + l);
            price += term;
            size += v_abs(term);
        }
        lowest = v_min(lowest, v_fma(allowance, size, price));
    }
    return v_first(v_least(lowest));
}

static size_t propose(const float *phi, const float *bias, size_t width)
{
    vfloat highest = v_splat(0), places = v_splat(0);
    for (size_t l = 0; l < width; l += TVS_LANES) {
        const vfloat score = v_load(phi + l) * v_load(bias + l);
        places = v_select(V_MASK(score > highest), v_ramp() + (float)(int)l, places);
        highest = v_max(highest, score);
    }
    return v_place_of_least(-highest, places);
}

static void judge(const tvs_review *review, const uint32_t *nodes, size_t count)
{
    const layout all = layout_of(review->relaxation, review->relaxation->width);
    const tvs_review out = *review;
    const double *units = review->relaxation->units;
    for (size_t i = 0; i < count; i++) {
        const size_t n = nodes[i], begin = all.first_arc[n], end = all.first_arc[n + 1];
        out.bounds[n] = units[n] * (is_usual(begin, end) ? least_price(all, n, USUAL_DEGREE)
                                                         : least_price(all, n, end - begin));
        const float *phi = all.assignment + n * all.width;
        uint16_t *proposal = &out.rounding.proposals[n];
        if (phi[*proposal] < TVS_DECIDED)
            *proposal = (uint16_t)propose(phi, out.bias, all.width);
        out.touched[n] = phi[*proposal] < TVS_DECIDED;
    }
}

static float relaxed_energy(const tvs_relaxation *relaxation, size_t node)
{
    const layout all = layout_of(relaxation, relaxation->width);
    const float *phi = all.assignment + node * all.width;
    vfloat sum = v_splat(0), mass = sum;
    for (size_t l = 0; l < all.width; l += TVS_LANES) {
        sum = v_fma(v_load(all.costs + node * all.width + l), v_load(phi + l), sum);
        mass += v_load(phi + l);
    }
    if (!(fabsf(v_sum(mass) - 1) < 1e-3F)) /* a very long step has lost the 1 in its rounding */
        return INFINITY;
    for (size_t a = all.first_arc[node]; a < all.first_arc[node + 1]; a++) {
        const float *other = all.assignment + all.arcs[a].node * all.width;
        vfloat jump = v_splat(0);
        for (size_t l = 0; l < all.width; l += TVS_LANES)
            jump += v_abs(v_load(phi + l) - v_load(other + l));
        sum += fabsf(all.shares[a]) / 2 * jump;
    }
    return v_sum(sum);
}

const tvs_review_kernels TVS_KERNELS(tvs_review) = {judge, relaxed_energy};
