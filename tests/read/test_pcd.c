#include <lzf.h>
#include <math.h>

#include "samples.h"

#define XYZ "VERSION 0.7\nFIELDS x y z\nSIZE 4 4 4\nTYPE F F F\nCOUNT 1 1 1\n"

/* Fields of every kind, in an unusual order. */
#define MIXED                                                                                \
    "# .PCD v0.7\nVERSION 0.7\nFIELDS rgb z _ y x normal_x normal_y normal_z\n"              \
    "SIZE 4 4 1 2 8 4 4 4\nTYPE U F U I F F F F\nCOUNT 1 1 3 1 1 1 1 1\nWIDTH 6\nHEIGHT 1\n" \
    "VIEWPOINT 1 2 3 1 0 0 0\nPOINTS 6\nDATA "

enum { FIELDS = 8, POINTS = 6 };

/* The five vertices, and a missing point. */
static void put_field(sample *file, size_t point, size_t field)
{
    const double *xyz = point < 5 ? sample_vertices[point] : (const double[]){NAN, 0, NAN};
    if (field == 0 || field == 2)
        put_integer(file, 0xFFFFFFFF, field == 0 ? 4 : 3);
    else if (field == 3)
        put_integer(file, (uint64_t)xyz[1], 2);
    else if (field < 5)
        put_real(file, xyz[field == 1 ? 2 : 0], field == 1 ? 4 : 8);
    else
        put_real(file, (double)(field - 4), 4);
}

static sample binary_file(void)
{
    sample file = sample_of(MIXED "binary\n");
    for (size_t i = 0; i < (size_t)FIELDS * POINTS; i++)
        put_field(&file, i / FIELDS, i % FIELDS);
    return file;
}

static sample compressed_file(void)
{
    sample file = sample_of(MIXED "binary_compressed\n"), columns = {0};
    for (size_t i = 0; i < (size_t)FIELDS * POINTS; i++)
        put_field(&columns, i % POINTS, i / POINTS);
    const unsigned size =
        lzf_compress(columns.bytes, (unsigned)columns.size, file.bytes + file.size + 8, 1000);
    put_integer(&file, size, 4);
    put_integer(&file, columns.size, 4);
    file.size += size;
    return file;
}

static sample text_file(void)
{
    return sample_of(MIXED "ascii\n9 0 1 1 1 0 0 1 2 3\n9 0 1 1 1 0 1.5 1 2 3\n"
                           "9 0 1 1 1 2 1.5 1 2 3\n9 0 1 1 1 2 0 1 2 3\n"
                           "9 -0.25 1 1 1 0 0 1 2 3\n9 nan 1 1 1 0 nan 1 2 3");
}

static sample (*const encodings[])(void) = {text_file, binary_file, compressed_file};

TEST_LOOP(every_encoding_gives_the_same_points, COUNT_OF(encodings))
{
    const cloud_description found = assert_points(encodings[_i](), "ABCDE-");
    ck_assert(found.has_normals && found.has_viewpoint);
    for (int axis = 0; axis < 3; axis++)
        ck_assert(found.last_normal[axis] == axis + 1 && found.viewpoint[axis] == axis + 1);
    assert_cloud_is_robust(encodings[_i]());
}

TEST(the_default_viewpoint_counts_only_for_an_image)
{
#define FOUR_POINTS "POINTS 4\nDATA ascii\n0 0 0\n1.5 0 0\n1.5 2 0\n0 2 0\n"
    const sample list = sample_of(XYZ "WIDTH 4\nHEIGHT 1\nVIEWPOINT 0 0 0 1 0 0 0\n" FOUR_POINTS);
    const sample image = sample_of(XYZ "WIDTH 2\nHEIGHT 2\nVIEWPOINT 0 0 0 1 0 0 0\n" FOUR_POINTS);
    ck_assert(!assert_points(list, "ABCD").has_viewpoint);
    ck_assert(assert_points(image, "ABCD").has_viewpoint);
}

TEST(an_early_version_has_a_short_header)
{
    assert_points(sample_of("COLUMNS x y z\nPOINTS 5\nDATA ascii\n" VERTEX_ROWS), "ABCDE");
}

static const text_case bad_files[] = {
    {XYZ "POINTS 90000000\nDATA binary\n", "cannot fit"},
    {XYZ "POINTS 999999999999999999\nDATA ascii\n0 0 0\n", "cannot fit"},
    {XYZ "POINTS 1\nDATA ascii\n0 0 0\n1 1 1\n", "line 9: there is more data"},
    {XYZ "POINTS 1\nDATA ascii\n0 0 0 0\n", "line 8: this row has more values"},
    {XYZ "WIDTH 2\nHEIGHT 2\nPOINTS 3\nDATA ascii\n", "WIDTH times HEIGHT"},
    {XYZ "POINTS 0\nDATA ascii\n", "no points"},
    {XYZ "POINTS 1\nDATA zip\n", "line 7: expected ascii, binary or binary_compressed"},
    {"VERSION .7\nFIELDS x y\n", "line 2: the points have no field z"},
    {"VERSION .7\nFIELDS x y z x\n", "\"x\" is repeated"},
    {"FIELDS x y z\nSIZE 4 4\nTYPE F F F\n", "line 2: expected a size"},
    {"FIELDS x y z\nSIZE 4 4 4 4\n", "more entries than there are fields"},
    {"FIELDS x y z\nSIZE 4 4 2\nPOINTS 1\nDATA binary\n", "size 4 or 8"},
    {"FIELDS x y z\nCOUNT 1 2 1\n", "a coordinate has 2 numbers"},
};

TEST_LOOP(bad_pcd_files_are_refused, COUNT_OF(bad_files))
{
    assert_cloud_refused(sample_of(bad_files[_i].text), TVSEG_ERROR_FORMAT, bad_files[_i].expected);
}

TEST(compressed_data_must_be_able_to_hold_its_points)
{
    sample file = sample_of(XYZ "POINTS 90000000\nDATA binary_compressed\n");
    put_integer(&file, 4, 4);
    put_integer(&file, 1080000000, 4);
    put_integer(&file, 0, 4);
    assert_cloud_refused(file, TVSEG_ERROR_FORMAT, "wrong size");
    file = compressed_file();
    file.bytes[strlen(MIXED "binary_compressed\n") + 8] = '\xFF'; /* refers to before the start */
    assert_cloud_refused(file, TVSEG_ERROR_FORMAT, "damaged");
}
