#include <math.h>
#include <stdio.h>

#include "samples.h"

#define ASCII "ply\nformat ascii 1.0\n"
#define LITTLE "ply\nformat binary_little_endian 1.0\n"
#define STRIPS "element tristrips 1\nproperty list int int vertex_indices\nend_header\n"

static const text_case ply_files[] = {
    {PLY_HEADER VERTEX_ROWS "4 0 1 2 3\n3 0 4 1", "ABCD AEB"},
    {PLY_HEADER VERTEX_ROWS "\n3.0 0.0 1e0\n2.0\n3 0 4 1 \n\n", "ABC AEB"},
    {PLY_HEADER VERTEX_ROWS "2 0 1\n3 0 4 1\n", "ABB AEB"},
    {ASCII PLY_FACES PLY_VERTICES "end_header\n" FACE_ROWS VERTEX_ROWS, "ABC AEB"},
    {ASCII "comment end_header\nMade by hand\n\n" PLY_VERTICES PLY_FACES
           "element nothing 99999999999999\nend_header\n" VERTEX_ROWS FACE_ROWS,
     "ABC AEB"},
    {"PLY\r format\tascii 1.0\relement vertex 3\rproperty list uint8 float32 extra\r"
     "property double z\rproperty int y\rproperty float x\relement face 1\r"
     "property list uchar float texcoord\rproperty list uchar uint vertex_index\rproperty char k\r"
     "end_header\r0 0 0 0\r1 nan 0 0 1,5\r2 7 7 0 2 1,5\r2 1 1 3 0 1 2 9\r",
     "ABC"},
    {ASCII PLY_VERTICES STRIPS VERTEX_ROWS "9 0 1 3 2 4 -1 0 4 1\n", "ABD DBC DCE AEB"},
    {ASCII PLY_VERTICES STRIPS VERTEX_ROWS "8 0 1 2 2 0 0 1 4\n", "ABC BAE"},
};
TEST_READS(ply_files)

static const text_case bad_ply_files[] = {
    {PLY_HEADER VERTEX_ROWS "3 0 1 2\n3 0 5 1\n", "line 16: vertex index 5 is out of range"},
    {PLY_HEADER VERTEX_ROWS "3 0 1 -1\n3 0 4 1\n", "line 15: vertex index -1"},
    {PLY_HEADER VERTEX_ROWS "3 0 1 2.5\n3 0 4 1\n", "line 15: expected a vertex index"},
    {PLY_HEADER VERTEX_ROWS "0\n3 0 4 1\n", "line 15: a face has 0 corners"},
    {PLY_HEADER VERTEX_ROWS "3 0 1\n3 0 4 1\n", "line 15: this row of \"face\" has other values"},
    {PLY_HEADER VERTEX_ROWS FACE_ROWS "3 0 2 3\n", "line 17: there is more data"},
    {PLY_HEADER "0 inf 0\n" VERTEX_ROWS FACE_ROWS, "line 10: expected a finite number"},
    {ASCII PLY_VERTICES STRIPS VERTEX_ROWS "3 0 1 7\n", "vertex index 7"},
    {ASCII PLY_VERTICES STRIPS VERTEX_ROWS "-3 0 1 2\n", "length is negative"},
    {ASCII PLY_VERTICES "end_header\n" VERTEX_ROWS, "point cloud"},
    {ASCII PLY_VERTICES PLY_FACES VERTEX_ROWS, "line 9: expected \"end_header\""},
    {ASCII PLY_VERTICES PLY_VERTICES "end_header\n" VERTEX_ROWS VERTEX_ROWS, "two vertex elements"},
    {ASCII PLY_VERTICES "property float x\n", "line 7: the property \"x\" is repeated"},
    {ASCII "element vertex 1\nproperty float x\nend_header\n0\n", "no property y"},
    {ASCII "element face 1\nproperty int a\nend_header\n0\n", "no list called vertex_indices"},
    {ASCII "element vertex -1\n", "line 3: the count of \"vertex\" is negative"},
    {ASCII "element vertex 1\nproperty real x\n", "line 4: expected a type"},
    {ASCII "property float x\n", "before any element"},
    {"ply\nformat binary 1.0\n", "line 2: expected ascii"},
    {"ply\nend_header\n", "no format line"},
};
TEST_REFUSES(bad_ply_files)

