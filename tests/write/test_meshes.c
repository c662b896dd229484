#include <stdlib.h>

#include "fixture.h"

enum { LABELS = 12 };

typedef struct sample {
    tvseg_result *result;
    tvseg_regions *regions;
    size_t vertices, triangles;
    const double *positions;
    const uint32_t *corners, *labels;
    uint8_t colours[LABELS][3];
} sample;

static sample take_sample(tvseg_model model)
{
    tvseg_result *result = sample_result(model);
    const tvseg_mesh *mesh = tvseg_result_mesh(result);
    sample s = {result,
                regions_of(result),
                tvseg_mesh_vertex_count(mesh),
                tvseg_mesh_triangle_count(mesh),
                tvseg_mesh_positions(mesh),
                tvseg_mesh_triangle_vertices(mesh),
                tvseg_result_labels(result),
                {{0}}};
    ASSERT_OK(tvseg_result_get_colours(result, (uint8_t *)s.colours, LABELS, &test_error));
    return s;
}

static void finish(sample *s, cursor *file)
{
    expect_end(file);
    tvseg_regions_free(s->regions);
    tvseg_result_free(s->result);
}

static void expect_ply_header(cursor *file, const sample *s, const char *format)
{
    expect_text(file, "ply\nformat %s 1.0\ncomment segmented by tvseg\n", format);
    expect_text(file, "element vertex %zu\n", s->vertices);
    for (const char *axis = "xyz"; *axis; axis++)
        expect_text(file, "property double %c\n", *axis);
    expect_text(file,
                "element face %zu\nproperty list uchar int vertex_indices\nproperty uchar red\n"
                "property uchar green\nproperty uchar blue\nproperty uchar alpha\n"
                "property int label\nproperty int region\nproperty int face\nend_header\n",
                s->triangles);
}

TEST(ply_holds_exact_positions_and_face_data)
{
    sample s = take_sample(TVSEG_MODEL_ATV);
    cursor file = write_and_load(s.result, TVSEG_FORMAT_PLY, "out.ply");
    expect_ply_header(&file, &s, "ascii");
    for (size_t v = 0; v < s.vertices; v++)
        expect_reals(&file, s.positions + 3 * v, 3, "  \n");
    for (size_t t = 0; t < s.triangles; t++) {
        const uint32_t *corners = s.corners + 3 * t;
        const uint8_t *rgb = s.colours[s.labels[t]];
        expect_text(&file, "3 %u %u %u %d %d %d 255 %u %u %zu\n", corners[0], corners[1],
                    corners[2], rgb[0], rgb[1], rgb[2], s.labels[t],
                    tvseg_regions_of_triangles(s.regions)[t], t);
    }
    finish(&s, &file);
}

TEST(binary_ply_holds_the_same)
{
    sample s = take_sample(TVSEG_MODEL_ATV);
    cursor file = write_and_load(s.result, TVSEG_FORMAT_PLY_BINARY, "out.ply");
    expect_ply_header(&file, &s, is_little_endian() ? "binary_little_endian" : "binary_big_endian");
    expect_bytes(&file, s.positions, 24 * s.vertices);
    for (size_t t = 0; t < s.triangles; t++) {
        const uint32_t region = tvseg_regions_of_triangles(s.regions)[t];
        expect_bytes(&file, "\3", 1);
        expect_bytes(&file, s.corners + 3 * t, 12);
        expect_bytes(&file, s.colours[s.labels[t]], 3);
        expect_bytes(&file, "\xFF", 1);
        expect_bytes(&file, (uint32_t[]){s.labels[t], region, (uint32_t)t}, 12);
    }
    finish(&s, &file);
}

/* Each of a cube's 8 vertices is in three regions. */
TEST_LOOP(vertices_between_regions_are_repeated_to_have_one_colour, 2)
{
    enum { VERTICES = 24, TRIANGLES = 12, VERTEX_BYTES = 24 + 12, FACE_BYTES = 1 + 12 + 12 + 4 };
    tvseg_result *result = named_cube(NULL);
    const tvseg_mesh *mesh = tvseg_result_mesh(result);
    cursor file = write_and_load(
        result, _i ? TVSEG_FORMAT_PLY_BINARY_VERTEX_COLOURS : TVSEG_FORMAT_PLY_VERTEX_COLOURS,
        "out");
    ck_assert(strstr(file.at, "element vertex 24\n") && strstr(file.at, "region\nelement face 12"));
    tvseg_mesh *again = read_back("out");
    ck_assert(tvseg_mesh_area(again) == 24 && tvseg_mesh_vertex_count(again) == 8);
    const char *vertices = strstr(file.at, "end_header\n") + strlen("end_header\n");
    for (size_t corner = 0; _i && corner < (size_t)3 * TRIANGLES; corner++) {
        const char *face = vertices + (size_t)VERTICES * VERTEX_BYTES + corner / 3 * FACE_BYTES;
        const size_t original = tvseg_mesh_triangle_vertices(mesh)[corner];
        uint32_t v;
        memcpy(&v, face + 1 + corner % 3 * sizeof v, sizeof v);
        ck_assert(v == original || (v >= 8 && v < VERTICES));
        const char *vertex = vertices + (size_t)v * VERTEX_BYTES;
        ck_assert_mem_eq(vertex, tvseg_mesh_positions(mesh) + 3 * original, 24);
        ck_assert_mem_eq(vertex + 24, face + 13, 12); /* colour, label and region */
    }
    free(file.data);
    tvseg_mesh_free(again);
    tvseg_result_free(result);
}

