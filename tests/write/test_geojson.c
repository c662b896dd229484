#include <stdlib.h>

#include "fixture.h"

static void expect_feature(cursor *file, int side, const uint8_t *rgb)
{
    static const int attitudes[][2] = {{90, 90}, {90, 270}, {90, 0}, {90, 180}, {0, 0}, {0, 0}};
    expect_text(file,
                "%s\n{\"type\":\"Feature\",\"properties\":{\"region\":%d,\"label\":%d,"
                "\"triangles\":2,\"area\":4,\"dip\":%d,\"dip_direction\":%d,\"plane_error\":0,"
                "\"fill\":\"#%02x%02x%02x\"},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[",
                side ? "," : "", side, side, attitudes[side][0], attitudes[side][1], rgb[0], rgb[1],
                rgb[2]);
}

static void read_corner(cursor *file, double corner[3], bool is_last)
{
    expect_text(file, "[");
    for (size_t k = 0; k < 3; k++) {
        char *end;
        corner[k] = strtod(file->at, &end);
        file->at = end;
        expect_text(file, k < 2 ? "," : is_last ? "]]" : "],");
    }
}

/* The floor runs anticlockwise on the map, as the top does. Walls have no area there. */
TEST(the_sides_of_a_cube_are_exact_squares)
{
    tvseg_result *result = named_cube(NULL);
    uint8_t colours[6][3];
    ASSERT_OK(tvseg_result_get_colours(result, (uint8_t *)colours, 6, &test_error));
    cursor file = write_and_load(result, TVSEG_FORMAT_GEOJSON, "out");
    expect_text(&file, "{\"type\":\"FeatureCollection\",\"features\":[");
    for (int side = 0; side < 6; side++) {
        expect_feature(&file, side, colours[side]);
        double c[5][3], on_map = 0;
        for (size_t i = 0; i < 5; i++) {
            read_corner(&file, c[i], i == 4);
            ck_assert(fabs(c[i][0]) == 1 && fabs(c[i][1]) == 1 && fabs(c[i][2]) == 1);
            ck_assert(c[i][side / 2] == (side % 2 ? -1 : 1));
            on_map += i ? (c[i - 1][0] * c[i][1] - c[i - 1][1] * c[i][0]) / 2 : 0;
        }
        ck_assert(c[0][0] == c[4][0] && c[0][1] == c[4][1] && c[0][2] == c[4][2]);
        ck_assert_double_eq(on_map, side < 4 ? 0 : 4);
        expect_text(&file, "]}}");
    }
    expect_text(&file, "\n]}\n");
    expect_end(&file);
    tvseg_result_free(result);
}

TEST(outlines_keep_all_the_digits_of_map_coordinates)
{
    tvseg_result *result = sample_result(TVSEG_MODEL_ATV);
    tvseg_regions *regions = regions_of(result);
    tvseg_outlines *outlines;
    ASSERT_OK(tvseg_outlines_create(regions, 0, &outlines, &test_error));
    cursor file = write_and_load(result, TVSEG_FORMAT_GEOJSON, "out");
    for (size_t r = 0; r < tvseg_regions_count(regions); r++) {
        const double *corners;
        const size_t count = tvseg_outlines_ring(outlines, r, 0, &corners);
        file.at = strstr(file.at, "[[[") + 2;
        for (size_t i = 0; i < count; i++) {
            const bool faces_down = tvseg_regions_plane(regions, r)[2] < 0;
            expect_text(&file, i ? ",[" : "[");
            expect_reals(&file, corners + 3 * (faces_down ? count - 1 - i : i), 3, ",,]");
        }
    }
    free(file.data);
    tvseg_outlines_free(outlines);
    tvseg_regions_free(regions);
    tvseg_result_free(result);
}

TEST(any_name_becomes_a_json_string_in_utf8)
{
    static const char *const names[] = {"a\"b\\c",      "S\303\274d \360\237\230\200",
                                        "S\374d",       "\300\257",
                                        "\355\240\200", "cut \342\202"};
    static const char *const strings[] = {
        "a\\u0022b\\u005cc", "S\303\274d \360\237\230\200", "S\\u00fcd",
        "\\u00c0\\u00af",    "\\u00ed\\u00a0\\u0080",       "cut \\u00e2\\u0082"};
    tvseg_result *result = named_cube(names);
    cursor file = write_and_load(result, TVSEG_FORMAT_GEOJSON, "out");
    for (size_t i = 0; i < COUNT_OF(strings); i++) {
        file.at = strstr(file.at, "\"name\"");
        expect_text(&file, "\"name\":\"%s\",", strings[i]);
    }
    free(file.data);
    tvseg_result_free(result);
}
