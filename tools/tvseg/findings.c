#include "findings.h"

#include <math.h>
#include <stdio.h>

#include "message.h"

enum { MESHES = 1, CLOUDS = 2 };

static const struct {
    int of;
    const char *key, *one, *many;
} findings[] = {
    [TVSEG_FINDING_COMPONENTS] = {MESHES | CLOUDS, "components", "component", "components"},
    [TVSEG_FINDING_BOUNDARY_EDGES] = {MESHES, "boundary_edges", "boundary edge", "boundary edges"},
    [TVSEG_FINDING_NONMANIFOLD_EDGES] = {MESHES, "nonmanifold_edges", "non-manifold edge",
                                         "non-manifold edges"},
    [TVSEG_FINDING_WELDED_VERTICES] = {MESHES, "welded_vertices", "welded vertex",
                                       "welded vertices"},
    [TVSEG_FINDING_UNUSED_VERTICES] = {MESHES, "unused_vertices", "unused vertex",
                                       "unused vertices"},
    [TVSEG_FINDING_DEGENERATE_TRIANGLES] = {MESHES, "degenerate_triangles", "degenerate triangle",
                                            "degenerate triangles"},
    [TVSEG_FINDING_DUPLICATE_TRIANGLES] = {MESHES, "duplicate_triangles", "duplicate triangle",
                                           "duplicate triangles"},
    [TVSEG_FINDING_FLIPPED_TRIANGLES] = {MESHES, "flipped_triangles", "flipped triangle",
                                         "flipped triangles"},
    [TVSEG_FINDING_NONORIENTABLE_COMPONENTS] = {MESHES, "nonorientable_components",
                                                "non-orientable component",
                                                "non-orientable components"},
    [TVSEG_FINDING_SPLIT_POLYGONS] = {MESHES, "split_polygons", "split polygon", "split polygons"},
    [TVSEG_FINDING_ISOLATED_TRIANGLES] = {MESHES, "isolated_triangles", "isolated triangle",
                                          "isolated triangles"},
    [TVSEG_FINDING_SKIPPED_ELEMENTS] = {MESHES, "skipped_elements", "skipped point or line",
                                        "skipped points and lines"},
    [TVSEG_FINDING_MISCOUNTED_FACES] = {MESHES, "miscounted_faces", "miscounted face",
                                        "miscounted faces"},
    [TVSEG_FINDING_MISSING_POINTS] = {CLOUDS, "missing_points", "missing point", "missing points"},
    [TVSEG_FINDING_REPEATED_POINTS] = {CLOUDS, "repeated_points", "repeated point",
                                       "repeated points"},
    [TVSEG_FINDING_ESTIMATED_NORMALS] = {CLOUDS, "estimated_normals", "estimated normal",
                                         "estimated normals"},
    [TVSEG_FINDING_COARSE_VERTICES] = {MESHES | CLOUDS, "coarse_vertices", "coarse vertex",
                                       "coarse vertices"},
};

static bool applies(size_t finding, const tvseg_mesh *mesh)
{
    return findings[finding].of & (tvseg_mesh_is_cloud(mesh) ? CLOUDS : MESHES);
}

/* Of the points that have coordinates. A running mean keeps the digits of map coordinates. */
static void find_mean(const tvseg_mesh *cloud, double mean[3])
{
    const double *point = tvseg_mesh_positions(cloud);
    mean[0] = mean[1] = mean[2] = 0;
    for (size_t i = 0, seen = 0; i < tvseg_mesh_element_count(cloud); i++, point += 3) {
        if (!isfinite(point[0]) || !isfinite(point[1]) || !isfinite(point[2]))
            continue;
        seen++;
        for (size_t k = 0; k < 3; k++)
            mean[k] += (point[k] - mean[k]) / (double)seen;
    }
}

