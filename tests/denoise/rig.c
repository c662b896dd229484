#include "rig.h"

extern const tvs_descent_kernels tvs_fit_descent_wide;
extern const tvs_crease_kernels tvs_fit_creases_wide;

void open_rig(rig *r, shape s, int build)
{
    *r = (rig){.mesh = shape_into_mesh(s)};
    const tvs_isa isa = build < (int)tvs_isa_best() ? (tvs_isa)build : tvs_isa_best();
    ASSERT_OK(tvs_graph_build(&r->graph, r->mesh, 1, &test_error));
    ASSERT_OK(tvs_surface_build(&r->surface, r->mesh, &r->graph, 1, &r->pool, &test_error));
    ASSERT_OK(tvs_fields_create(&r->fields, &r->surface, NULL, isa, 1, &r->pool, &test_error));
    if (build == WIDE) {
        r->fields.descent = &tvs_fit_descent_wide;
        r->fields.creases = &tvs_fit_creases_wide;
    }
    for (size_t t = 0; t < r->surface.padded_triangles; t++)
        r->fields.misfits[t] = 0.01F;
    r->fields.stiffness = 3;
    r->fields.tie = 7;
    r->fields.crease_factor = 100;
    r->fields.flat_factor = 1e-6F;
}

void close_rig(rig *r)
{
    tvs_pool_release(&r->pool);
    tvs_graph_release(&r->graph);
    tvseg_mesh_free(r->mesh);
}

void reweigh(tvs_fields *fields)
{
    tvs_fields_on_triangles(fields, fields->creases->locate, 1);
    tvs_fields_on_triangles(fields, fields->creases->weigh, 1);
    tvs_tables_swap(&fields->diagonal);
    tvs_tables_swap(&fields->mixed);
    tvs_fields_diffuse(fields, &fields->diagonal, TVS_UP_TO_CREASES, 3, 1);
    tvs_fields_diffuse(fields, &fields->mixed, TVS_UP_TO_CREASES, 3, 1);
    tvs_fields_on_triangles(fields, fields->creases->shrink, 1);
    tvs_fields_on_triangles(fields, fields->creases->couple, 1);
    tvs_fields_anchor(fields, 1);
}