TEST_LOOP(binary_data_may_start_with_a_line_feed, 4)
{
    static const char *const ends[][2] = {
        {"\n", "\n"}, {"\r\n", "\r\n"}, {"\r", "\r"}, {"\n", "\r\n"}};
    sample header = {0};
    for (const char *at = LITTLE "element pad 1\nproperty uchar p\n" PLY_VERTICES PLY_FACES; *at;
         at++)
        put_text(&header, *at == '\n' ? ends[_i][0] : (char[]){*at, 0});
    put_text(&header, "end_header");
    put_text(&header, ends[_i][1]);
    put_text(&header, "\n");
    assert_faces(sample_binary_ply(header.bytes, false), "ABC AEB");
}

static const struct {
    const char *name;
    size_t size;
    void (*put_real)(sample *file, double value, size_t size);
} types[] = {{"char", 1, NULL},   {"uchar", 1, NULL},     {"short", 2, NULL},
             {"ushort", 2, NULL}, {"int", 4, NULL},       {"uint", 4, NULL},
             {"int64", 8, NULL},  {"float", 4, put_real}, {"double", 8, put_real}};

static void put_as(sample *file, int type, uint64_t value)
{
    if (types[type].put_real)
        types[type].put_real(file, (double)value, types[type].size);
    else
        put_integer(file, value, types[type].size);
}

TEST_LOOP(every_type_is_read_in_both_byte_orders, 2 * COUNT_OF(types))
{
    const int type = _i / 2;
    const char *name = types[type].name;
    sample file = {.big_endian = _i % 2};
    file.size = (size_t)snprintf(
        file.bytes, sizeof file.bytes,
        "ply\nformat binary_%s_endian 1.0\nelement vertex 3\nproperty double x\nproperty %s y\n"
        "property list %s short extra\nproperty float z\nelement face 1\n"
        "property list %s %s vertex_indices\nend_header\n",
        file.big_endian ? "big" : "little", name, name, name, name);
    for (size_t v = 0; v < 3; v++) {
        put_real(&file, sample_vertices[v][0], 8);
        put_as(&file, type, (uint64_t)sample_vertices[v][1]);
        put_as(&file, type, v);
        file.size += 2 * v;
        put_real(&file, 0, 4);
    }
    for (uint64_t value = 4; value-- > 0;)
        put_as(&file, type, value);
    assert_faces(file, "CBA");
}

TEST(faults_in_binary_data_are_found_by_offset)
{
    const char header[] = LITTLE PLY_VERTICES PLY_FACES "end_header\n";
    ck_assert_uint_eq(strlen(header), 169);
    sample file = sample_binary_ply(header, false);
    put_text(&file, "\n");
    assert_faces(file, "ABC AEB");
    put_text(&file, "\3");
    assert_refused(file, TVSEG_ERROR_FORMAT, "byte 255: there is more data");
    file.bytes[230] = 9;
    assert_refused(file, TVSEG_ERROR_FORMAT, "vertex index 9 is out of range");
    memset(file.bytes + 185, 0xFF, 4);
    assert_refused(file, TVSEG_ERROR_FORMAT, "byte 181: a vertex has a coordinate that is not");
}

TEST(ply_has_limits)
{
    assert_refused(sample_of(PLY_HEADER VERTEX_ROWS "70000 0 1 2\n"), TVSEG_ERROR_LIMIT,
                   "line 15: a face has 70000 corners");
    sample file = sample_of(ASCII);
    for (int i = 0; i < 65; i++)
        put_text(&file, "element e 0\n");
    assert_refused(file, TVSEG_ERROR_LIMIT, "line 67: there are more than 64 elements");
}
