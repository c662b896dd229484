/* Every build of the kernels against finite differences of the energy, and against closed forms. */
#include "rig.h"

enum { MOST = 128 };

static vec3 shape_operator_times(const tvs_fields *fields, size_t t, vec3 a)
{
    const tvs_quad d = fields->diagonal.now[t], m = fields->mixed.now[t];
    return (vec3){d.x * a.x + m.z * a.y + m.y * a.z, m.z * a.x + d.y * a.y + m.x * a.z,
                  m.y * a.x + m.x * a.y + d.z * a.z};
}

/* The energy of fields.h once more: in doubles, and from the mesh's own positions. */
typedef struct model {
    const rig *r;
    vec3 normals[MOST], moves[MOST];
    vec3 bends[MOST][3]; /* S span, which the descent holds fixed */
} model;

static vec3 corner_of(const model *m, size_t t, size_t k)
{
    const size_t v = tvs_surface_corner(&m->r->surface, t, k);
    const vec3 position = m->r->mesh->positions[m->r->surface.vertices[v]];
    return vec3_add_scaled(m->moves[v], 1 / m->r->mesh->scale, position);
}

static vec3 centroid_of(const model *m, size_t t)
{
    return vec3_scale(
        1.0 / 3, vec3_add(corner_of(m, t, 0), vec3_add(corner_of(m, t, 1), corner_of(m, t, 2))));
}

static void load_unknowns(model *m)
{
    for (size_t t = 0; t < m->r->surface.triangle_count; t++)
        m->normals[t] = vec3_unit(vec3_of_quad(m->r->fields.normals.now[t]));
    for (size_t v = 0; v < m->r->surface.vertex_count; v++)
        m->moves[v] = vec3_of_quad(m->r->fields.moves[v]);
}

static void load_bends(model *m)
{
    for (size_t t = 0; t < m->r->surface.triangle_count; t++)
        for (size_t k = 0; k < 3; k++) {
            const size_t other = tvs_surface_neighbour(&m->r->surface, t, k);
            const vec3 half = vec3_scale(0.5, vec3_sub(centroid_of(m, t), centroid_of(m, other)));
            m->bends[t][k] = vec3_add(shape_operator_times(&m->r->fields, t, half),
                                      shape_operator_times(&m->r->fields, other, half));
        }
}

static double energy(const model *m)
{
    const tvs_fields *fields = &m->r->fields;
    double sum = 0;
    for (size_t v = 0; v < m->r->surface.vertex_count; v++)
        sum += fields->anchors[tvs_chunk_of(v)].anchor[tvs_lane_of(v)] *
               vec3_dot(m->moves[v], m->moves[v]);
    for (size_t t = 0; t < m->r->surface.triangle_count; t++)
        for (size_t k = 0; k < 3; k++) {
            const vec3 arm = vec3_sub(corner_of(m, t, k), centroid_of(m, t));
            const vec3 other = m->normals[tvs_surface_neighbour(&m->r->surface, t, k)];
            const vec3 residual = vec3_sub(vec3_sub(m->normals[t], other), m->bends[t][k]);
            sum += pow(vec3_dot(m->normals[t], arm), 2) * fields->tie *
                   tvs_fields_inverse_size(fields, t);
            sum += vec3_dot(residual, residual) * fields->stiffness *
                   tvs_fields_weight(fields, t, k) / 2; /* each edge comes twice */
        }
    return sum / 2;
}

