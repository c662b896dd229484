#include "karcher/mean.h"

enum { MAX_STEPS = 200, MAX_LEVELLING_STEPS = 8, MAX_HALVINGS = 40 };

static const double LONGEST_STEP = 1;
static const double TRUSTED_STEP = 1e-6; /* below it, rounding hides the fall in energy */
static const double LAST_STEP = 3e-8;    /* Newton's next step would be about its square */
static const double FLAT = 1e-7;         /* a curvature that counts as none */

/* The energy sum_i w_i t_i^2 / 2 to second order at a point, in a basis of its tangent plane. */
typedef struct expansion {
    vec3 point, basis[2];
    double energy, pull[2], xx, xy, yy;
} expansion;

/* t cot t: how half the squared distance curves across the geodesic. Along it, that is 1. */
static double cross_curvature(tvs_bearing bearing, double angle)
{
    if (angle == 0)
        return 1;
    return angle * bearing.cosine / (bearing.sine > 0 ? bearing.sine : FLAT);
}

static void add_point(expansion *at, vec3 point, double weight)
{
    const tvs_bearing bearing = tvs_sphere_bearing(at->point, point);
    const double angle = atan2(bearing.sine, bearing.cosine);
    const double across = cross_curvature(bearing, angle);
    const double x = vec3_dot(bearing.direction, at->basis[0]);
    const double y = vec3_dot(bearing.direction, at->basis[1]);
    at->energy += weight * angle * angle / 2;
    at->pull[0] += weight * angle * x;
    at->pull[1] += weight * angle * y;
    at->xx += weight * (x * x + across * y * y);
    at->xy += weight * (1 - across) * x * y;
    at->yy += weight * (y * y + across * x * x);
}

static expansion expand(tvs_mixture mixture, vec3 point)
{
    expansion at = {.point = point};
    tvs_sphere_basis(point, at.basis);
    for (size_t i = 0; i < mixture.count; i++)
        if (mixture.weights[i] > 0)
            add_point(&at, mixture.points[i], mixture.weights[i]);
    return at;
}

static vec3 tangent(const expansion *at, double x, double y)
{
    return vec3_add_scaled(vec3_scale(x, at->basis[0]), y, at->basis[1]);
}

/* The Hessian's eigenvectors, with the curvature and the pull along each. The softer is last. */
typedef struct axes {
    vec3 direction[2];
    double curvature[2], pull[2];
} axes;

static axes principal_axes(const expansion *at)
{
    const double mean = (at->xx + at->yy) / 2, spread = hypot(at->xx - mean, at->xy);
    const double turn = atan2(at->xy, at->xx - mean) / 2, c = cos(turn), s = sin(turn);
    return (axes){{tangent(at, c, s), tangent(at, -s, c)},
                  {mean + spread, mean - spread},
                  {c * at->pull[0] + s * at->pull[1], c * at->pull[1] - s * at->pull[0]}};
}

/* Newton's step with the curvatures taken by size. From a saddle or a peak, the way down. */
static vec3 descending_step(const expansion *at)
{
    const double determinant = at->xx * at->yy - at->xy * at->xy;
    if (at->xx > 0 && determinant > FLAT)
        return tangent(at, (at->yy * at->pull[0] - at->xy * at->pull[1]) / determinant,
                       (at->xx * at->pull[1] - at->xy * at->pull[0]) / determinant);
    const axes a = principal_axes(at);
    vec3 step = {0};
    for (int i = 0; i < 2; i++)
        step = vec3_add_scaled(step, a.pull[i] / fmax(fabs(a.curvature[i]), FLAT), a.direction[i]);
    return a.curvature[1] < -FLAT && vec3_norm(step) < TRUSTED_STEP ? a.direction[1] : step;
}

