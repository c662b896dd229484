#include <stdio.h>
#include <stdlib.h>
#include <tvseg/keep.h>
#include <unistd.h>

#include "read/samples.h"
#include "support/solving.h"

#define TEXT "ply\nformat ascii 1.0\n"
#define MARKS "property int label\nproperty int region\n"
#define DOUBLES "property double x\nproperty double y\nproperty double z\n"
#define CONVERTED TEXT "comment segmented by tvseg\n"

static tvseg_mesh_options *keeping_options(void)
{
    tvseg_mesh_options *options;
    ASSERT_OK(tvseg_mesh_options_create(&options, &test_error));
    ck_assert(!tvseg_mesh_options_keep_input(options));
    ASSERT_OK(tvseg_mesh_options_set_keep_input(options, true, &test_error));
    ASSERT_OK(tvseg_mesh_options_set_accept_clouds(options, true, &test_error));
    return options;
}

/* Each element has the nearest of the axes: +z is 4, and -y is 3. Frees the options. */
static tvseg_result *labelled(sample file, tvseg_mesh_options *options)
{
    tvseg_mesh *mesh;
    tvseg_labelset *axes;
    ASSERT_OK(tvseg_mesh_read_memory(file.bytes, file.size, options, &mesh, &test_error));
    ASSERT_OK(tvseg_labelset_create_axes(&axes, &test_error));
    tvseg_solver *solver = solver_for(mesh, axes, TVSEG_MODEL_ATV, 0);
    tvseg_result *result = converged_result(solver);
    tvseg_solver_free(solver);
    tvseg_mesh_options_free(options);
    return result;
}

static sample kept(sample input, tvseg_format format)
{
    tvseg_result *result = labelled(input, keeping_options());
    char path[] = "kept-XXXXXX";
    ck_assert_int_eq(close(mkstemp(path)), 0);
    const tvseg_status status = tvseg_result_write_input(result, format, path, &test_error);
    FILE *file = fopen(path, "rb");
    unlink(path);
    ASSERT_OK(status);
    sample output = {0};
    output.size = fread(output.bytes, 1, sizeof output.bytes - 1, file);
    fclose(file);
    tvseg_result_free(result);
    return output;
}

static const text_case texts[] = {
    /* Elements, properties, comments, digits and line ends stay, and so do unwelded vertices. */
    {"ply\r\nformat ascii 1.0\r\ncomment TextureFile a.png\r\nelement face 2\r\n"
     "property list uchar int vertex_indices\r\nproperty list uchar float texcoord\r\n"
     "element vertex 5\r\nproperty float x\r\nproperty float y\r\nproperty float z\r\n"
     "element camera 1\r\nproperty float f\r\nend_header\r\n"
     "3 0 1 2 2 .5 .5 \r\n3 4 3 1 0\r\n0 0 0\r\n1.50 0 0\r\n1.5 2 0\r\n0 0 -1\r\n0 0 0\r\n35",
     "ply\r\nformat ascii 1.0\r\ncomment TextureFile a.png\r\nelement face 2\r\n"
     "property list uchar int vertex_indices\r\nproperty list uchar float texcoord\r\n"
     "property int label\r\nproperty int region\r\n"
     "element vertex 5\r\nproperty float x\r\nproperty float y\r\nproperty float z\r\n"
     "element camera 1\r\nproperty float f\r\nend_header\r\n"
     "3 0 1 2 2 .5 .5 4 0 \r\n3 4 3 1 0 3 1\r\n0 0 0\r\n1.50 0 0\r\n1.5 2 0\r\n0 0 -1\r\n0 0 "
     "0\r\n35"},
    /* Earlier labels make way. */
    {TEXT PLY_VERTICES PLY_FACES "property int input_label\nproperty int label\n"
                                 "property int input_region\nend_header\n" VERTEX_ROWS
                                 "3 0 1 2 7 8 9\n3 0 4 1 7 8 9\n",
     TEXT PLY_VERTICES PLY_FACES "property int input_input_label\nproperty int input_label\n"
                                 "property int input_region\n" MARKS "end_header\n" VERTEX_ROWS
                                 "3 0 1 2 7 8 9 4 0\n3 0 4 1 7 8 9 3 1\n"},
    /* A cloud has them on its points. */
    {TEXT "element vertex 4\n" DOUBLES "property uchar i\nend_header\n"
          "0 0 0 7\nnan 0 0 8\n1 0 0 9\n0 1 0 6\n",
     TEXT "element vertex 4\n" DOUBLES "property uchar i\n" MARKS "end_header\n"
          "0 0 0 7 4 0\nnan 0 0 8 -1 -1\n1 0 0 9 4 0\n0 1 0 6 4 0\n"},
    /* Other formats keep their polygons, with unused vertices and mixed winding. */
    {"v 9 9 9\n" OBJ_VERTICES "f 2 3 4 5\nf 2 3 6\n",
     CONVERTED "element vertex 6\n" DOUBLES PLY_FACES MARKS "end_header\n9 9 9\n" VERTEX_ROWS
               "4 1 2 3 4 4 0\n3 1 2 5 3 1\n"},
    {"x,y,z,nx,ny,nz\n0,0,0,0,0,2\n1,0,0,0,0,2\n,1,1,0,0,2\n0,1,0,0,0,2\n",
     CONVERTED "element vertex 4\n" DOUBLES
               "property double nx\nproperty double ny\nproperty double nz\n" MARKS "end_header\n"
               "0 0 0 0 0 2 4 0\n1 0 0 0 0 2 4 0\nnan 1 1 0 0 2 -1 -1\n0 1 0 0 0 2 4 0\n"},
    {TEXT PLY_VERTICES "element tristrips 1\nproperty list int int vertex_indices\n"
                       "end_header\n" VERTEX_ROWS "4 0 1 3 2\n",
     CONVERTED "element vertex 5\n" DOUBLES PLY_FACES MARKS "end_header\n" VERTEX_ROWS
               "3 0 1 3 4 0\n3 3 1 2 4 0\n"},
};

