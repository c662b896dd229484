#include "atv/kernels.h"
#include "atv/vrow.h"
#include "geometry/vsphere.h"

static void angles(const tvs_relaxation *relaxation, size_t node, float *row)
{
    const tvs_problem *problem = relaxation->problem;
    const vec3 n = problem->normals[node];
    const vvec3 normal = {v_splat((float)n.x), v_splat((float)n.y), v_splat((float)n.z)};
    const size_t width = relaxation->width;
    const float *x = relaxation->directions, *y = x + width, *z = y + width, *padding = z + width;
    const bool unoriented = problem->unoriented,
               squared = problem->cost == TVSEG_COST_SQUARED_ANGLE;
    for (size_t l = 0; l < width; l += TVS_LANES) {
        const vvec3 label = {v_load(x + l), v_load(y + l), v_load(z + l)};
        const vfloat angle = unoriented ? v_line_angle(normal, label) : v_angle(normal, label);
        v_store(row + l, v_max(squared ? angle * angle : angle, v_load(padding + l)));
    }
}

static size_t least(const float *row, size_t width)
{
    vfloat lowest = v_load(row), places = v_ramp();
    for (size_t l = TVS_LANES; l < width; l += TVS_LANES) {
        places = v_select(V_MASK(v_load(row + l) < lowest), v_ramp() + (float)l, places);
        lowest = v_min(lowest, v_load(row + l));
    }
    return v_place_of_least(lowest, places);
}

static void rescale(float *row, size_t width, float shift, float scale)
{
    for (size_t l = 0; l < width; l += TVS_LANES) {
        const vfloat cost = v_load(row + l);
        v_store(row + l, v_select(V_MASK(cost < TVS_BARRED), scale * (cost - shift), cost));
    }
}

const tvs_load_kernels TVS_KERNELS(tvs_load) = {angles, least, rescale};
