/* Results whose labels are shapes. They are made up here, so that every figure is known. */
#include <stdlib.h>

#include "fixture.h"
#include "mesh/mesh.h"
#include "primitives/primitive.h"
#include "solver/result.h"

static const uint32_t NONE = TVSEG_NO_LABEL;

static tvseg_result *result_with(shape s, size_t shapes)
{
    tvs_pool pool = {0};
    tvseg_result *result;
    ck_assert(TVS_ALLOCATE(&pool, result, 1));
    *result = (tvseg_result){.mesh = shape_into_mesh(s), .label_count = shapes};
    ck_assert(TVS_ALLOCATE(&pool, result->labels, result->mesh->element_count));
    ck_assert(TVS_ALLOCATE(&pool, result->shapes, shapes));
    result->pool = pool;
    return result;
}

/* Four squares in a row: a cylinder, a plane, a free-form piece and nothing. */
static tvseg_result *three_shapes(void)
{
    const vec3 nowhere = {NAN, NAN, NAN};
    tvseg_result *result = result_with(shape_grid(4, 1), 3);
    memcpy(result->labels, (uint32_t[]){2, 2, 0, 0, 1, 1, NONE, NONE}, sizeof(uint32_t[8]));
    result->shapes[0] =
        (tvs_primitive){TVSEG_SHAPE_PLANE, {1, 2, 3}, {-1, 0, 0}, NAN, NAN, NAN, 0.5};
    result->shapes[1] = (tvs_primitive){TVSEG_SHAPE_FREEFORM, nowhere, nowhere, NAN, NAN, NAN, NAN};
    result->shapes[2] = (tvs_primitive){TVSEG_SHAPE_CYLINDER, {4, 5, 6}, {0, 1, 0}, 7, NAN, NAN, 0};
    return result;
}

static void expect_written(const tvseg_result *result, tvseg_format format, const char *text)
{
    cursor file = write_and_load(result, format, "out");
    expect_bytes(&file, text, strlen(text));
    expect_end(&file);
}

TEST(the_tables_of_shapes_name_shapes)
{
    tvseg_result *result = three_shapes();
    expect_written(result, TVSEG_FORMAT_CSV,
                   "triangle,face,shape,region\n0,0,2,0\n1,1,2,0\n2,2,0,1\n3,3,0,1\n4,4,1,2\n"
                   "5,5,1,2\n6,6,-1,-1\n7,7,-1,-1\n");
    expect_written(result, TVSEG_FORMAT_REGIONS_CSV,
                   "shape,kind,region,triangles,area,cx,cy,cz,point_x,point_y,point_z,axis_x,"
                   "axis_y,axis_z,radius,tube_radius,half_angle,residual,dip,dip_direction,"
                   "neighbour_count,neighbours,outline\n"
                   "0,plane,1,2,1,1.5,0.5,0,1,2,3,-1,0,0,,,,0.5,90,270,2,2 1,"
                   "\"POLYGON Z ((1 0 0,2 0 0,2 1 0,1 1 0,1 0 0))\"\n"
                   "1,freeform,2,2,1,2.5,0.5,0,,,,,,,,,,,,,1,0,"
                   "\"POLYGON Z ((2 0 0,3 0 0,3 1 0,2 1 0,2 0 0))\"\n"
                   "2,cylinder,0,2,1,0.5,0.5,0,4,5,6,0,1,0,7,,,0,,,1,0,"
                   "\"POLYGON Z ((0 0 0,1 0 0,1 1 0,0 1 0,0 0 0))\"\n");
    tvseg_result_free(result);
}

/* The plate has 961 holes. */
TEST(an_outline_that_no_cell_would_hold_is_left_out)
{
    enum { SIDE = 63 };
    tvseg_result *result = result_with(shape_grid(SIDE, SIDE), 1);
    for (size_t t = 0; t < result->mesh->triangle_count; t++)
        result->labels[t] = t / 2 % SIDE % 2 && t / 2 / SIDE % 2 ? NONE : 0;
    cursor file = write_and_load(result, TVSEG_FORMAT_REGIONS_CSV, "out");
    ck_assert_str_eq(file.end - strlen(",0,,\n"), ",0,,\n");
    free(file.data);
    tvseg_result_free(result);
}

