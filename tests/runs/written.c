/* Files are written, read back and removed. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "recipe.h"

enum { MOST_FOR_ALL_FORMATS = 5000, LINE_ROOM = 4096 };

static size_t count_lines(FILE *file)
{
    size_t lines = 0;
    for (int c; (c = getc(file)) != EOF;)
        lines += c == '\n';
    return lines;
}

static void check_label_lines(FILE *file, const tvseg_result *result)
{
    const uint32_t *labels = tvseg_result_labels(result);
    char line[LINE_ROOM];
    size_t wrong = 0;
    for (size_t i = 0; i < tvseg_mesh_element_count(tvseg_result_mesh(result)); i++)
        wrong += !fgets(line, sizeof line, file) || (uint32_t)strtol(line, NULL, 10) != labels[i];
    ck_assert_uint_eq(wrong + count_lines(file), 0);
}

/* JSON has no way to write these. */
static void check_finite(FILE *file)
{
    char line[LINE_ROOM];
    size_t wrong = 0;
    while (fgets(line, sizeof line, file))
        wrong += strstr(line, "nan") || strstr(line, "inf");
    ck_assert_uint_eq(wrong, 0);
}

static void check_reads_back(const char *path, const tvseg_mesh *mesh)
{
    tvseg_mesh *read;
    tvseg_mesh_options *options;
    ASSERT_OK(tvseg_mesh_options_create(&options, &test_error));
    ASSERT_OK(tvseg_mesh_options_set_accept_clouds(options, true, &test_error));
    ASSERT_OK(tvseg_mesh_options_set_threads(options, 1, &test_error));
    ASSERT_OK(tvseg_mesh_read(path, options, &read, &test_error));
    ck_assert_uint_eq(tvseg_mesh_element_count(read), tvseg_mesh_element_count(mesh));
    ck_assert(tvseg_mesh_is_cloud(read) == tvseg_mesh_is_cloud(mesh));
    tvseg_mesh_options_free(options);
    tvseg_mesh_free(read);
}

static void check_format(const tvseg_result *result, tvseg_format format)
{
    const tvseg_mesh *mesh = tvseg_result_mesh(result);
    ASSERT_OK(tvseg_result_write(result, format, "run", &test_error));
    FILE *file = fopen("run", "rb");
    ck_assert_ptr_nonnull(file);
    if (format == TVSEG_FORMAT_LABELS_TEXT)
        check_label_lines(file, result);
    else if (format == TVSEG_FORMAT_CSV)
        ck_assert_uint_eq(count_lines(file), 1 + tvseg_mesh_element_count(mesh));
    else if (format == TVSEG_FORMAT_GEOJSON)
        check_finite(file);
    else if (format == TVSEG_FORMAT_PLY_BINARY || format == TVSEG_FORMAT_OBJ)
        check_reads_back("run", mesh);
    else
        ck_assert_uint_gt(count_lines(file), 0);
    fclose(file);
    ck_assert_int_eq(remove("run"), 0);
    if (format == TVSEG_FORMAT_OBJ)
        ck_assert_int_eq(remove("run.mtl"), 0);
}

void check_files(const recipe *r, const tvseg_result *result)
{
    char folder[] = "tvseg-run-XXXXXX";
    ck_assert(mkdtemp(folder) && chdir(folder) == 0);
    for (int format = 0; format <= TVSEG_FORMAT_GEOJSON; format++) {
        const bool is_wanted =
            r->size <= MOST_FOR_ALL_FORMATS || format == TVSEG_FORMAT_LABELS_TEXT;
        if (is_wanted && !(r->is_cloud && format == TVSEG_FORMAT_OBJ))
            check_format(result, (tvseg_format)format);
    }
    ck_assert_msg(chdir("..") == 0 && rmdir(folder) == 0, "a file was left in %s", folder);
}
