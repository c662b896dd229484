/* Lists the planes, cylinders, cones, spheres and tori of a mesh or a point cloud.
 * Usage: shapes INPUT
 */
#include <stdio.h>
#include <tvseg/tvseg.h>

static void print_shape(const tvseg_result *result, const tvseg_regions *regions, size_t region)
{
    const uint32_t shape = tvseg_regions_label(regions, region);
    const tvseg_shape_kind kind = tvseg_result_shape_kind(result, shape);
    printf("%s: area %.1f", tvseg_shape_kind_name(kind), tvseg_regions_area(regions, region));
    if (kind == TVSEG_SHAPE_CYLINDER || kind == TVSEG_SHAPE_SPHERE || kind == TVSEG_SHAPE_TORUS)
        printf(", radius %.2f", tvseg_result_shape_radius(result, shape));
    if (kind == TVSEG_SHAPE_TORUS)
        printf(", tube radius %.2f", tvseg_result_shape_tube_radius(result, shape));
    if (kind == TVSEG_SHAPE_CONE)
        printf(", half angle %.2f", tvseg_result_shape_half_angle(result, shape));
    printf(", neighbours %zu\n", tvseg_regions_neighbours(regions, region, NULL));
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: shapes INPUT\n", stderr);
        return 2;
    }
    tvseg_mesh_options *options = NULL;
    tvseg_mesh *mesh = NULL;
    tvseg_solver *solver = NULL;
    tvseg_result *result = NULL;
    tvseg_regions *regions = NULL;
    tvseg_error error;
    const bool failed = tvseg_mesh_options_create(&options, &error) ||
                        tvseg_mesh_options_set_accept_clouds(options, true, &error) ||
                        tvseg_mesh_read(argv[1], options, &mesh, &error) ||
                        tvseg_solver_create(mesh, &solver, &error) ||
                        tvseg_solver_set_model(solver, TVSEG_MODEL_SHAPES, &error) ||
                        tvseg_solver_run(solver, NULL, NULL, &error) ||
                        tvseg_solver_get_result(solver, &result, &error) ||
                        tvseg_result_get_regions(result, &regions, &error);
    if (failed)
        fprintf(stderr, "%s\n", error.message);
    for (size_t region = 0; region < tvseg_regions_count(regions); region++)
        print_shape(result, regions, region);

    tvseg_regions_free(regions);
    tvseg_result_free(result);
    tvseg_solver_free(solver);
    tvseg_mesh_free(mesh);
    tvseg_mesh_options_free(options);
    return failed;
}
