#include "fixture.h"

#include <dirent.h>
#include <ftw.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

tvseg_result *segment(tvseg_mesh *mesh, tvseg_labelset *labelset, tvseg_model model,
                      double smoothness)
{
    tvseg_solver *solver;
    tvseg_result *result;
    ASSERT_OK(tvseg_solver_create(mesh, &solver, &test_error));
    ASSERT_OK(tvseg_solver_set_labelset(solver, labelset, &test_error));
    ASSERT_OK(tvseg_solver_set_model(solver, model, &test_error));
    ASSERT_OK(tvseg_solver_set_smoothness(solver, smoothness, &test_error));
    ASSERT_OK(tvseg_solver_set_iteration_limit(solver, 20, &test_error));
    ASSERT_OK(tvseg_solver_run(solver, NULL, NULL, &test_error));
    ASSERT_OK(tvseg_solver_get_result(solver, &result, &test_error));
    tvseg_solver_free(solver);
    tvseg_labelset_free(labelset);
    tvseg_mesh_free(mesh);
    return result;
}

tvseg_labelset *fibonacci_labels(size_t count)
{
    tvseg_labelset *labelset;
    ASSERT_OK(tvseg_labelset_create_fibonacci(count, &labelset, &test_error));
    return labelset;
}

tvseg_result *sample_result(tvseg_model model)
{
    shape ball = shape_sphere(150);
    shape_add_noise(&ball, 0.15, 1);
    for (size_t v = 0; v < ball.vertex_count; v++)
        ball.positions[v][1] += 5432109.87;
    return segment(shape_into_mesh(ball), fibonacci_labels(12), model, 0.05);
}

tvseg_result *named_cube(const char *const names[6])
{
    static const double axes[] = {1, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1};
    tvseg_labelset *labelset;
    ASSERT_OK(tvseg_labelset_create(axes, names, 6, &labelset, &test_error));
    return segment(shape_into_mesh(shape_box(1)), labelset, TVSEG_MODEL_ATV, 0);
}

tvseg_regions *regions_of(const tvseg_result *result)
{
    tvseg_regions *regions;
    ASSERT_OK(tvseg_result_get_regions(result, &regions, &test_error));
    return regions;
}

static char scratch_folder[] = "/tmp/tvseg-write-XXXXXX";

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    (void)status, (void)type, (void)walk;
    return remove(path);
}

static void remove_scratch_folder(void)
{
    nftw(scratch_folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

void enter_scratch_folder(void)
{
    if (!strstr(scratch_folder, "XXXXXX"))
        remove_scratch_folder();
    else
        atexit(remove_scratch_folder);
    memset(scratch_folder + strlen(scratch_folder) - 6, 'X', 6);
    ck_assert(mkdtemp(scratch_folder) && chdir(scratch_folder) == 0);
}

size_t count_files(void)
{
    DIR *folder = opendir(".");
    size_t count = 0;
    while (folder && readdir(folder))
        count++;
    ck_assert(folder && closedir(folder) == 0);
    return count - 2;
}

void save_text(const char *path, const char *text)
{
    FILE *file = fopen(path, "w");
    ck_assert(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

cursor load(const char *path)
{
    struct stat status;
    ck_assert_msg(stat(path, &status) == 0, "there is no %s", path);
    const size_t size = (size_t)status.st_size;
    char *data = calloc(size + 1, 1);
    FILE *file = fopen(path, "rb");
    ck_assert(data && file && fread(data, 1, size, file) == size && fclose(file) == 0);
    return (cursor){data, data, data + size};
}

cursor write_and_load(const tvseg_result *result, tvseg_format format, const char *path)
{
    enter_scratch_folder();
    ASSERT_OK(tvseg_result_write(result, format, path, &test_error));
    return load(path);
}

tvseg_mesh *read_back(const char *path)
{
    tvseg_mesh_options *options;
    tvseg_mesh *mesh;
    ASSERT_OK(tvseg_mesh_options_create(&options, &test_error));
    ASSERT_OK(tvseg_mesh_options_set_accept_clouds(options, true, &test_error));
    ASSERT_OK(tvseg_mesh_read(path, options, &mesh, &test_error));
    tvseg_mesh_options_free(options);
    return mesh;
}

bool is_little_endian(void)
{
    return *(const char *)&(uint16_t){1};
}

/* An assertion that holds costs a system call, which long files cannot afford. */
void expect_bytes(cursor *file, const void *bytes, size_t size)
{
    if ((size_t)(file->end - file->at) < size || memcmp(file->at, bytes, size) != 0)
        ck_abort_msg("at byte %td: \"%.60s\" instead of \"%.*s\"", file->at - file->data, file->at,
                     (int)(size < 60 ? size : 60), (const char *)bytes);
    file->at += size;
}

void expect_text(cursor *file, const char *format, ...)
{
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    expect_bytes(file, text, strlen(text));
}

void expect_reals(cursor *file, const double *values, size_t count, const char *separators)
{
    for (size_t i = 0; i < count; i++) {
        char *end;
        if (strtod(file->at, &end) != values[i] || end == file->at)
            ck_abort_msg("\"%.30s\" is not %.17g", file->at, values[i]);
        file->at = end;
        expect_bytes(file, separators + i, 1);
    }
}

void expect_big_endian(cursor *file, const void *values, size_t count, size_t size)
{
    for (size_t i = 0; i < count * size; i++)
        expect_bytes(file, (const char *)values + (is_little_endian() ? i ^ (size - 1) : i), 1);
}

void expect_end(cursor *file)
{
    ck_assert_msg(file->at == file->end, "the file goes on with \"%.60s\"", file->at);
    free(file->data);
}

void expect_file(const char *path, const char *text)
{
    cursor file = load(path);
    expect_bytes(&file, text, strlen(text));
    expect_end(&file);
}
