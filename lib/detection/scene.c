#include "detection/scene.h"

#include "mesh/box.h"

/* Keeps a fit defined where the caller's weights are 0. */
static const double LEAST_WEIGHT = 1e-6;

/* Beyond its leeway, a normal costs as much as no shape once its squared sine is greater by this.
 */
static const double LEEWAY_RAMP = 0.23;

static const uint32_t *element_corners(const tvseg_mesh *mesh, const uint32_t *element)
{
    return tvs_mesh_is_cloud(mesh) ? element : mesh->triangles[*element];
}

/* `numbers` has a zero for each vertex of the mesh. */
static void gather_points(tvs_scene *scene, uint32_t *numbers)
{
    const tvseg_mesh *mesh = scene->problem->mesh;
    scene->origin = tvs_mesh_centroid(mesh, scene->graph->elements[scene->node_count / 2]);
    for (size_t node = 0; node < scene->node_count; node++) {
        const uint32_t *vertices = element_corners(mesh, &scene->graph->elements[node]);
        for (size_t k = 0; k < scene->corner_count; k++) {
            if (!numbers[vertices[k]]) {
                const vec3 offset = vec3_sub(mesh->positions[vertices[k]], scene->origin);
                scene->points[scene->point_count] = vec3_scale(1 / mesh->scale, offset);
                numbers[vertices[k]] = (uint32_t)++scene->point_count;
            }
            scene->corners[node * scene->corner_count + k] = numbers[vertices[k]] - 1;
        }
    }
}

static void weigh_nodes(tvs_scene *scene)
{
    const tvseg_mesh *mesh = scene->problem->mesh;
    for (size_t node = 0; node < scene->node_count; node++) {
        const double area = mesh->areas[scene->graph->elements[node]] / mesh->scale / mesh->scale;
        const float weight = (float)(scene->problem->areas[node] / area); /* drops the rounding */
        scene->weights[node] = tvs_greater(weight, LEAST_WEIGHT);
        scene->precisions[node] = 1; /* any will do for measuring the noise */
    }
}

tvseg_status tvs_scene_init(tvs_scene *scene, const tvs_problem *problem, tvs_pool *pool,
                            tvseg_error *error)
{
    const tvseg_mesh *mesh = problem->mesh;
    const size_t count = problem->graph->node_count;
    *scene = (tvs_scene){
        .problem = problem,
        .graph = problem->graph,
        .node_count = count,
        .none = 1,
        .corner_count = tvs_mesh_is_cloud(mesh) ? 1 : 3,
    };
    uint32_t *numbers;
    TVS_ALLOCATE(pool, scene->points, mesh->vertex_count);
    TVS_ALLOCATE(pool, scene->corners, count * scene->corner_count);
    TVS_ALLOCATE(pool, scene->weights, count);
    TVS_ALLOCATE(pool, scene->cuts, problem->graph->edge_count);
    TVS_ALLOCATE(pool, scene->precisions, count);
    TVS_ALLOCATE(pool, scene->leeways, count);
    TVS_ALLOCATE(pool, numbers, mesh->vertex_count);
    TVS_TRY(tvs_pool_check(pool, error));
    gather_points(scene, numbers);
    tvs_pool_free(pool, numbers);
    weigh_nodes(scene);
    return TVSEG_OK;
}

vec3 tvs_scene_centroid(const tvs_scene *scene, size_t node)
{
    vec3 sum = {0};
    for (size_t k = 0; k < scene->corner_count; k++)
        sum = vec3_add(sum, tvs_scene_corner(scene, node, k));
    return vec3_scale(1 / (double)scene->corner_count, sum);
}

static double median_of_three(const double *v)
{
    return tvs_greater(tvs_lesser(v[0], v[1]), tvs_lesser(tvs_greater(v[0], v[1]), v[2]));
}

/* Corners alone would put the lid of a cylinder on its side, so the normal has to agree too. It is
 * compared at the median corner, since one may be the apex of a cone. */
double tvs_scene_cost(const tvs_scene *scene, size_t node, const tvs_model *model)
{
    double squares = 0, cosines[3] = {0};
    for (size_t k = 0; k < scene->corner_count; k++) {
        vec3 normal;
        const double distance =
            tvs_surface_project(&model->surface, tvs_scene_corner(scene, node, k), &normal);
        squares += distance * distance;
        cosines[k] = fabs(vec3_dot(normal, scene->problem->normals[node]));
    }
    const double cosine = tvs_scene_is_cloud(scene) ? cosines[0] : median_of_three(cosines);
    const double tilt =
        tvs_lesser(1, tvs_greater(0, 1 - cosine * cosine - scene->leeways[node]) / LEEWAY_RAMP);
    const double scatter = squares / ((double)scene->corner_count * model->variance);
    return scene->weights[node] *
           (scene->precisions[node] * scatter + scene->none * tilt + model->surcharge);
}
