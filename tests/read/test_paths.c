#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "samples.h"

static char path[64];

/* Names a file that is gone once the test ends. */
static void write_file(const char *text)
{
    snprintf(path, sizeof path, "%s", saved(sample_of(text)));
}

static tvseg_status read_mesh(void *name)
{
    tvseg_mesh *mesh;
    const tvseg_status status = tvseg_mesh_read(name, NULL, &mesh, &test_error);
    tvseg_mesh_free(mesh);
    return status;
}

static tvseg_status read_labels(void *name)
{
    tvseg_labelset *labelset;
    const tvseg_status status = tvseg_labelset_read(name, &labelset, &test_error);
    tvseg_labelset_free(labelset);
    return status;
}

static tvseg_status (*const readers[])(void *name) = {read_mesh, read_labels};

TEST_LOOP(any_allocation_may_fail_for_a_path, 2)
{
    write_file(_i == 0 ? OBJ_VERTICES "f 1 2 3 4\n" : "0 0 1 top\n");
    test_fail_each_allocation(readers[_i], path);
}

TEST_LOOP(errors_name_the_file, 2)
{
    write_file("# a\nv 0 0\n");
    ASSERT_FAILS(readers[_i](path), TVSEG_ERROR_FORMAT, ": line 2: ");
    ck_assert_ptr_eq(strstr(test_error.message, path), test_error.message);
    write_file("");
    ASSERT_FAILS(readers[_i](path), TVSEG_ERROR_FORMAT, ": the file is empty");
    ASSERT_FAILS(readers[_i]((char[]){"."}), TVSEG_ERROR_IO, ".: this is a directory");
    ASSERT_FAILS(readers[_i]((char[]){"/dev/zero"}), TVSEG_ERROR_IO, "this is a device");
    ASSERT_FAILS(readers[_i]((char[]){"no\nsuch"}), TVSEG_ERROR_IO, "no?such: cannot open");
    ASSERT_FAILS(readers[_i](NULL), TVSEG_ERROR_ARGUMENT, "path is NULL");
}

TEST(a_long_path_keeps_its_end_and_the_cause)
{
    char name[1000];
    snprintf(name, sizeof name, "missing/%0900d/part.obj", 0);
    ASSERT_FAILS(read_mesh(name), TVSEG_ERROR_IO, "0/part.obj: cannot open the file: No such");
}

TEST(a_pipe_is_read_to_its_end)
{
    int ends[2];
    ck_assert_int_eq(pipe(ends), 0);
    sample file = sample_of(OBJ_VERTICES);
    for (int i = 0; i < 200; i++)
        put_text(&file, "f 1 2 3\n");
    ck_assert_int_eq(write(ends[1], file.bytes, file.size), (ssize_t)file.size);
    close(ends[1]);
    snprintf(path, sizeof path, "/dev/fd/%d", ends[0]);
    tvseg_mesh *mesh;
    ASSERT_OK(tvseg_mesh_read(path, NULL, &mesh, &test_error));
    ck_assert_uint_eq(tvseg_mesh_face_count(mesh), 200);
    tvseg_mesh_free(mesh);
}

TEST(an_oversized_label_file_is_not_loaded)
{
    write_file("0 0 1\n");
    ck_assert_int_eq(truncate(path, (off_t)1 << 30), 0);
    ASSERT_FAILS(read_labels(path), TVSEG_ERROR_LIMIT, "larger than the limit");
}

TEST(null_arguments_are_refused)
{
    tvseg_mesh *mesh = (void *)path;
    tvseg_labelset *labelset = (void *)path;
    ASSERT_FAILS(tvseg_mesh_read_memory(NULL, 1, NULL, &mesh, &test_error), TVSEG_ERROR_ARGUMENT,
                 "data");
    ASSERT_FAILS(tvseg_labelset_read_memory(NULL, 1, &labelset, &test_error), TVSEG_ERROR_ARGUMENT,
                 "data");
    ck_assert(!mesh && !labelset);
    ASSERT_FAILS(tvseg_mesh_read("a", NULL, NULL, &test_error), TVSEG_ERROR_ARGUMENT, "mesh");
    ASSERT_FAILS(tvseg_labelset_read("a", NULL, &test_error), TVSEG_ERROR_ARGUMENT, "labelset");
}

TEST(written_labels_read_back_exactly)
{
    static const char *const names[] = {
        "=1+2",          "'", "''", "-", " a ", "7", "total", "# b", NULL, "\"c\",\r\n1,2,3\n",
        "\xC3\xA4;1;2;3"};
    double directions[3 * COUNT_OF(names)];
    for (size_t i = 0; i < COUNT_OF(directions); i++)
        directions[i] = sin((double)i) * (i % 7 ? 1 : 1e-30);
    char name[] = "labels-XXXXXX";
    ck_assert_int_eq(close(mkstemp(name)), 0);
    tvseg_labelset *written, *read;
    ASSERT_OK(tvseg_labelset_create(directions, names, COUNT_OF(names), &written, &test_error));
    test_use_comma_locale();
    ASSERT_OK(tvseg_labelset_write(written, name, &test_error));
    const tvseg_status status = tvseg_labelset_read(name, &read, &test_error);
    unlink(name);
    ASSERT_OK(status);
    ck_assert_mem_eq(tvseg_labelset_directions(read), tvseg_labelset_directions(written),
                     sizeof directions);
    for (size_t i = 0; i < COUNT_OF(names); i++)
        ck_assert_pstr_eq(tvseg_labelset_name(read, i), names[i]);
    tvseg_labelset_free(read);
    tvseg_labelset_free(written);
}
