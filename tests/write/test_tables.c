#include "fixture.h"
#include "io/write/put.h"
#include "io/write/rows.h"

TEST_LOOP(the_triangle_table_holds_the_result, 2)
{
    tvseg_result *result = sample_result((tvseg_model)_i);
    tvseg_regions *regions = regions_of(result);
    const double *centres = tvseg_result_centres(result);
    cursor file = write_and_load(result, TVSEG_FORMAT_CSV, "out.csv");
    expect_text(&file, "triangle,face,label,region%s\n", _i == TVSEG_MODEL_LTV ? ",mx,my,mz" : "");
    for (size_t t = 0; t < tvseg_mesh_triangle_count(tvseg_result_mesh(result)); t++) {
        expect_text(&file, "%zu,%zu,%u,%u%c", t, t, tvseg_result_labels(result)[t],
                    tvseg_regions_of_triangles(regions)[t], centres ? ',' : '\n');
        if (centres)
            expect_reals(&file, centres + 3 * t, 3, ",,\n");
    }
    expect_end(&file);
    tvseg_regions_free(regions);
    tvseg_result_free(result);
}

TEST(triangles_name_their_polygon)
{
    static const double points[] = {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 2, 0, 0};
    static const uint32_t corners[] = {0, 1, 2, 3, 1, 4, 2}, sizes[] = {4, 3};
    tvseg_mesh *mesh;
    ASSERT_OK(tvseg_mesh_create_polygons(points, TVSEG_SCALAR_DOUBLE, 0, 5, corners, sizes, 2, NULL,
                                         &mesh, &test_error));
    tvseg_result *result = segment(mesh, fibonacci_labels(1), TVSEG_MODEL_ATV, 0);
    cursor file = write_and_load(result, TVSEG_FORMAT_CSV, "out.csv");
    expect_text(&file, "triangle,face,label,region\n0,0,0,0\n1,0,0,0\n2,1,0,0\n");
    expect_end(&file);
    tvseg_result_free(result);
}

TEST_LOOP(the_assignment_table_holds_every_entry, 2)
{
    tvseg_result *result = sample_result((tvseg_model)_i);
    cursor file = write_and_load(result, TVSEG_FORMAT_ASSIGNMENT_CSV, "out.csv");
    expect_text(&file, "triangle,label,weight\n");
    for (size_t t = 0; t < tvseg_mesh_triangle_count(tvseg_result_mesh(result)); t++) {
        const uint32_t *labels;
        const double *weights;
        for (size_t i = 0; i < tvseg_result_assignment(result, t, &labels, &weights); i++) {
            expect_text(&file, "%zu,%u,", t, labels[i]);
            expect_reals(&file, weights + i, 1, "\n");
        }
    }
    expect_end(&file);
    tvseg_result_free(result);
}

static void expect_region(cursor *file, const tvseg_regions *regions, size_t r)
{
    expect_text(file, "%zu,%u,,%zu,", r, tvseg_regions_label(regions, r),
                tvseg_regions_triangle_count(regions, r));
    expect_reals(file, (double[]){tvseg_regions_area(regions, r)}, 1, ",");
    expect_reals(file, tvseg_regions_centroid(regions, r), 3, ",,,");
    expect_reals(file, tvseg_regions_normal(regions, r), 3, ",,,");
    expect_reals(file, tvseg_regions_plane(regions, r), 4, ",,,,");
    expect_reals(file, (double[]){tvseg_regions_plane_error(regions, r)}, 1, ",");
    const uint32_t *neighbours;
    const size_t count = tvseg_regions_neighbours(regions, r, &neighbours);
    expect_text(file, "%zu,%zu,", tvseg_regions_boundary_count(regions, r), count);
    for (size_t i = 0; i < count; i++)
        expect_text(file, "%s%u", i ? " " : "", neighbours[i]);
    expect_text(file, ",");
    const double *plane = tvseg_regions_plane(regions, r), degree = 180 / M_PI;
    expect_reals(file, (double[]){tvseg_dip(plane) * degree, tvseg_dip_direction(plane) * degree},
                 2, ",\n");
}

TEST_LOOP(the_region_table_holds_every_figure, 2)
{
    tvseg_result *result =
        _i ? sample_result(TVSEG_MODEL_ATV)
           : segment(shape_into_mesh(shape_box(1)), fibonacci_labels(1), TVSEG_MODEL_ATV, 0);
    tvseg_regions *regions = regions_of(result);
    cursor file = write_and_load(result, TVSEG_FORMAT_REGIONS_CSV, "out.csv");
    expect_text(&file,
                "region,label,name,triangles,area,cx,cy,cz,nx,ny,nz,plane_a,plane_b,plane_c,"
                "plane_d,plane_error,boundaries,neighbour_count,neighbours,dip,dip_direction\n");
    for (size_t r = 0; r < tvseg_regions_count(regions); r++)
        expect_region(&file, regions, r);
    expect_end(&file);
    tvseg_regions_free(regions);
    tvseg_result_free(result);
}

static char *put_row_number(const void *context, size_t row, char *at)
{
    (void)context;
    return tvs_put_count(at, row, '\n');
}

TEST_LOOP(rows_keep_their_order_on_any_threads, 3)
{
    enum { ROWS = 5003, ROW_BYTES = 4000 }; /* many batches, and a short last block */
    enter_scratch_folder();
    tvs_file out;
    tvs_file_open(&out, "rows");
    tvs_write_rows(&out, 1 + _i * _i, (tvs_rows){ROWS, ROW_BYTES, put_row_number, NULL});
    ASSERT_OK(tvs_file_commit(&out, 1, &test_error));
    cursor file = load("rows");
    for (int row = 0; row < ROWS; row++)
        expect_text(&file, "%d\n", row);
    expect_end(&file);
}