static void expect_vtk_grid(cursor *file, const sample *s)
{
    expect_text(file, "DATASET UNSTRUCTURED_GRID\nPOINTS %zu double\n", s->vertices);
    expect_big_endian(file, s->positions, 3 * s->vertices, 8);
    expect_text(file, "\nCELLS %zu %zu\n", s->triangles, 4 * s->triangles);
    for (size_t t = 0; t < s->triangles; t++) {
        expect_bytes(file, "\0\0\0\3", 4);
        expect_big_endian(file, s->corners + 3 * t, 3, 4);
    }
    expect_text(file, "\nCELL_TYPES %zu\n", s->triangles);
    for (size_t t = 0; t < s->triangles; t++)
        expect_bytes(file, "\0\0\0\5", 4);
}

TEST_LOOP(vtk_holds_the_grid_and_cell_data, 2)
{
    sample s = take_sample((tvseg_model)_i);
    const double *centres = tvseg_result_centres(s.result);
    cursor file = write_and_load(s.result, TVSEG_FORMAT_VTK, "out.vtk");
    expect_text(&file, "# vtk DataFile Version 4.2\nsegmented by tvseg\nBINARY\n");
    expect_vtk_grid(&file, &s);
    expect_text(&file, "\nCELL_DATA %zu\nSCALARS label int 1\nLOOKUP_TABLE default\n", s.triangles);
    expect_big_endian(&file, s.labels, s.triangles, 4);
    expect_text(&file, "\nFIELD tvseg %d\nregion 1 %zu int\n", centres ? 4 : 3, s.triangles);
    expect_big_endian(&file, tvseg_regions_of_triangles(s.regions), s.triangles, 4);
    expect_text(&file, "\nface 1 %zu int\n", s.triangles);
    for (uint32_t t = 0; t < s.triangles; t++)
        expect_big_endian(&file, &t, 1, 4);
    expect_text(&file, "\ncolour 3 %zu unsigned_char\n", s.triangles);
    for (size_t t = 0; t < s.triangles; t++)
        expect_bytes(&file, s.colours[s.labels[t]], 3);
    if (centres) {
        expect_text(&file, "\ncentre 3 %zu double\n", s.triangles);
        expect_big_endian(&file, centres, 3 * s.triangles, 8);
    }
    expect_text(&file, "\n");
    finish(&s, &file);
}

static void expect_material(cursor *file, const sample *s, uint32_t label)
{
    expect_text(file, "newmtl label_%u\nKd", label);
    for (size_t k = 0; k < 3; k++) {
        char *end;
        ck_assert_double_eq_tol(255 * strtod(file->at, &end), s->colours[label][k], 0.1);
        file->at = end;
    }
    expect_text(file, "\nillum 1\n\n");
}

TEST(obj_has_a_group_and_a_material_for_each_label)
{
    sample s = take_sample(TVSEG_MODEL_ATV);
    cursor file = write_and_load(s.result, TVSEG_FORMAT_OBJ, "./out.v2.OBJ");
    cursor materials = load("out.v2.mtl");
    expect_text(&file, "mtllib out.v2.mtl\n");
    for (size_t v = 0; v < s.vertices; v++) {
        expect_text(&file, "v ");
        expect_reals(&file, s.positions + 3 * v, 3, "  \n");
    }
    for (uint32_t label = 0; label < LABELS; label++) {
        expect_text(&file, "g label_%u\nusemtl label_%u\n", label, label);
        expect_material(&materials, &s, label);
        for (size_t t = 0; t < s.triangles; t++)
            if (s.labels[t] == label)
                expect_text(&file, "f %u %u %u\n", s.corners[3 * t] + 1, s.corners[3 * t + 1] + 1,
                            s.corners[3 * t + 2] + 1);
    }
    expect_end(&materials);
    finish(&s, &file);
}
