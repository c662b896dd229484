#include "samples.h"

static const text_case stl_files[] = {
    {" solid a part\n" STL_ABC STL_AEB "endsolid a part\n", "ABC AEB"},
    {"solid\n" STL_ABC "endsolid\nsolid empty\nendsolid\nsolid b\n" STL_AEB "end solid", "ABC AEB"},
    {"solid facet\nfacet normal nan -nan 1.#QNAN\n" STL_LOOP_ABC "endfacet\nendsolid\n", "ABC"},
    {"solid\nfacet\n" STL_LOOP_ABC "end facet\nendsolid\n\x1A", "ABC"},
    {"SOLID A\r\nFACET NORMAL 0,0 0,0 1,0\r\nOUTER LOOP\r\nVERTEX 0,0 0,0 0,0\r\n"
     "VERTEX 1,5E+00 0 0\r\nVERTEX 1,5 2,0 0\r\nEND LOOP\r\nENDFACET\r\nENDSOLID\r\n"
     "solid b\n" STL_AEB "endsolid\n",
     "ABC AEB"},
    {"solid a facet normal 0 0 1 outer loop vertex 0 0 0 vertex 1.5 0 0 vertex 1.5 2 0 "
     "vertex 0 2 0 endloop endfacet endsolid a",
     "ABCD"},
};
TEST_READS(stl_files)

static const text_case bad_stl_files[] = {
    {"solid\n" STL_ABC, "line 9: the file is cut short"},
    {"solid\n" STL_ABC "endsolid\nsol", "line 10: expected \"facet\" or \"endsolid\""},
    {"solid\nfacet\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nendloop\n",
     "line 6: expected \"vertex\""},
    {"solid\nfacet\nouter loop\nvertex 0 nan 0\n", "line 4: expected a finite number"},
    {"solid\nfacet normal 0 0 1\nvertex 0 0 0\n", "line 3: expected \"outer loop\""},
    {"solid\nendsolid\n", "no vertices and no faces"},
};
TEST_REFUSES(bad_stl_files)

TEST_LOOP(a_binary_header_may_say_anything, 5)
{
    static const char *const headers[] = {"", "solid part\n", "ply\n", "OFF\n", "\xFF\xFEv 1"};
    assert_faces(sample_binary_stl(headers[_i], 2), "ABC AEB");
}

TEST_LOOP(bytes_may_trail_the_records, 3)
{
    for (size_t extra = 1; extra <= 200; extra++) {
        sample file = sample_binary_stl("solid part\n", 2);
        memset(file.bytes + file.size, "\0001\xFF"[_i], extra);
        description found;
        ASSERT_OK(describe(file.bytes, file.size + extra, &found));
        ck_assert(strcmp(found.faces, "ABC AEB") == 0 && found.miscounted_faces == 0);
    }
}

TEST_LOOP(a_wrong_count_over_whole_records_is_reported, 4)
{
    static const uint32_t counts[] = {0, 1, 3, UINT32_MAX}, errors[] = {2, 1, 1, UINT32_MAX - 2};
    const sample file = sample_binary_stl("solid", counts[_i]);
    tvseg_mesh *mesh;
    ASSERT_OK(tvseg_mesh_read_memory(file.bytes, file.size, NULL, &mesh, &test_error));
    ck_assert_uint_eq(tvseg_mesh_triangle_count(mesh), 2);
    ck_assert_uint_eq(tvseg_mesh_finding(mesh, TVSEG_FINDING_MISCOUNTED_FACES), errors[_i]);
    tvseg_mesh_free(mesh);
}

TEST(faults_in_records_are_found_by_offset)
{
    sample file = sample_binary_stl("solid", 2);
    file.size--;
    assert_refused(file, TVSEG_ERROR_FORMAT, "byte 134: the file is cut short after 1 triangles");
    file.size++;
    memset(file.bytes + 150, 0xFF, 4);
    assert_refused(file, TVSEG_ERROR_FORMAT, "byte 134: a vertex has a coordinate that is not");
}

TEST(a_second_binary_file_is_no_trailer)
{
    sample file = sample_binary_stl("", 2);
    memcpy(file.bytes + file.size, file.bytes, file.size);
    file.size *= 2;
    assert_refused(file, TVSEG_ERROR_FORMAT, "byte 184: a second STL file");
}
