/* Polycube labels: charts that face the six axes, under pins and forbidden labels.
 * Usage: polycube MESH
 */
#include <stdio.h>
#include <tvseg/tvseg.h>

enum { AXES = 6 };
static const char *const axis_names[AXES] = {"+x", "-x", "+y", "-y", "+z", "-z"};

static double along(uint32_t axis, const double vector[3])
{
    return axis % 2 ? -vector[axis / 2] : vector[axis / 2];
}

/* No triangle may take an axis that it faces away from, as its chart would fold over. The one that
 * faces the axis best is pinned to it, so that no smoothing can remove that side. */
static tvseg_status constrain(tvseg_solver *solver, const tvseg_mesh *mesh, uint32_t axis,
                              tvseg_error *error)
{
    const double *normals = tvseg_mesh_triangle_normals(mesh);
    size_t best = 0;
    for (size_t t = 0; t < tvseg_mesh_triangle_count(mesh); t++) {
        const double facing = along(axis, &normals[3 * t]);
        if (facing < 0 && tvseg_solver_set_forbidden(solver, t, axis, true, error))
            return error->status;
        if (facing > along(axis, &normals[3 * best]))
            best = t;
    }
    return tvseg_solver_set_pin(solver, best, axis, error);
}

static void print_charts(const tvseg_regions *charts)
{
    for (uint32_t axis = 0; axis < AXES; axis++)
        for (size_t chart = 0; chart < tvseg_regions_count(charts); chart++)
            if (tvseg_regions_label(charts, chart) == axis)
                printf("%s: a chart of area %.2f with %zu neighbours\n", axis_names[axis],
                       tvseg_regions_area(charts, chart),
                       tvseg_regions_neighbours(charts, chart, NULL));
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: polycube MESH\n", stderr);
        return 2;
    }
    tvseg_mesh *mesh = NULL;
    tvseg_labelset *labels = NULL;
    tvseg_solver *solver = NULL;
    tvseg_result *result = NULL;
    tvseg_regions *charts = NULL;
    tvseg_error error;
    bool failed = tvseg_mesh_read(argv[1], NULL, &mesh, &error) ||
                  tvseg_labelset_create_axes(&labels, &error) ||
                  tvseg_solver_create(mesh, &solver, &error) ||
                  tvseg_solver_set_labelset(solver, labels, &error) ||
                  tvseg_solver_set_model(solver, TVSEG_MODEL_ATV, &error) ||
                  tvseg_solver_set_smoothness(solver, 0.3, &error);
    for (uint32_t axis = 0; axis < AXES && !failed; axis++)
        failed = constrain(solver, mesh, axis, &error);
    failed = failed || tvseg_solver_run(solver, NULL, NULL, &error) ||
             tvseg_solver_get_result(solver, &result, &error) ||
             tvseg_regions_create(mesh, tvseg_result_labels(result),
                                  tvseg_mesh_triangle_count(mesh), &charts, &error);
    if (failed)
        fprintf(stderr, "%s\n", error.message);
    else
        print_charts(charts);

    tvseg_regions_free(charts);
    tvseg_result_free(result);
    tvseg_solver_free(solver);
    tvseg_labelset_free(labels);
    tvseg_mesh_free(mesh);
    return failed;
}
