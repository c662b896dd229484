/* The joint sets of a rock face, from a point cloud: the attitude of each, and its largest joint.
 * Usage: joints CLOUD
 */
#include <stdio.h>
#include <tvseg/tvseg.h>

static double degrees(double radians)
{
    return radians * 180 / 3.141592653589793;
}

/* A label is a joint set, and each of its regions is one joint. */
static void print_set(const tvseg_result *result, const tvseg_regions *joints, size_t set)
{
    size_t count = 0, largest = 0;
    double area = 0;
    for (size_t joint = 0; joint < tvseg_regions_count(joints); joint++) {
        if (tvseg_regions_label(joints, joint) != set)
            continue;
        if (count++ == 0 || tvseg_regions_area(joints, joint) > tvseg_regions_area(joints, largest))
            largest = joint;
        area += tvseg_regions_area(joints, joint);
    }
    if (count == 0)
        return;
    const double *pole = &tvseg_labelset_directions(tvseg_result_labelset(result))[3 * set];
    const double *plane = tvseg_regions_plane(joints, largest);
    printf("set %zu dips %.0f towards %03.0f: %zu joints, %.0f%% of the area\n", set,
           degrees(tvseg_dip(pole)), degrees(tvseg_dip_direction(pole)), count,
           100 * area / tvseg_mesh_area(tvseg_result_mesh(result)));
    printf("  the largest dips %.1f towards %05.1f, with an area of %.1f\n",
           degrees(tvseg_dip(plane)), degrees(tvseg_dip_direction(plane)),
           tvseg_regions_area(joints, largest));
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: joints CLOUD\n", stderr);
        return 2;
    }
    tvseg_mesh_options *options = NULL;
    tvseg_mesh *cloud = NULL;
    tvseg_solver *solver = NULL;
    tvseg_result *result = NULL;
    tvseg_regions *joints = NULL;
    tvseg_error error;
    /* For points that are in memory, call tvseg_mesh_create_cloud() in place of the first three. */
    const bool failed =
        tvseg_mesh_options_create(&options, &error) ||
        tvseg_mesh_options_set_accept_clouds(options, true, &error) ||
        tvseg_mesh_read(argv[1], options, &cloud, &error) ||
        tvseg_solver_create(cloud, &solver, &error) ||
        tvseg_solver_set_unoriented(solver, true, &error) || /* a joint has two sides */
        tvseg_solver_learn_labelset(solver, 0, &error) ||    /* as many sets as there are */
        tvseg_solver_run(solver, NULL, NULL, &error) ||
        tvseg_solver_get_result(solver, &result, &error) ||
        tvseg_result_get_regions(result, &joints, &error);
    if (failed)
        fprintf(stderr, "%s\n", error.message);
    for (size_t set = 0; !failed && set < tvseg_result_label_count(result); set++)
        print_set(result, joints, set);

    tvseg_regions_free(joints);
    tvseg_result_free(result);
    tvseg_solver_free(solver);
    tvseg_mesh_free(cloud);
    tvseg_mesh_options_free(options);
    return failed;
}
