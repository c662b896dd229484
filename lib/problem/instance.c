#include "problem/instance.h"

#include "core/parallel.h"

enum { GRAIN = 1024 };

typedef struct loading {
    tvs_instance *instance;
    const tvseg_mesh *mesh;
    const tvs_overlay *overlay;
} loading;

static void load_nodes(void *context, tvs_block block)
{
    const loading *job = context;
    tvs_instance *instance = job->instance;
    const vec3 *normals = job->overlay->normals ? job->overlay->normals : job->mesh->normals;
    const double *weights = job->overlay->triangle_weights;
    const double unit = job->mesh->scale * job->mesh->scale;
    for (size_t n = block.begin; n < block.end; n++) {
        const uint32_t t = instance->graph.elements[n];
        instance->normals[n] = normals[t];
        instance->areas[n] = job->mesh->areas[t] / unit * (weights ? weights[t] : 1);
    }
}

/* The floor keeps some smoothing where noise looks like a crease. */
static double crease_weight(const tvs_problem *problem, size_t edge, double crease_angle)
{
    const uint32_t *ends = problem->graph->ends[edge];
    const double bend =
        tvs_problem_angle(problem, problem->normals[ends[0]], problem->normals[ends[1]]) /
        crease_angle;
    return 0.1 + 0.9 * exp(-bend * bend);
}

static void load_edges(void *context, tvs_block block)
{
    const loading *job = context;
    tvs_instance *instance = job->instance;
    const double *weights = job->overlay->edge_weights;
    for (size_t e = block.begin; e < block.end; e++) {
        const uint32_t source = instance->graph.mesh_edges[e];
        double length = job->mesh->edge_lengths[source] / job->mesh->scale;
        if (job->overlay->crease_angle > 0)
            length *= crease_weight(&instance->problem, e, job->overlay->crease_angle);
        instance->lengths[e] = length * (weights ? weights[source] : 1);
    }
}

static tvseg_status allocate(tvs_instance *instance, const tvseg_mesh *mesh, int threads,
                             tvseg_error *error)
{
    tvs_graph *graph = &instance->graph;
    TVS_TRY(tvs_graph_build(graph, mesh, threads, error));
    instance->problem.graph = graph;
    instance->problem.mesh = mesh;
    instance->problem.normals = TVS_ALLOCATE(&graph->pool, instance->normals, graph->node_count);
    instance->problem.areas = TVS_ALLOCATE(&graph->pool, instance->areas, graph->node_count);
    instance->problem.lengths = TVS_ALLOCATE(&graph->pool, instance->lengths, graph->edge_count);
    const tvseg_status status = tvs_pool_check(&graph->pool, error);
    if (status != TVSEG_OK)
        tvs_instance_release(instance);
    return status;
}

tvseg_status tvs_instance_load(tvs_instance *instance, const tvseg_mesh *mesh,
                               const tvs_overlay *overlay, int threads, tvseg_error *error)
{
    if (!instance->problem.graph)
        TVS_TRY(allocate(instance, mesh, threads, error));
    instance->problem.unoriented = overlay->unoriented;
    loading job = {instance, mesh, overlay};
    tvs_parallel_for(threads, instance->graph.node_count, GRAIN, load_nodes, &job);
    tvs_parallel_for(threads, instance->graph.edge_count, GRAIN, load_edges, &job);
    return TVSEG_OK;
}

void tvs_instance_shed(tvs_instance *instance)
{
    tvs_pool_free(&instance->graph.pool, instance->normals);
    tvs_pool_free(&instance->graph.pool, instance->areas);
    tvs_pool_free(&instance->graph.pool, instance->lengths);
    *instance = (tvs_instance){.graph = instance->graph};
}

void tvs_instance_release(tvs_instance *instance)
{
    tvs_graph_release(&instance->graph);
    *instance = (tvs_instance){0};
}