TEST_LOOP(text_comes_back_with_its_marks, COUNT_OF(texts))
{
    test_use_comma_locale();
    const sample output = kept(sample_of(texts[_i].text), TVSEG_FORMAT_PLY);
    ck_assert_str_eq(output.bytes, texts[_i].expected);
}

static sample marked_binary(const char *header, bool big_endian, size_t real_size)
{
    sample file = sample_of(header);
    file.big_endian = big_endian;
    for (size_t i = 0; i < 15; i++)
        put_real(&file, sample_vertices[i / 3][i % 3], real_size);
    for (size_t t = 0; t < 2; t++) {
        put_integer(&file, 3, 1);
        for (size_t k = 0; k < 3; k++)
            put_integer(&file, sample_triangles[t][k], 4);
        put_integer(&file, 4 - t, 4);
        put_integer(&file, t, 4);
    }
    return file;
}

static void assert_same(sample found, sample expected)
{
    ck_assert_uint_eq(found.size, expected.size);
    ck_assert_mem_eq(found.bytes, expected.bytes, expected.size);
}

TEST(binary_ply_keeps_its_byte_order)
{
#define BIG "ply\nformat binary_big_endian 1.0\n" PLY_VERTICES PLY_FACES
    assert_same(kept(sample_binary_ply(BIG "end_header\n", true), TVSEG_FORMAT_PLY),
                marked_binary(BIG MARKS "end_header\n", true, sizeof(float)));
}

TEST(another_format_may_become_binary)
{
    assert_same(kept(sample_binary_off(true, 0), TVSEG_FORMAT_PLY_BINARY),
                marked_binary("ply\nformat binary_little_endian 1.0\ncomment segmented by tvseg\n"
                              "element vertex 5\n" DOUBLES PLY_FACES MARKS "end_header\n",
                              false, sizeof(double)));
}

/* The first triangle of this bent face is its smaller one. */
TEST(a_face_has_the_label_and_region_of_its_larger_part)
{
    const sample output =
        kept(sample_of("v 0 0 0\nv 1 -0.5 -1\nv 2 0 0\nv 1 3 0\nf 1 2 3 4\n"), TVSEG_FORMAT_PLY);
    tvseg_result *result = labelled(output, NULL);
    ck_assert_uint_eq(tvseg_result_labels(result)[0], 3);
    ck_assert_ptr_nonnull(strstr(output.bytes, "\n4 0 1 2 3 4 1\n"));
    tvseg_result_free(result);
}

static tvseg_status write_nowhere(void *result)
{
    return tvseg_result_write_input(result, TVSEG_FORMAT_PLY, "/dev/null", &test_error);
}

static tvseg_status read_kept(void *options)
{
    tvseg_mesh *mesh;
    const tvseg_status status =
        tvseg_mesh_read_memory(texts[0].text, strlen(texts[0].text), options, &mesh, NULL);
    tvseg_mesh_free(mesh);
    return status;
}

TEST_LOOP(any_allocation_may_fail, COUNT_OF(texts))
{
    tvseg_mesh_options *options = keeping_options();
    test_fail_each_allocation(read_kept, options);
    tvseg_result *result = labelled(sample_of(texts[_i].text), options);
    test_fail_each_allocation(write_nowhere, result);
    tvseg_result_free(result);
}

TEST(misuse_is_refused)
{
    tvseg_result *result = labelled(sample_of(texts[0].text), NULL);
    ASSERT_FAILS(write_nowhere(result), TVSEG_ERROR_STATE, "set_keep_input");
    tvseg_result_free(result);
    result = labelled(sample_of(texts[0].text), keeping_options());
    ASSERT_FAILS(tvseg_result_write_input(result, TVSEG_FORMAT_OBJ, "a", &test_error),
                 TVSEG_ERROR_ARGUMENT, "TVSEG_FORMAT_PLY");
    ASSERT_FAILS(tvseg_result_write_input(result, TVSEG_FORMAT_PLY, "no/such.ply", &test_error),
                 TVSEG_ERROR_IO, "no/such.ply");
    ASSERT_FAILS(write_nowhere(NULL), TVSEG_ERROR_ARGUMENT, "result is NULL");
    tvseg_result_free(result);
}
