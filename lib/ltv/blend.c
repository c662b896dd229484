/* A point m is the true mean of up to three labels g exactly when it lies in their cone,
 * m = sum c g with c >= 0. The weights are then proportional to c / h(m.g), and the curvature
 * sum phi t cot t is 1 / sum (c / h). So a pair can be made exact without iterating. */
#include "ltv/blend.h"

#define LEAST_CURVATURE 1e-2
#define LEAST_WEIGHT 1e-6
#define LEAST_VOLUME 1e-9

/* The cosine of the angle by which closing may move a centre. */
#define NEARBY 0.99

/* h = t / sin t */
static double stretch_between(vec3 a, vec3 b)
{
    const double sine = vec3_norm(vec3_cross(a, b)), cosine = vec3_dot(a, b);
    return sine > 1e-8 || cosine < 0 ? atan2(sine, cosine) / sine : 1;
}

static void drop_traces(tvs_qp_solution *mixture)
{
    size_t kept = 0;
    for (size_t i = 0; i < mixture->count; i++)
        if (mixture->weights[i] > LEAST_WEIGHT) {
            mixture->labels[kept] = mixture->labels[i];
            mixture->weights[kept++] = mixture->weights[i];
        }
    mixture->count = kept;
}

/* The c of the point in the span of two or three labels that is nearest to m, by Cramer's rule.
 * False if that is outside their cone. */
static bool locate(vec3 m, const vec3 *points, size_t count, double *coordinates)
{
    const vec3 axes[3] = {points[0], points[1],
                          count == 3 ? points[2] : vec3_cross(points[0], points[1])};
    const double volume = vec3_dot(axes[0], vec3_cross(axes[1], axes[2]));
    if (fabs(volume) < LEAST_VOLUME)
        return false;
    for (size_t i = 0; i < count; i++) {
        coordinates[i] = vec3_dot(m, vec3_cross(axes[(i + 1) % 3], axes[(i + 2) % 3])) / volume;
        if (!(coordinates[i] > 0))
            return false;
    }
    return true;
}

/* Sets the centre and the weights from c, if they make a clear minimum near the old centre. */
static bool settle(tvs_blend *blend, const vec3 *points, const double *coordinates,
                   double least_cosine)
{
    tvs_qp_solution *mixture = &blend->mixture;
    vec3 sum = {0, 0, 0};
    for (size_t i = 0; i < mixture->count; i++)
        sum = vec3_add_scaled(sum, coordinates[i], points[i]);
    if (!(vec3_dot(sum, blend->centre) > NEARBY * vec3_norm(sum)))
        return false;
    blend->centre = vec3_unit(sum);
    double total = 0;
    for (size_t i = 0; i < mixture->count; i++) {
        if (vec3_dot(blend->centre, points[i]) < least_cosine)
            return false;
        mixture->weights[i] = coordinates[i] / stretch_between(blend->centre, points[i]);
        total += mixture->weights[i];
    }
    for (size_t i = 0; i < mixture->count; i++)
        mixture->weights[i] /= total;
    return vec3_norm(sum) > LEAST_CURVATURE * total;
}

bool tvs_blend_close(tvs_blend *blend, const tvs_problem *problem)
{
    tvs_qp_solution *mixture = &blend->mixture;
    drop_traces(mixture);
    vec3 points[TVS_QP_SUPPORT] = {{0, 0, 0}};
    for (size_t i = 0; i < mixture->count; i++)
        points[i] = tvs_blend_point(problem, blend->centre, mixture->labels[i]);
    if (mixture->count == 1) {
        *blend = (tvs_blend){{1, {mixture->labels[0]}, {1}}, points[0]};
        return true;
    }
    double coordinates[TVS_QP_SUPPORT] = {0};
    if (!locate(blend->centre, points, mixture->count, coordinates))
        for (size_t i = 0; i < mixture->count; i++) /* keep the weights instead of the centre */
            coordinates[i] = mixture->weights[i] * stretch_between(blend->centre, points[i]);
    return settle(blend, points, coordinates, problem->unoriented ? 1e-9 : -0.999);
}
