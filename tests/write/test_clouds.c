/* Clouds in every format, and meshes without a result. */
#include <fenv.h>
#include <stdlib.h>

#include "fixture.h"

enum { SIDE = 6, POINTS = SIDE * SIDE + 1, MISSING = 3 };

/* Level ground that faces up and a wall that faces +x, with one point missing. */
static tvseg_result *labelled_cloud(void)
{
    double points[POINTS][3], normals[POINTS][3];
    for (int i = 0, k = 0; i < POINTS; k += i++ != MISSING) {
        const int along = k % SIDE, across = k / SIDE, is_wall = across >= SIDE / 2;
        const double x = is_wall ? 2.5 : across, z = is_wall ? 2.5 - across : 0;
        memcpy(points[i], (double[]){500000.1 + x, 5432109.87 + along, z}, sizeof *points);
        memcpy(normals[i], (double[]){is_wall, 0, !is_wall}, sizeof *normals);
    }
    points[MISSING][1] = NAN;
    tvseg_mesh *cloud;
    tvseg_labelset *axes;
    ASSERT_OK(tvseg_mesh_create_cloud(points, normals, TVSEG_SCALAR_DOUBLE, 0, 0, POINTS, NULL,
                                      &cloud, &test_error));
    ASSERT_OK(tvseg_labelset_create_axes(&axes, &test_error));
    return segment(cloud, axes, TVSEG_MODEL_ATV, 0);
}

static int region_of(int point)
{
    return point == MISSING ? -1 : point > SIDE * SIDE / 2;
}

static int label_of(int point)
{
    return point == MISSING ? -1 : region_of(point) ? 0 : 4;
}

TEST(the_tables_of_a_cloud_go_by_point)
{
    tvseg_result *result = labelled_cloud();
    cursor table = write_and_load(result, TVSEG_FORMAT_CSV, "out.csv");
    cursor lines = write_and_load(result, TVSEG_FORMAT_LABELS_TEXT, "out.txt");
    cursor weights = write_and_load(result, TVSEG_FORMAT_ASSIGNMENT_CSV, "out.csv");
    expect_text(&table, "point,label,region\n");
    expect_text(&weights, "point,label,weight\n");
    for (int p = 0; p < POINTS; p++) {
        expect_text(&table, "%d,%d,%d\n", p, label_of(p), region_of(p));
        expect_text(&lines, "%d\n", label_of(p));
        if (p != MISSING)
            expect_text(&weights, "%d,%d,1\n", p, label_of(p));
    }
    expect_end(&table);
    expect_end(&lines);
    expect_end(&weights);
    cursor regions = write_and_load(result, TVSEG_FORMAT_REGIONS_CSV, "out.csv");
    expect_text(&regions, "region,label,name,points,area,");
    ck_assert(strstr(regions.at, ",0,0\n1,0,") && strstr(regions.at, ",90,90\n"));
    free(regions.data);
    tvseg_result_free(result);
}

TEST(a_cloud_has_its_labels_and_colours_on_its_points)
{
    tvseg_result *result = labelled_cloud();
    const tvseg_mesh *cloud = tvseg_result_mesh(result);
    uint8_t colours[7][3] = {{160, 160, 160}};
    ASSERT_OK(tvseg_result_get_colours(result, (uint8_t *)(colours + 1), 6, &test_error));
    cursor file = write_and_load(result, TVSEG_FORMAT_PLY, "out.ply");
    expect_text(&file,
                "ply\nformat ascii 1.0\ncomment segmented by tvseg\nelement vertex %d\n"
                "property double x\nproperty double y\nproperty double z\n"
                "property double nx\nproperty double ny\nproperty double nz\n"
                "property uchar red\nproperty uchar green\nproperty uchar blue\n"
                "property uchar alpha\nproperty int label\nproperty int region\n"
                "property int scalar_label\nproperty int scalar_region\nend_header\n",
                POINTS);
    for (int p = 0; p < POINTS; p++) {
        const uint8_t *rgb = colours[label_of(p) + 1];
        if (p == MISSING)
            expect_text(&file, "500000.1 nan 0 ");
        else
            expect_reals(&file, tvseg_mesh_positions(cloud) + 3 * (size_t)p, 3, "   ");
        expect_reals(&file, tvseg_mesh_element_normals(cloud) + 3 * (size_t)p, 3, "   ");
        expect_text(&file, "%d %d %d 255 %d %d %d %d\n", rgb[0], rgb[1], rgb[2], label_of(p),
                    region_of(p), label_of(p), region_of(p));
    }
    expect_end(&file);
    tvseg_result_free(result);
}

static void expect_integer(cursor *file, int32_t value)
{
    expect_big_endian(file, &value, 1, sizeof value);
}

