/* Fits in closed form: the plane, and the curvatures that start the other kinds. */
#include "geometry/eigen.h"
#include "primitives/fit.h"

vec3 tvs_samples_centroid(tvs_samples samples)
{
    vec3 sum = {0};
    double weight = 0;
    for (size_t i = 0; i < samples.count; i++) {
        sum = vec3_add_scaled(sum, samples.of[i].weight, samples.of[i].point);
        weight += samples.of[i].weight;
    }
    return vec3_scale(1 / weight, sum);
}

tvs_fit tvs_fit_plane(tvs_samples samples)
{
    const vec3 centroid = tvs_samples_centroid(samples);
    tvs_symmetric scatter = {0};
    for (size_t i = 0; i < samples.count; i++) {
        const vec3 a = vec3_sub(samples.of[i].point, centroid);
        const vec3 b = vec3_scale(samples.of[i].weight, a);
        scatter =
            (tvs_symmetric){scatter.xx + a.x * b.x, scatter.xy + a.x * b.y, scatter.xz + a.x * b.z,
                            scatter.yy + a.y * b.y, scatter.yz + a.y * b.z, scatter.zz + a.z * b.z};
    }
    double values[3];
    vec3 vectors[3];
    tvs_surface plane = tvs_plane_through(centroid, samples.of[0].normal);
    if (tvs_eigen(scatter, values, vectors))
        plane.frame = (tvs_frame){vectors[2], vec3_cross(vectors[0], vectors[2]), vectors[0]};
    return (tvs_fit){plane, tvs_misfit(&plane, samples)};
}

static const tvs_sample *find_middle(tvs_samples samples)
{
    const vec3 centroid = tvs_samples_centroid(samples);
    const tvs_sample *middle = samples.of;
    double least = INFINITY;
    for (size_t i = 0; i < samples.count; i++) {
        const vec3 offset = vec3_sub(samples.of[i].point, centroid);
        if (vec3_dot(offset, offset) < least) {
            least = vec3_dot(offset, offset);
            middle = &samples.of[i];
        }
    }
    return middle;
}

/* The means and covariances of the places p and the normals n, both in a tangent plane. */
typedef struct moments {
    vec2 p, n;
    double pxx, pxy, pyy, nxx, nxy, nyy; /* nxy is that of n_x p_y + n_y p_x */
} moments;

static moments take_moments(tvs_samples samples, const tvs_surface *tangent)
{
    moments m = {0};
    const double share = 1 / (double)samples.count;
    for (size_t i = 0; i < samples.count; i++) {
        const vec3 offset = vec3_sub(samples.of[i].point, tangent->origin);
        const vec2 p = tvs_frame_flatten(&tangent->frame, offset);
        const vec2 n = vec2_scale(share, tvs_frame_flatten(&tangent->frame, samples.of[i].normal));
        m.p = vec2_add_scaled(m.p, share, p);
        m.n = vec2_add(m.n, n);
        m.pxx += share * p.x * p.x, m.pxy += share * p.x * p.y, m.pyy += share * p.y * p.y;
        m.nxx += n.x * p.x, m.nxy += n.x * p.y + n.y * p.x, m.nyy += n.y * p.y;
    }
    m.pxx -= m.p.x * m.p.x, m.pxy -= m.p.x * m.p.y, m.pyy -= m.p.y * m.p.y;
    m.nxx -= m.n.x * m.p.x, m.nxy -= m.n.x * m.p.y + m.n.y * m.p.x, m.nyy -= m.n.y * m.p.y;
    return m;
}

/* Fits n = n0 - S p with a symmetric shape operator S. On a cylinder or a sphere that is exact,
 * however far round the samples go. */
tvs_surface tvs_guess_surface(tvs_samples samples)
{
    const tvs_sample *middle = find_middle(samples);
    const tvs_surface tangent = tvs_plane_through(middle->point, middle->normal);
    const moments m = take_moments(samples, &tangent);
    const double ridge = 1e-9 * (m.pxx + m.pyy) + 1e-100; /* for samples on a line */
    const double a = m.pxx + ridge, b = m.pxy, d = m.pyy + ridge;
    const double sxy = (b * (m.nxx / a + m.nyy / d) - m.nxy) / ((a + d) * (1 - b / a * b / d));
    const double sxx = -(m.nxx + b * sxy) / a, syy = -(m.nyy + b * sxy) / d;

    const vec2 n0 = vec2_add(m.n, (vec2){sxx * m.p.x + sxy * m.p.y, sxy * m.p.x + syy * m.p.y});
    const vec3 normal = vec3_unit(tvs_frame_to_world(&tangent.frame, (vec3){n0.x, n0.y, 1}));
    const tvs_frame frame = tvs_frame_carry(&tangent.frame, normal);

    const double mean = (sxx + syy) / 2, sign = mean < 0 ? -1 : 1;
    const double spread = sign * hypot((sxx - syy) / 2, sxy);
    const double angle = atan2(sign * 2 * sxy, sign * (sxx - syy)) / 2;
    const vec3 x = tvs_frame_tangent(&frame, (vec2){cos(angle), sin(angle)});
    return (tvs_surface){
        .kind = TVSEG_SHAPE_TORUS,
        .origin = middle->point,
        .frame = {x, vec3_cross(normal, x), normal},
        .profile = mean - spread,
        .parallel = {0, mean + spread},
    };
}
