#include "samples.h"

static const text_case obj_files[] = {
    {OBJ_VERTICES "f 1 2 3\nf 1 2 3 4\nf 1 5 2", "ABC ABCD AEB"},
    {OBJ_VERTICES "f -5 -4 -3\nv 0 2 0\nf 1 -4 -1\n", "ABC ACD"},
    {OBJ_VERTICES "f 1/1 2/2 3/3\nf 1//1 5//1 2//-1\nf 1/1/1 3/1/1 4/1/1", "ABC AEB ACD"},
    {"f 1 2 3\n" OBJ_VERTICES, "ABC"},
    {OBJ_VERTICES "f 1 2 \\\n3\\ \r\n 4\n", "ABCD"},
    {"v 0 0 \\\n0 1 \\\n1 1\nv 1.5 0 0\nv 1.5 2 0\nf 1 2 3\n", "ABC"},
    {"# C:\\models\\\n" OBJ_VERTICES "f 1 2 3 # see \\\nf 1 5 2#two\n", "ABC AEB"},
    {"mtllib C:\\models\\\n" OBJ_VERTICES "g a \\\n 2nd f\nf 1 2 3\n", "ABC"},
    {"v 0 0 0 1\nv 1.5 0 0 .2 .3 .4\nv 15e-1 +2. -0 # c\nf 1 2 3\n", "ABC"},
    {"v 0 0 0\rv 1,5 0,0 0\r\tV 1,5\t2 0\rF 1 2 3\r\x1A", "ABC"},
    {"\xEF\xBB\xBF" OBJ_VERTICES "f 1 2 3\n", "ABC"},
    {"Made by a script\no W\xFCrfel\n" OBJ_VERTICES "vn nan 0 0\nvt 0\nKd 1\nf 1 2 3\n", "ABC"},
};
TEST_READS(obj_files)

static const text_case bad_obj_files[] = {
    {OBJ_VERTICES "f 1 2 6\nf 1 2 3\n", "line 6: vertex index 6 is out of range: there are 5"},
    {OBJ_VERTICES "f 1 2 4294967299\n", "line 6: vertex index 4294967299 is out of range"},
    {OBJ_VERTICES "f 0 1 2\n", "line 6: vertex index 0"},
    {OBJ_VERTICES "f -6 1 2\n", "line 6: vertex index -6"},
    {OBJ_VERTICES "f 1 2 18446744073709551619\n", "line 6: expected a vertex index"},
    {OBJ_VERTICES "f 1 2 3.5\n", "but found \"3.5\""},
    {OBJ_VERTICES "f 1 2\nf 1 2 3\n", "line 6: expected a vertex index, but the line ends"},
    {OBJ_VERTICES "f 1 2 3 \\\n", "line 6: expected a vertex index"},
    {OBJ_VERTICES "f 1//1 2//1 3//", "line 6: the file is cut short"},
    {OBJ_VERTICES "f 1/1 2/1 3", "line 6: the file is cut short"},
    {"v 0 0 0\r\nv 0 0 nan\r\n", "line 2: expected a finite number, but found \"nan\""},
    {"v 0 0 0\rv 0 0 1e999\r", "line 2: expected a finite number"},
    {"v 0 0 -1.#IND\n", "line 1: expected a finite number"},
    {"v 0 0\nv 0 0 0\n", "line 1: expected a finite number, but the line ends"},
    {"v 1,2,3\n", "but found \"1,2,3\""},
    {"v 0.5 1,000 0\n", "\"1,000\" is ambiguous"},
    {"v 0 0 0 v 1 1 1\n", "line 1: two statements share a line"},
    {"v 0 0 0\nv1 0 0\n", "line 2: \"v1\" is not an OBJ statement"},
    {"v 0 0 0\n\x1B[0m\xFF\n", "\"\\x1B[0m\\xFF\" is not an OBJ statement"},
    {OBJ_VERTICES, "a point cloud, with 5 vertices"},
    {OBJ_VERTICES "l 1 2\n", "only points, lines"},
    {"mtllib a.mtl\n", "no vertices and no faces"},
};
TEST_REFUSES(bad_obj_files)

TEST(points_and_lines_are_counted)
{
    const char text[] = OBJ_VERTICES "p 1\nl 1 2 \\\n3\nf 1 2 3\n";
    description found;
    ASSERT_OK(describe(text, sizeof text, &found)); /* with its terminating zero */
    ck_assert_uint_eq(found.skipped_elements, 2);
}

TEST(a_tail_of_zeros_is_refused)
{
    sample file = sample_of(OBJ_VERTICES "f 1 2 3\nvn 0 0");
    file.size += 100;
    assert_refused(file, TVSEG_ERROR_FORMAT, "line 7: the file ends in zero bytes");
}

TEST(a_face_has_a_limit)
{
    static char text[100 + 2 * TVSEG_MAX_CORNERS] = OBJ_VERTICES "f 1";
    size_t size = strlen(text);
    for (int i = 0; i < TVSEG_MAX_CORNERS; i++) {
        text[size++] = ' ';
        text[size++] = '2';
    }
    tvseg_mesh *mesh;
    ASSERT_FAILS(tvseg_mesh_read_memory(text, size, NULL, &mesh, &test_error), TVSEG_ERROR_LIMIT,
                 "line 6: a face has more than 65535 corners");
}
