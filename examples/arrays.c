/* From arrays to labels: which axis does each side of a dented cube face? */
#include <stdio.h>
#include <tvseg/tvseg.h>

static const double positions[8][3] = {
    {0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 0}, {0, 0, 1}, {1, 0, 1}, {0, 1, 1}, {0.9, 0.8, 0.9},
};
static const uint32_t triangles[12][3] = {
    {1, 3, 7}, {1, 7, 5}, {0, 4, 6}, {0, 6, 2}, {2, 6, 7}, {2, 7, 3},
    {0, 1, 5}, {0, 5, 4}, {4, 5, 7}, {4, 7, 6}, {0, 2, 3}, {0, 3, 1},
};

static void print_labels(const tvseg_result *result)
{
    static const char *const axes[] = {"+x", "-x", "+y", "-y", "+z", "-z"};
    const uint32_t *labels = tvseg_result_labels(result);
    for (size_t t = 0; t < tvseg_mesh_triangle_count(tvseg_result_mesh(result)); t++)
        printf("triangle %zu faces %s\n", t, axes[labels[t]]);
}

int main(void)
{
    tvseg_mesh *mesh = NULL;
    tvseg_labelset *labels = NULL;
    tvseg_solver *solver = NULL;
    tvseg_result *result = NULL;
    tvseg_error error;

    /* TVSEG_OK is 0, so the chain ends at the first failure. */
    const bool failed = tvseg_mesh_create(positions[0], 8, triangles[0], 12, &mesh, &error) ||
                        tvseg_labelset_create_axes(&labels, &error) ||
                        tvseg_solver_create(mesh, &solver, &error) ||
                        tvseg_solver_set_labelset(solver, labels, &error) ||
                        tvseg_solver_run(solver, NULL, NULL, &error) ||
                        tvseg_solver_get_result(solver, &result, &error);
    if (failed)
        fprintf(stderr, "%s\n", error.message);
    else
        print_labels(result);

    tvseg_result_free(result);
    tvseg_solver_free(solver);
    tvseg_labelset_free(labels);
    tvseg_mesh_free(mesh);
    return failed;
}
