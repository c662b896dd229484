/* What holds for every mesh format. */
#include "samples.h"

enum { OBJ, TEXT_PLY, TEXT_OFF, TEXT_STL, TEXTS, BINARY_STL = TEXTS, FILES = TEXTS + 8 };

static const char *const texts[TEXTS] = {
    OBJ_VERTICES "f 1 2 3\nf 1 5 2",
    PLY_HEADER VERTEX_ROWS "3 0 1 2\n3 0 4 1",
    "OFF\n5 2 0\n" VERTEX_ROWS "3 0 1 2\n3 0 4 1",
    "solid\n" STL_ABC STL_AEB "endsolid",
};

/* ABC AEB, with no byte to spare. */
static sample file_of_kind(int kind)
{
    if (kind < TEXTS)
        return sample_of(texts[kind]);
    const sample others[FILES - TEXTS] = {
        sample_binary_stl("solid", 2),
        sample_binary_ply(
            "ply\nformat binary_little_endian 1.0\n" PLY_VERTICES PLY_FACES "end_header\n", false),
        sample_binary_ply(
            "ply\nformat binary_big_endian 1.0\n" PLY_VERTICES PLY_FACES "end_header\n", true),
        sample_binary_off(true, 0),
        sample_binary_off(true, 3),
        sample_binary_off(false, -1),
        sample_binary_off(false, 0),
        sample_widened(texts[TEXT_OFF], 2, false, true),
    };
    return others[kind - TEXTS];
}

/* OBJ declares nothing, so a cut between its faces cannot be seen. */
static bool may_be_read(int kind, const description *found)
{
    return strcmp(found->faces, "ABC") == 0 &&
           (kind == OBJ || (kind == BINARY_STL && found->miscounted_faces == 1));
}

TEST_LOOP(a_file_cut_at_any_length_is_refused, FILES)
{
    const sample file = file_of_kind(_i);
    assert_faces(file, "ABC AEB");
    for (size_t size = 0; size < file.size; size++) {
        description found;
        const tvseg_status status = describe(file.bytes, size, &found);
        ck_assert_msg(status == TVSEG_OK
                          ? may_be_read(_i, &found)
                          : status == TVSEG_ERROR_FORMAT || status == TVSEG_ERROR_UNSUPPORTED,
                      "%zu bytes give status %d and \"%s\"", size, status, found.faces);
    }
}

static tvseg_status read_and_free(void *context)
{
    const sample *file = context;
    tvseg_mesh *mesh;
    const tvseg_status status = tvseg_mesh_read_memory(file->bytes, file->size, NULL, &mesh, NULL);
    tvseg_mesh_free(mesh);
    return status;
}

TEST_LOOP(any_allocation_may_fail, FILES)
{
    sample file = file_of_kind(_i);
    test_fail_each_allocation(read_and_free, &file);
}

TEST(any_allocation_may_fail_as_arrays_grow)
{
    sample file = sample_of(OBJ_VERTICES OBJ_VERTICES OBJ_VERTICES);
    for (int i = 0; i < 100; i++)
        put_text(&file, i < 80 ? "f 1 2 3\n" : "f 1 2 3 4\n");
    test_fail_each_allocation(read_and_free, &file);
}

TEST_LOOP(a_huge_count_is_refused_before_any_allocation, 4)
{
    static const char *const huge[] = {
        ("ply\nformat binary_big_endian 1.0\nelement face 400000000\n"
         "property list uchar int vertex_indices\nend_header\n\3"),
        "ply\nformat ascii 1.0\nelement vertex 999999999999999999\nproperty float x\nend_header\n",
        "OFF 400000000 1 0\n",
        "OFF BINARY\n\1\1\1\1\1\1\1\1\1\1\1\1",
    };
    sample file = sample_of(huge[_i]);
    test_fail_allocation_after(0);
    const tvseg_status status = read_and_free(&file);
    test_fail_allocation_after(-1);
    ck_assert_int_eq(status, TVSEG_ERROR_FORMAT);
    assert_refused(file, TVSEG_ERROR_FORMAT, "cannot fit");
}

TEST_LOOP(text_is_read_in_a_comma_locale, TEXTS)
{
    test_use_comma_locale();
    assert_faces(sample_of(texts[_i]), "ABC AEB");
}

TEST_LOOP(text_may_be_wide, TEXTS)
{
    for (int form = 0; form < 8; form++)
        assert_faces(sample_widened(texts[_i], form & 1 ? 4 : 2, form & 2, form & 4), "ABC AEB");
}

TEST(broken_utf16_is_refused)
{
    sample file = sample_widened("# ", 2, false, true);
    put_integer(&file, 0xD83D, 2);
    put_integer(&file, 'a', 2);
    assert_refused(file, TVSEG_ERROR_FORMAT, "byte 6: this is not valid UTF-16");
}

TEST_LOOP(other_text_is_unsupported, 8)
{
    static const char *const others[] = {"{\"asset\": {\"version\": \"2.0\"}}",
                                         "<?xml version=\"1.0\"?>\n<COLLADA/>",
                                         "#VRML V2.0 utf8\nShape {\n}",
                                         "; FBX 7.4.0 project file",
                                         "0 0 0\n1 0 0\n",
                                         "Office plywood\n",
                                         "v\nfrom 0 0 9\nat 0 0 0\nf 1 1 1 1 0 0 0 0\n",
                                         "# NFF\nf 1 0.5 0.2 1 0 0 0 0\ns 0 0 0 1\n"};
    assert_refused(sample_of(others[_i]), TVSEG_ERROR_UNSUPPORTED, "not an OBJ, PLY, STL or OFF");
}

/* Noise, small integers and zeros, at every size that a binary STL could have. */
TEST_LOOP(other_binary_data_is_unsupported, 3)
{
    sample file = sample_of("PK\3\4");
    for (uint32_t word = 1; file.size < 1000; word = word * 1664525 + 1013904223)
        put_integer(&file, _i == 0 ? word : _i == 1 ? 100 + (word >> 24) : 0, 4);
    for (file.size = 85; file.size < 1000; file.size++)
        assert_refused(file, TVSEG_ERROR_UNSUPPORTED, "starts with \"PK\\x03\\x04");
}

TEST(files_without_a_mesh_say_what_they_are)
{
    assert_refused(sample_of(""), TVSEG_ERROR_FORMAT, "empty");
    assert_refused(sample_of("\xEF\xBB\xBF \r\n"), TVSEG_ERROR_FORMAT, "empty");
    assert_refused(sample_of("version https://git-lfs.github.com/spec/v1\n"), TVSEG_ERROR_FORMAT,
                   "Git LFS");
}
