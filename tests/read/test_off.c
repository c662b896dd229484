#include "samples.h"

static const text_case off_files[] = {
    {"OFF\n5 2 0\n" VERTEX_ROWS "4 0 1 2 3\n3 0 4 1", "ABCD AEB"},
    {"  OFF5 2 7 # glued\n" VERTEX_ROWS FACE_ROWS, "ABC AEB"},
    {"# a\n\nOFF # b\n# c\n5 2\n\n" VERTEX_ROWS "# d\n3 0 1 2 255 0 0\n3 0 4 1#e\n# f", "ABC AEB"},
    {"OFF 5 2 0\n" VERTEX_ROWS "5 0 1 2\n3 4\n1 3\n", "ABCDE DDD"},
    {"OFF 5 2 2\n" VERTEX_ROWS FACE_ROWS "0 1\n1 2\n", "ABC AEB"},
    {"COFF 3 1 0\n0 0 0 9 9 9\n1.5 0 0 9 9 9 9\n1.5 2 0 9 9 9\n3 0 1 2\n", "ABC"},
    {"STCNOFF\r3 1 0\r0 0 0 0 0 1\r1,5 0 0 0 0 1\r1,5 2 0 0 0 1\r3 0 1 2\r", "ABC"},
    {"4nOFF\n3\n3 1 0\n0 0 0 1\n3 0 0 2\n6 8 0 4\n3 0 1 2\n", "ABC"},
};
TEST_READS(off_files)

static const text_case bad_off_files[] = {
    {"OFF 5 2 0\n" VERTEX_ROWS "3 0 1 2\n3 1 5 2\n", "line 8: vertex index 5 is out of range"},
    {"OFF 5 2 0\n" VERTEX_ROWS "3 0 1\n3 0 4 1\n", "line 7: expected a vertex index"},
    {"OFF 5 1 7\n" VERTEX_ROWS FACE_ROWS, "line 8: there is more data"},
    {"OFF 5 3 0\n" VERTEX_ROWS FACE_ROWS, "line 9: the file is cut short"},
    {"OFF -5 2 0\n" VERTEX_ROWS FACE_ROWS, "line 1: the file is cut short, or a count is wrong"},
    {"OFF 5 0 0\n" VERTEX_ROWS, "point cloud"},
    {"4OFF 1 0 0\n1 1 1 0\n", "line 2: a vertex has a coordinate that is not finite"},
    {"nOFF 2 1 0 0\n1 1\n", "2 dimensions"},
};
TEST_REFUSES(bad_off_files)

TEST_LOOP(each_binary_dialect_is_read, 6)
{
    static const int colours[] = {-1, 0, 4};
    sample file = sample_binary_off(_i % 2, colours[_i / 2]);
    assert_faces(file, "ABC AEB");
    put_text(&file, "\n");
    assert_faces(file, "ABC AEB");
}

TEST(binary_vertices_may_have_attributes)
{
    sample file = sample_of("STCN4OFF BINARY\n");
    file.big_endian = true;
    put_integer(&file, 3, 4);
    put_integer(&file, 1, 4);
    put_integer(&file, 0, 4);
    for (size_t v = 0; v < 3; v++)
        for (size_t i = 0; i < 4 + 3 + 4 + 2; i++)
            put_real(&file, i < 3 ? 2 * sample_vertices[v][i] : 2, 4);
    for (uint64_t word = 4; word-- > 0;)
        put_integer(&file, word, 4);
    put_integer(&file, 0, 4);
    assert_faces(file, "CBA");
}