TEST(a_cloud_in_vtk_has_a_cell_for_each_point)
{
    tvseg_result *result = labelled_cloud();
    const tvseg_mesh *cloud = tvseg_result_mesh(result);
    cursor file = write_and_load(result, TVSEG_FORMAT_VTK, "out.vtk");
    expect_text(&file, "# vtk DataFile Version 4.2\nsegmented by tvseg\nBINARY\n"
                       "DATASET UNSTRUCTURED_GRID\nPOINTS 37 double\n");
    expect_big_endian(&file, tvseg_mesh_positions(cloud), (size_t)3 * POINTS, 8);
    expect_text(&file, "\nCELLS 37 74\n");
    for (int i = 0; i < 2 * POINTS; i++)
        expect_integer(&file, i % 2 ? i / 2 : 1);
    expect_text(&file, "\nCELL_TYPES 37\n");
    for (int p = 0; p < POINTS; p++)
        expect_integer(&file, 1);
    expect_text(&file, "\nPOINT_DATA 37\nSCALARS label int 1\nLOOKUP_TABLE default\n");
    for (int p = 0; p < POINTS; p++)
        expect_integer(&file, label_of(p));
    expect_text(&file, "\nFIELD tvseg 3\nregion 1 37 int\n");
    for (int p = 0; p < POINTS; p++)
        expect_integer(&file, region_of(p));
    expect_text(&file, "\ncolour 3 37 unsigned_char\n");
    file.at += (size_t)3 * POINTS;
    expect_text(&file, "\nnormal 3 37 double\n");
    expect_big_endian(&file, tvseg_mesh_element_normals(cloud), (size_t)3 * POINTS, 8);
    expect_text(&file, "\n");
    expect_end(&file);
    tvseg_result_free(result);
}

TEST_LOOP(a_cloud_reads_back_exactly, 4)
{
    tvseg_result *result = labelled_cloud();
    const tvseg_mesh *cloud = tvseg_result_mesh(result);
    const tvseg_format format = _i % 2 ? TVSEG_FORMAT_PLY : TVSEG_FORMAT_PLY_BINARY;
    enter_scratch_folder();
    ASSERT_OK(_i < 2 ? tvseg_result_write(result, format, "out", &test_error)
                     : tvseg_mesh_write(cloud, format, "out", &test_error));
    tvseg_mesh *again = read_back("out");
    ck_assert_uint_eq(tvseg_mesh_element_count(again), POINTS);
    ck_assert_uint_eq(tvseg_mesh_finding(again, TVSEG_FINDING_MISSING_POINTS), 1);
    ck_assert_mem_eq(tvseg_mesh_positions(again) + 12, tvseg_mesh_positions(cloud) + 12,
                     sizeof(double[POINTS - 4][3]));
    ck_assert_mem_eq(tvseg_mesh_element_normals(again), tvseg_mesh_element_normals(cloud),
                     sizeof(double[POINTS][3]));
    tvseg_mesh_free(again);
    tvseg_result_free(result);
}

TEST_LOOP(a_bare_mesh_reads_back_exactly, 3)
{
    static const tvseg_format formats[] = {TVSEG_FORMAT_PLY, TVSEG_FORMAT_PLY_BINARY,
                                           TVSEG_FORMAT_OBJ};
    tvseg_result *result = sample_result(TVSEG_MODEL_ATV);
    const tvseg_mesh *mesh = tvseg_result_mesh(result);
    enter_scratch_folder();
    ASSERT_OK(tvseg_mesh_write(mesh, formats[_i], "out", &test_error));
    ck_assert_uint_eq(count_files(), 1);
    tvseg_mesh *again = read_back("out");
    const size_t vertices = tvseg_mesh_vertex_count(mesh);
    const size_t triangles = tvseg_mesh_triangle_count(mesh);
    ck_assert(tvseg_mesh_vertex_count(again) == vertices &&
              tvseg_mesh_triangle_count(again) == triangles);
    ck_assert_mem_eq(tvseg_mesh_positions(again), tvseg_mesh_positions(mesh), 24 * vertices);
    ck_assert_mem_eq(tvseg_mesh_triangle_vertices(again), tvseg_mesh_triangle_vertices(mesh),
                     12 * triangles);
    tvseg_mesh_free(again);
    tvseg_result_free(result);
}

TEST_LOOP(a_missing_point_raises_no_invalid_operation, FORMAT_COUNT)
{
    tvseg_result *result = labelled_cloud();
    enter_scratch_folder();
    feclearexcept(FE_INVALID);
    const tvseg_status status = tvseg_result_write(result, (tvseg_format)_i, "out", NULL);
    ck_assert(!fetestexcept(FE_INVALID));
    ck_assert_int_eq(status, _i == TVSEG_FORMAT_OBJ ? TVSEG_ERROR_UNSUPPORTED : TVSEG_OK);
    tvseg_result_free(result);
}

TEST(a_format_that_cannot_hold_it_is_refused)
{
    tvseg_result *result = labelled_cloud();
    const tvseg_mesh *cloud = tvseg_result_mesh(result);
    enter_scratch_folder();
    ASSERT_FAILS(tvseg_result_write(result, TVSEG_FORMAT_OBJ, "out", &test_error),
                 TVSEG_ERROR_UNSUPPORTED, "cloud cannot be written as OBJ");
    ASSERT_FAILS(tvseg_mesh_write(cloud, TVSEG_FORMAT_OBJ, "out", &test_error),
                 TVSEG_ERROR_UNSUPPORTED, "cloud cannot be written as OBJ");
    ASSERT_FAILS(tvseg_mesh_write(cloud, TVSEG_FORMAT_CSV, "out", &test_error),
                 TVSEG_ERROR_UNSUPPORTED, "needs a result");
    ASSERT_FAILS(tvseg_mesh_write(cloud, (tvseg_format)FORMAT_COUNT, "out", &test_error),
                 TVSEG_ERROR_ARGUMENT, "no format");
    ASSERT_FAILS(tvseg_mesh_write(NULL, TVSEG_FORMAT_PLY, "out", &test_error), TVSEG_ERROR_ARGUMENT,
                 "mesh is NULL");
    ck_assert_uint_eq(count_files(), 0);
    tvseg_result_free(result);
}
