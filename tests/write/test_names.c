#include <stdlib.h>

#include "fixture.h"

static const char *const HOSTILE[6] = {
    "=cmd|' /C calc'!A0", "a,b;\"c\"", "x\nf 1 2 3 # \\", NULL, "'tis %s", "-S\u00FCd",
};

static void assert_contains(const cursor *file, const char *text)
{
    ck_assert_msg(strstr(file->data, text), "\"%s\" is missing", text);
}

static void assert_reads_back(const tvseg_labelset *labelset, const char *path)
{
    tvseg_labelset *copy;
    const size_t count = tvseg_labelset_count(labelset);
    ASSERT_OK(tvseg_labelset_read(path, &copy, &test_error));
    ck_assert_uint_eq(tvseg_labelset_count(copy), count);
    ck_assert_mem_eq(tvseg_labelset_directions(copy), tvseg_labelset_directions(labelset),
                     24 * count);
    for (size_t label = 0; label < count; label++)
        ck_assert_pstr_eq(tvseg_labelset_name(copy, label), tvseg_labelset_name(labelset, label));
    tvseg_labelset_free(copy);
}

TEST(label_files_quote_and_disarm_names)
{
    tvseg_result *result = named_cube(HOSTILE);
    enter_scratch_folder();
    ASSERT_OK(tvseg_labelset_write(tvseg_result_labelset(result), "labels.csv", &test_error));
    expect_file("labels.csv", "x,y,z,name\n"
                              "1,0,0,\"'=cmd|' /C calc'!A0\"\n"
                              "-1,0,0,\"a,b;\"\"c\"\"\"\n"
                              "0,1,0,\"x\nf 1 2 3 # \\\"\n"
                              "0,-1,0,\n"
                              "0,0,1,\"''tis %s\"\n"
                              "0,0,-1,\"'-S\u00FCd\"\n");
    assert_reads_back(tvseg_result_labelset(result), "labels.csv");
    tvseg_result_free(result);
}

TEST(unnamed_labels_read_back_exactly)
{
    tvseg_labelset *labelset = fibonacci_labels(500);
    enter_scratch_folder();
    ASSERT_OK(tvseg_labelset_write(labelset, "labels.csv", &test_error));
    cursor file = load("labels.csv");
    expect_text(&file, "x,y,z\n");
    for (size_t label = 0; label < 500; label++)
        expect_reals(&file, tvseg_labelset_directions(labelset) + 3 * label, 3, ",,\n");
    expect_end(&file);
    assert_reads_back(labelset, "labels.csv");
    tvseg_labelset_free(labelset);
}

TEST(names_stay_text_in_regions_and_obj)
{
    tvseg_result *result = named_cube(HOSTILE);
    cursor table = write_and_load(result, TVSEG_FORMAT_REGIONS_CSV, "out.csv");
    assert_contains(&table, "\n0,0,\"'=cmd|' /C calc'!A0\",2,4,");
    assert_contains(&table, "\n1,1,\"a,b;\"\"c\"\"\",2,4,");
    cursor obj = write_and_load(result, TVSEG_FORMAT_OBJ, "out.obj");
    assert_contains(&obj, "\ng label_2_x_f_1_2_3____\nusemtl label_2_x_f_1_2_3____\nf ");
    assert_contains(&obj, "\ng label_3\n");
    assert_contains(&obj, "\ng label_5_-S\u00FCd\n");
    ASSERT_FAILS(tvseg_result_write(result, TVSEG_FORMAT_OBJ, "a\nv 0 0 0.obj", &test_error),
                 TVSEG_ERROR_ARGUMENT, "line break");
    free(table.data);
    free(obj.data);
    tvseg_result_free(result);
}

TEST(long_names_are_whole_in_tables_and_cut_between_characters_in_obj)
{
    static char quotes[4001], accents[101] = "a";
    memset(quotes, '"', sizeof quotes - 1);
    for (size_t i = 1; i + 2 < sizeof accents; i += 2)
        memcpy(accents + i, "\xC3\xBC", 3);
    tvseg_result *result = named_cube((const char *[6]){quotes, accents});
    cursor table = write_and_load(result, TVSEG_FORMAT_REGIONS_CSV, "out.csv");
    ck_assert_uint_eq(strspn(table.data + strcspn(table.data, "\""), "\""), 2 * 4000 + 2);
    cursor obj = write_and_load(result, TVSEG_FORMAT_OBJ, "out.obj");
    assert_contains(&obj, "\xC3\xBC\nusemtl label_1_a\xC3\xBC");
    free(table.data);
    free(obj.data);
    tvseg_result_free(result);
}
