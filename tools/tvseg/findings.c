#include "findings.h"

#include <stdio.h>

#include "message.h"

static const struct {
    const char *key, *one, *many;
} findings[] = {
    [TVSEG_FINDING_COMPONENTS] = {"components", "component", "components"},
    [TVSEG_FINDING_BOUNDARY_EDGES] = {"boundary_edges", "boundary edge", "boundary edges"},
    [TVSEG_FINDING_NONMANIFOLD_EDGES] = {"nonmanifold_edges", "non-manifold edge",
                                         "non-manifold edges"},
    [TVSEG_FINDING_WELDED_VERTICES] = {"welded_vertices", "welded vertex", "welded vertices"},
    [TVSEG_FINDING_UNUSED_VERTICES] = {"unused_vertices", "unused vertex", "unused vertices"},
    [TVSEG_FINDING_DEGENERATE_TRIANGLES] = {"degenerate_triangles", "degenerate triangle",
                                            "degenerate triangles"},
    [TVSEG_FINDING_DUPLICATE_TRIANGLES] = {"duplicate_triangles", "duplicate triangle",
                                           "duplicate triangles"},
    [TVSEG_FINDING_FLIPPED_TRIANGLES] = {"flipped_triangles", "flipped triangle",
                                         "flipped triangles"},
    [TVSEG_FINDING_NONORIENTABLE_COMPONENTS] = {"nonorientable_components",
                                                "non-orientable component",
                                                "non-orientable components"},
    [TVSEG_FINDING_SPLIT_POLYGONS] = {"split_polygons", "split polygon", "split polygons"},
    [TVSEG_FINDING_ISOLATED_TRIANGLES] = {"isolated_triangles", "isolated triangle",
                                          "isolated triangles"},
    [TVSEG_FINDING_SKIPPED_ELEMENTS] = {"skipped_elements", "skipped point or line",
                                        "skipped points and lines"},
    [TVSEG_FINDING_MISCOUNTED_FACES] = {"miscounted_faces", "miscounted face", "miscounted faces"},
};

void say_findings(const char *path, const tvseg_mesh *mesh)
{
    char list[1024] = "";
    for (size_t i = 0; i < COUNT_OF(findings); i++) {
        const size_t count = tvseg_mesh_finding(mesh, (tvseg_finding)i);
        const size_t usual = i == TVSEG_FINDING_COMPONENTS;
        if (count > usual)
            append(list, sizeof list, ", %zu %s", count,
                   count == 1 ? findings[i].one : findings[i].many);
    }
    const size_t triangles = tvseg_mesh_triangle_count(mesh);
    say("", "%s: %zu triangle%s%s", path, triangles, plural(triangles), list);
}

void print_findings(const tvseg_mesh *mesh)
{
    printf("%-26s%zu\n", "vertices", tvseg_mesh_vertex_count(mesh));
    printf("%-26s%zu\n", "faces", tvseg_mesh_face_count(mesh));
    printf("%-26s%zu\n", "triangles", tvseg_mesh_triangle_count(mesh));
    printf("%-26s%g\n", "area", tvseg_mesh_area(mesh));
    printf("%-26s%g\n", "scale (edge length)", tvseg_mesh_scale(mesh));
    for (size_t i = 0; i < COUNT_OF(findings); i++)
        printf("%-26s%zu\n", findings[i].many, tvseg_mesh_finding(mesh, (tvseg_finding)i));
}

void json_findings(json *out, const tvseg_mesh *mesh)
{
    json_count(out, "vertices", tvseg_mesh_vertex_count(mesh));
    json_count(out, "faces", tvseg_mesh_face_count(mesh));
    json_count(out, "triangles", tvseg_mesh_triangle_count(mesh));
    json_real(out, "area", tvseg_mesh_area(mesh));
    json_real(out, "scale", tvseg_mesh_scale(mesh));
    for (size_t i = 0; i < COUNT_OF(findings); i++)
        json_count(out, findings[i].key, tvseg_mesh_finding(mesh, (tvseg_finding)i));
}

void warn_of_soup(const tvseg_mesh *mesh)
{
    const size_t triangles = tvseg_mesh_triangle_count(mesh);
    const size_t isolated = tvseg_mesh_finding(mesh, TVSEG_FINDING_ISOLATED_TRIANGLES);
    if (triangles > 1 && (tvseg_mesh_edge_count(mesh) == 0 || isolated > triangles / 2))
        WARN("%s triangles share no edge with another, so nothing smooths them; welding with a "
             "larger --weld-tolerance may join them",
             tvseg_mesh_edge_count(mesh) ? "most" : "the");
}