/* Newton's step with the curvatures as they are. It stays put along a flat axis. */
static vec3 levelling_step(const expansion *at)
{
    const axes a = principal_axes(at);
    vec3 step = {0};
    for (int i = 0; i < 2; i++)
        step = vec3_add_scaled(step, a.pull[i] * a.curvature[i] / (pow(a.curvature[i], 2) + FLAT),
                               a.direction[i]);
    return step;
}

/* Halves the step until the energy falls. False if it never does. */
static bool descend(tvs_mixture mixture, expansion *at, vec3 step)
{
    const double length = vec3_norm(step);
    double scale = length > LONGEST_STEP ? LONGEST_STEP / length : 1;
    for (int i = 0; i < MAX_HALVINGS; i++, scale /= 2) {
        const expansion next = expand(mixture, tvs_sphere_exp(at->point, vec3_scale(scale, step)));
        if (next.energy < at->energy || length < TRUSTED_STEP) {
            *at = next;
            return true;
        }
    }
    return false;
}

vec3 tvs_karcher_mean_from(tvs_mixture mixture, vec3 start)
{
    if (mixture.count == 1)
        return mixture.points[0];
    expansion at = expand(mixture, start);
    for (int i = 0; i < MAX_STEPS; i++) {
        const vec3 step = descending_step(&at);
        if (vec3_dot(step, step) < LAST_STEP * LAST_STEP)
            return vec3_unit(vec3_add(at.point, step));
        if (!descend(mixture, &at, step))
            break;
    }
    return at.point;
}

vec3 tvs_karcher_stationary_from(tvs_mixture mixture, vec3 start)
{
    if (mixture.count == 1)
        return mixture.points[0];
    expansion at = expand(mixture, start);
    for (int i = 0; i < MAX_LEVELLING_STEPS && hypot(at.pull[0], at.pull[1]) > 1e-13; i++) {
        const vec3 step = levelling_step(&at);
        if (vec3_norm(step) > LONGEST_STEP)
            break;
        at = expand(mixture, tvs_sphere_exp(at.point, step));
    }
    return hypot(at.pull[0], at.pull[1]) < FLAT ? at.point : tvs_karcher_mean_from(mixture, start);
}

/* Points in an open hemisphere have one local mean in it, and that is the best (Afsari 2011). */
static bool all_in_hemisphere(tvs_mixture mixture, vec3 pole)
{
    for (size_t i = 0; i < mixture.count; i++)
        if (mixture.weights[i] > 0 && vec3_dot(pole, mixture.points[i]) <= 0)
            return false;
    return true;
}

static vec3 euclidean_mean(tvs_mixture mixture)
{
    vec3 sum = {0};
    for (size_t i = 0; i < mixture.count; i++)
        sum = vec3_add_scaled(sum, mixture.weights[i], mixture.points[i]);
    return vec3_normalise(&sum) ? sum : mixture.points[0];
}

vec3 tvs_karcher_mean(tvs_mixture mixture)
{
    const vec3 first = tvs_karcher_mean_from(mixture, euclidean_mean(mixture));
    if (all_in_hemisphere(mixture, first))
        return first;
    static const double sides[] = {-1, 0, 1};
    expansion best = expand(mixture, first);
    for (int i = 0; i < 27; i++) { /* the faces, edges and corners of a cube */
        vec3 start = {sides[i % 3], sides[i / 3 % 3], sides[i / 9]};
        if (!vec3_normalise(&start))
            continue;
        const expansion found = expand(mixture, tvs_karcher_mean_from(mixture, start));
        if (found.energy < best.energy)
            best = found;
    }
    return best.point;
}

double tvs_karcher_curvature(tvs_mixture mixture, vec3 m)
{
    double sum = 0;
    for (size_t i = 0; i < mixture.count; i++) {
        const tvs_bearing bearing = tvs_sphere_bearing(m, mixture.points[i]);
        sum += mixture.weights[i] * cross_curvature(bearing, atan2(bearing.sine, bearing.cosine));
    }
    return sum;
}