TEST(what_no_shape_fits_is_grey)
{
    tvseg_result *result = three_shapes();
    cursor file = write_and_load(result, TVSEG_FORMAT_PLY, "out");
    ck_assert(strstr(file.at, " 160 160 160 255 -1 -1 7\n"));
    free(file.data);
    file = write_and_load(result, TVSEG_FORMAT_OBJ, "out.obj");
    ck_assert(strstr(file.at, "g shape_2_cylinder\n") && strstr(file.at, "usemtl none\nf "));
    free(file.data);
    file = load("out.mtl");
    ck_assert(strstr(file.at, "newmtl none\nKd 0.6275 0.6275 0.6275\n"));
    free(file.data);
    file = write_and_load(result, TVSEG_FORMAT_GEOJSON, "out");
    ck_assert(strstr(file.at, "{\"region\":0,\"shape\":2,\"kind\":\"cylinder\",\"triangles\":2,"
                              "\"area\":1,\"dip\":null,\"dip_direction\":null,\"plane_error\":0,"
                              "\"radius\":7,\"tube_radius\":null,"));
    free(file.data);
    tvseg_result_free(result);
}

TEST_LOOP(a_result_without_any_shape_is_written_too, FORMAT_COUNT)
{
    tvseg_result *result = result_with(shape_grid(1, 1), 0);
    result->labels[0] = result->labels[1] = NONE;
    cursor file = write_and_load(result, (tvseg_format)_i, "out");
    ck_assert(file.end > file.at);
    if (_i == TVSEG_FORMAT_GEOJSON)
        expect_text(&file, "{\"type\":\"FeatureCollection\",\"features\":[\n]}\n");
    free(file.data);
    tvseg_result_free(result);
}

/* More than the 16 bits that a label set needs. */
TEST(very_many_shapes_differ_from_their_neighbours)
{
    enum { SIDE = 260, SHAPES = SIDE * SIDE };
    tvseg_result *result = result_with(shape_grid(SIDE, SIDE), SHAPES);
    for (uint32_t t = 0; t < 2 * SHAPES; t++)
        result->labels[t] = t / 2;
    static uint8_t rgb[SHAPES][3];
    ASSERT_OK(tvseg_result_get_colours(result, (uint8_t *)rgb, SHAPES, &test_error));
    size_t alike = 0, like_the_first = 0;
    for (size_t s = 0; s < SHAPES; s++)
        like_the_first += !memcmp(rgb[s], rgb[0], 3);
    ck_assert_uint_le(like_the_first, SHAPES / 50);
    for (size_t s = SIDE; s < SHAPES; s++)
        alike += !memcmp(rgb[s], rgb[s - SIDE], 3) || (s % SIDE && !memcmp(rgb[s], rgb[s - 1], 3));
    ck_assert_uint_eq(alike, 0);
    tvseg_result_free(result);
}

static tvseg_status write_table(void *result)
{
    return tvseg_result_write(result, TVSEG_FORMAT_REGIONS_CSV, "out", NULL);
}

TEST(every_allocation_for_the_table_of_shapes_may_fail)
{
    tvseg_result *result = three_shapes();
    enter_scratch_folder();
    test_fail_each_allocation(write_table, result);
    tvseg_result_free(result);
}

TEST(fitted_normals_come_after_the_centres)
{
    tvseg_result *result =
        segment(shape_into_mesh(shape_grid(1, 1)), fibonacci_labels(1), TVSEG_MODEL_LTV, 0);
    result->centres[0] = result->centres[1] = (vec3){0, 0, 1};
    result->normals = (vec3[]){{0.6, 0, 0.8}, {0, -1, 0}};
    expect_written(result, TVSEG_FORMAT_CSV,
                   "triangle,face,label,region,mx,my,mz,nx,ny,nz\n"
                   "0,0,0,0,0,0,1,0.6,0,0.8\n1,1,0,0,0,0,1,0,-1,0\n");
    tvseg_result_free(result);
}