/* One component is usual, and so is a cloud that came without normals. */
static bool is_worth_a_mention(size_t finding, const tvseg_mesh *mesh)
{
    const size_t count = tvseg_mesh_finding(mesh, (tvseg_finding)finding);
    const size_t distinct = tvseg_mesh_element_count(mesh) -
                            tvseg_mesh_finding(mesh, TVSEG_FINDING_MISSING_POINTS) -
                            tvseg_mesh_finding(mesh, TVSEG_FINDING_REPEATED_POINTS);
    if (finding == TVSEG_FINDING_ESTIMATED_NORMALS && count >= distinct)
        return false;
    return count > (finding == TVSEG_FINDING_COMPONENTS);
}

void say_findings(const char *path, const tvseg_mesh *mesh)
{
    char list[1024] = "";
    for (size_t i = 0; i < COUNT_OF(findings); i++) {
        const size_t count = tvseg_mesh_finding(mesh, (tvseg_finding)i);
        if (applies(i, mesh) && is_worth_a_mention(i, mesh))
            append(list, sizeof list, ", %zu %s", count,
                   count == 1 ? findings[i].one : findings[i].many);
    }
    const size_t count = tvseg_mesh_element_count(mesh);
    say("", "%s: %zu %s%s%s", path, count, tvseg_mesh_is_cloud(mesh) ? "point" : "triangle",
        plural(count), list);
}

void print_findings(const tvseg_mesh *mesh)
{
    if (tvseg_mesh_is_cloud(mesh)) {
        double mean[3];
        find_mean(mesh, mean);
        printf("%-26s%zu\n", "points", tvseg_mesh_element_count(mesh));
        printf("%-26s%.10g %.10g %.10g\n", "mean", mean[0], mean[1], mean[2]);
    } else {
        printf("%-26s%zu\n", "vertices", tvseg_mesh_vertex_count(mesh));
        printf("%-26s%zu\n", "faces", tvseg_mesh_face_count(mesh));
        printf("%-26s%zu\n", "triangles", tvseg_mesh_triangle_count(mesh));
    }
    printf("%-26s%g\n", "area", tvseg_mesh_area(mesh));
    printf("%-26s%g\n", "scale (edge length)", tvseg_mesh_scale(mesh));
    for (size_t i = 0; i < COUNT_OF(findings); i++)
        if (applies(i, mesh))
            printf("%-26s%zu\n", findings[i].many, tvseg_mesh_finding(mesh, (tvseg_finding)i));
}

void json_findings(json *out, const char *path, const tvseg_mesh *mesh)
{
    json_text(out, "file", path);
    if (tvseg_mesh_is_cloud(mesh)) {
        double mean[3];
        find_mean(mesh, mean);
        json_count(out, "points", tvseg_mesh_element_count(mesh));
        json_vector(out, "mean", mean);
    } else {
        json_count(out, "vertices", tvseg_mesh_vertex_count(mesh));
        json_count(out, "faces", tvseg_mesh_face_count(mesh));
        json_count(out, "triangles", tvseg_mesh_triangle_count(mesh));
    }
    json_real(out, "area", tvseg_mesh_area(mesh));
    json_real(out, "scale", tvseg_mesh_scale(mesh));
    for (size_t i = 0; i < COUNT_OF(findings); i++)
        if (applies(i, mesh))
            json_count(out, findings[i].key, tvseg_mesh_finding(mesh, (tvseg_finding)i));
}

void warn_of_findings(const tvseg_mesh *mesh)
{
    if (tvseg_mesh_finding(mesh, TVSEG_FINDING_COARSE_VERTICES) > 0)
        WARN(
            "the coordinates are in single precision, which is too coarse this far from the origin "
            "and blurs the normals; export the model again nearer the origin, or in doubles");
    const size_t triangles = tvseg_mesh_triangle_count(mesh);
    const size_t isolated = tvseg_mesh_finding(mesh, TVSEG_FINDING_ISOLATED_TRIANGLES);
    if (triangles > 1 && (tvseg_mesh_edge_count(mesh) == 0 || isolated > triangles / 2))
        WARN("%s triangles share no edge with another, so nothing smooths them; welding with a "
             "larger --weld-tolerance may join them",
             tvseg_mesh_edge_count(mesh) ? "most" : "the");
}
