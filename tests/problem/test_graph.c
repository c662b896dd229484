#include "problem/graph.h"
#include "shapes/shape.h"
#include "support/test.h"

static tvseg_mesh *shuffled_part(uint64_t seed)
{
    shape part = shape_part(6000);
    shape_add_noise(&part, 0.1, 1);
    shape_shuffle(&part, seed);
    return shape_into_mesh(part);
}

static tvs_graph graph_of(const tvseg_mesh *mesh, int threads)
{
    tvs_graph graph;
    ASSERT_OK(tvs_graph_build(&graph, mesh, threads, &test_error));
    return graph;
}

static bool joins(const uint32_t pair[2], uint32_t a, uint32_t b)
{
    return (pair[0] == a && pair[1] == b) || (pair[0] == b && pair[1] == a);
}

TEST(the_graph_is_the_mesh_renumbered)
{
    tvseg_mesh *mesh = shuffled_part(1);
    tvs_graph graph = graph_of(mesh, 2);
    size_t faults = graph.first_arc[graph.node_count] != 2 * mesh->edge_count;
    for (size_t e = 0; e < graph.edge_count; e++) {
        const uint32_t *ends = graph.ends[e];
        faults += !joins(mesh->edges[graph.mesh_edges[e]], graph.elements[ends[0]],
                         graph.elements[ends[1]]);
        faults += ends[0] >= ends[1] || (e > 0 && ends[0] < graph.ends[e - 1][0]);
    }
    for (uint32_t n = 0; n < graph.node_count; n++) {
        faults += graph.nodes[graph.elements[n]] != n;
        for (size_t a = graph.first_arc[n]; a < graph.first_arc[n + 1]; a++) {
            faults += !joins(graph.ends[graph.arcs[a].edge], n, graph.arcs[a].node);
            faults += a > graph.first_arc[n] && graph.arcs[a].node <= graph.arcs[a - 1].node;
        }
    }
    ck_assert_uint_eq(graph.node_count, mesh->triangle_count);
    ck_assert_uint_eq(faults, 0);
    tvs_graph_release(&graph);
    tvseg_mesh_free(mesh);
}

TEST(neither_the_input_order_nor_the_threads_change_the_graph)
{
    tvseg_mesh *first = shuffled_part(1), *second = shuffled_part(2);
    tvs_graph a = graph_of(first, 1), b = graph_of(second, 3);
    ck_assert_mem_eq(a.arcs, b.arcs, 2 * a.edge_count * sizeof *a.arcs);
    size_t near = 0;
    for (size_t e = 0; e < a.edge_count; e++)
        near += a.ends[e][1] - a.ends[e][0] < 64;
    ck_assert_uint_gt(near, a.edge_count * 3 / 4);
    tvs_graph_release(&a);
    tvs_graph_release(&b);
    tvseg_mesh_free(first);
    tvseg_mesh_free(second);
}

TEST(a_triangle_without_area_shares_the_node_of_its_host)
{
    static const double positions[] = {0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0};
    static const uint32_t corners[] = {3, 3, 1, 0, 1, 2, 1, 3, 2};
    tvseg_mesh *mesh;
    ASSERT_OK(tvseg_mesh_create(positions, 4, corners, 3, &mesh, &test_error));
    tvs_graph graph = graph_of(mesh, 1);
    ck_assert_uint_eq(graph.node_count, 2);
    ck_assert_uint_eq(graph.nodes[0], graph.nodes[2]);
    tvs_graph_release(&graph);
    tvseg_mesh_free(mesh);
}