static vec3 gradient_by(model *m, vec3 *unknown)
{
    const double step = 1e-5;
    const vec3 start = *unknown, axes[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    vec3 gradient = {0};
    for (size_t k = 0; k < 3; k++) {
        *unknown = vec3_add_scaled(start, step, axes[k]);
        const double above = energy(m);
        *unknown = vec3_add_scaled(start, -step, axes[k]);
        gradient = vec3_add_scaled(gradient, (above - energy(m)) / (2 * step), axes[k]);
    }
    *unknown = start;
    return gradient;
}

static vec3 tangential(vec3 normal, vec3 a)
{
    return vec3_add_scaled(a, -vec3_dot(a, normal), normal);
}

/* A holed, noisy sphere, partly fitted so that no term is trivial, and then brought to rest. */
static void open_midway(rig *r, model *m, int build)
{
    shape s = with_noise(shape_sphere(45), 0.15, 3);
    shape_punch_holes(&s, 3, 1);
    open_rig(r, s, build);
    reweigh(&r->fields);
    tvs_fields_descend(&r->fields, 3, 1);
    reweigh(&r->fields);
    memcpy(r->fields.normals.before, r->fields.normals.now,
           r->surface.padded_triangles * sizeof(tvs_quad));
    for (size_t c = 0; c < tvs_chunk_of(r->surface.padded_vertices); c++)
        r->fields.anchors[c].velocity = (tvs_vectors){0};
    m->r = r;
    load_unknowns(m);
    load_bends(m);
}

TEST_LOOP(a_step_from_rest_goes_down_the_gradient, BUILDS)
{
    rig r;
    model m;
    open_midway(&r, &m, _i);
    tvs_fields_descend(&r.fields, 1, 1);
    for (size_t v = 0; v < r.surface.vertex_count; v++) {
        const double step = r.fields.anchors[tvs_chunk_of(v)].step[tvs_lane_of(v)];
        const vec3 expected = vec3_add_scaled(m.moves[v], -step, gradient_by(&m, &m.moves[v]));
        ck_assert_double_lt(vec3_norm(vec3_sub(vec3_of_quad(r.fields.moves[v]), expected)), 1e-5);
    }
    for (size_t t = 0; t < r.surface.triangle_count; t++) {
        const vec3 gradient = tangential(m.normals[t], gradient_by(&m, &m.normals[t]));
        const vec3 turn = tangential(m.normals[t], vec3_of_quad(r.fields.normals.now[t]));
        ck_assert_double_lt(vec3_norm(vec3_add(vec3_unit(turn), vec3_unit(gradient))), 1e-3);
    }
    close_rig(&r);
}

TEST_LOOP(the_descent_ends_where_the_gradient_vanishes, BUILDS)
{
    rig r;
    model m;
    open_midway(&r, &m, _i);
    const double start = energy(&m);
    tvs_fields_descend(&r.fields, 400, 1);
    load_unknowns(&m);
    ck_assert_double_lt(energy(&m), start);
    for (size_t v = 0; v < r.surface.vertex_count; v++)
        ck_assert_double_lt(vec3_norm(gradient_by(&m, &m.moves[v])), 1e-3);
    for (size_t t = 0; t < r.surface.triangle_count; t++)
        ck_assert_double_lt(vec3_norm(tangential(m.normals[t], gradient_by(&m, &m.normals[t]))),
                            1e-3);
    close_rig(&r);
}

TEST_LOOP(the_shape_operator_of_a_cylinder_is_its_curvature_around, BUILDS)
{
    rig r;
    shape s = open_cylinder(40, 12);
    shape_turn(&s, 5);
    vec3 axis = {0, 0, 1};
    shape_turn_vector((double *)&axis, 5);
    open_rig(&r, s, _i);
    for (int i = 0; i < 12; i++)
        reweigh(&r.fields);
    const double curvature = r.mesh->scale;
    for (size_t t = 0; t < r.surface.triangle_count; t++) {
        const vec3 around = vec3_cross(axis, vec3_of_quad(r.fields.normals.now[t]));
        const vec3 bend = shape_operator_times(&r.fields, t, around);
        ck_assert_double_eq_tol(vec3_dot(bend, around), curvature, 0.2 * curvature);
        ck_assert_double_lt(vec3_norm(shape_operator_times(&r.fields, t, axis)), 0.25 * curvature);
    }
    close_rig(&r);
}

TEST_LOOP(diffusion_keeps_the_sum_and_stops_at_creases, BUILDS)
{
    rig r;
    open_rig(&r, shape_box(5), _i);
    r.fields.crease_factor = 0.01F;
    reweigh(&r.fields);
    const size_t count = r.surface.triangle_count, side = count / 6;
    memset(r.fields.scratch.now, 0, r.surface.padded_triangles * sizeof(tvs_quad));
    r.fields.scratch.now[r.surface.triangles[r.graph.nodes[side / 2]]].y = 1;
    tvs_fields_diffuse(&r.fields, &r.fields.scratch, TVS_UP_TO_CREASES, 20, 1);
    double on_its_side = 0, most = 0;
    for (size_t t = 0; t < side; t++) {
        on_its_side += r.fields.scratch.now[r.surface.triangles[r.graph.nodes[t]]].y;
        most = fmax(most, r.fields.scratch.now[r.surface.triangles[r.graph.nodes[t]]].y);
    }
    ck_assert_double_eq_tol(on_its_side, 1, 1e-4);
    ck_assert_double_lt(most, 3.0 / (double)side);
    close_rig(&r);
}
