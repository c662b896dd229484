#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "fixture.h"
#include "io/write/file.h"

static tvseg_status write_text(const char *path, const char *text)
{
    tvs_file file;
    tvs_file_open(&file, path);
    tvs_file_print(&file, "%s", text);
    return tvs_file_commit(&file, 1, &test_error);
}

static mode_t mode_of(const char *path)
{
    struct stat status;
    ck_assert_int_eq(lstat(path, &status), 0);
    return status.st_mode;
}

TEST(new_files_follow_the_umask_and_replaced_ones_keep_their_mode)
{
    enter_scratch_folder();
    const mode_t mask = umask(027);
    ASSERT_OK(write_text("out", "first"));
    ck_assert_uint_eq(mode_of("out") & 0777, 0640);
    ck_assert_int_eq(chmod("out", 0604), 0);
    ASSERT_OK(write_text("out", "second"));
    ck_assert_uint_eq(mode_of("out") & 0777, 0604);
    expect_file("out", "second");
    ck_assert_uint_eq(count_files(), 1);
    umask(mask);
}

TEST(links_are_written_through)
{
    enter_scratch_folder();
    ck_assert(!mkdir("sub", 0700) && !symlink("sub/next", "link") && !symlink("real", "sub/next"));
    ASSERT_OK(write_text("link", "dangling"));
    ASSERT_OK(write_text("link", "existing"));
    expect_file("sub/real", "existing");
    ck_assert(S_ISLNK(mode_of("link")) && S_ISLNK(mode_of("sub/next")));
}

TEST(a_pipe_is_written_directly)
{
    enter_scratch_folder();
    ck_assert_int_eq(mkfifo("pipe", 0600), 0);
    const int reader = open("pipe", O_RDONLY | O_NONBLOCK);
    ASSERT_OK(write_text("pipe", "flow"));
    char text[8] = "";
    ck_assert_int_eq(read(reader, text, sizeof text - 1), 4);
    ck_assert_str_eq(text, "flow");
    ck_assert(S_ISFIFO(mode_of("pipe")) && close(reader) == 0);
}

TEST(an_open_descriptor_is_continued_and_not_replaced)
{
    enter_scratch_folder();
    const int log = open("log", O_WRONLY | O_CREAT, 0600);
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", log);
    ck_assert_int_eq(write(log, "a", 1), 1);
    ASSERT_OK(write_text(path, "b"));
    ck_assert(write(log, "c", 1) == 1 && close(log) == 0);
    expect_file("log", "abc");
}

TEST(bad_paths_name_the_file_and_the_cause)
{
    static char too_long[2 * PATH_MAX];
    memset(too_long, 'a', sizeof too_long - 1);
    enter_scratch_folder();
    ck_assert_int_eq(symlink("loop", "loop"), 0);
    ASSERT_FAILS(write_text("missing/out", ""), TVSEG_ERROR_IO, "missing/out");
    ASSERT_FAILS(write_text("", ""), TVSEG_ERROR_IO, strerror(ENOENT));
    ASSERT_FAILS(write_text(".", ""), TVSEG_ERROR_IO, strerror(EISDIR));
    ASSERT_FAILS(write_text("loop", ""), TVSEG_ERROR_IO, strerror(ELOOP));
    ASSERT_FAILS(write_text(too_long, ""), TVSEG_ERROR_IO, strerror(ENAMETOOLONG));
    ck_assert_uint_eq(count_files(), 1);
}

TEST(a_killed_writer_leaves_the_old_file)
{
    enter_scratch_folder();
    save_text("out", "old");
    if (fork() == 0) {
        tvs_file file;
        tvs_file_open(&file, "out");
        tvs_file_print(&file, "half");
        raise(SIGKILL);
    }
    int status;
    ck_assert(wait(&status) > 0 && WIFSIGNALED(status));
    expect_file("out", "old");
}

/* The materials fit under the limit, so OBJ fails in its second file. */
TEST_LOOP(a_full_disk_is_an_error_and_costs_nothing, FORMAT_COUNT)
{
    tvseg_result *result = sample_result(TVSEG_MODEL_LTV);
    enter_scratch_folder();
    save_text("out", "old");
    save_text("out.mtl", "old too");
    struct rlimit usual;
    ck_assert_int_eq(getrlimit(RLIMIT_FSIZE, &usual), 0);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){_i == TVSEG_FORMAT_OBJ ? 1000 : 200, usual.rlim_max});
    const tvseg_status status = tvseg_result_write(result, (tvseg_format)_i, "out", &test_error);
    setrlimit(RLIMIT_FSIZE, &usual);
    ASSERT_FAILS(status, TVSEG_ERROR_IO, strerror(EFBIG));
    expect_file("out", "old");
    expect_file("out.mtl", "old too");
    ck_assert_uint_eq(count_files(), 2);
    tvseg_result_free(result);
}

TEST(obj_is_not_written_without_its_materials)
{
    tvseg_result *result = named_cube(NULL);
    enter_scratch_folder();
    ck_assert_int_eq(mkdir("out.mtl", 0700), 0);
    ASSERT_FAILS(tvseg_result_write(result, TVSEG_FORMAT_OBJ, "out.obj", &test_error),
                 TVSEG_ERROR_IO, "out.mtl");
    ck_assert_uint_eq(count_files(), 1);
    tvseg_result_free(result);
}

/* The formats of a result, and then its labels. */
typedef struct request {
    const tvseg_result *result;
    int format;
} request;

static tvseg_status write_requested(void *context)
{
    const request *job = context;
    const tvseg_status status =
        job->format == FORMAT_COUNT
            ? tvseg_labelset_write(tvseg_result_labelset(job->result), "out", NULL)
            : tvseg_result_write(job->result, (tvseg_format)job->format, "out", NULL);
    const bool left_a_file = access("out", F_OK) == 0 || access("out.mtl", F_OK) == 0;
    return status != TVSEG_OK && left_a_file ? TVSEG_ERROR_IO : status;
}

TEST_LOOP(every_allocation_may_fail, FORMAT_COUNT + 1)
{
    tvseg_result *result = sample_result(TVSEG_MODEL_LTV);
    enter_scratch_folder();
    test_fail_each_allocation(write_requested, &(request){result, _i});
    ck_assert_uint_eq(count_files(), _i == TVSEG_FORMAT_OBJ ? 2 : 1);
    tvseg_result_free(result);
}

TEST_LOOP(files_are_alike_under_a_decimal_comma, FORMAT_COUNT + 1)
{
    tvseg_result *result = sample_result(TVSEG_MODEL_LTV);
    const char *paths[] = {"out", _i == TVSEG_FORMAT_OBJ ? "out.mtl" : "out"};
    enter_scratch_folder();
    ASSERT_OK(write_requested(&(request){result, _i}));
    cursor plain[] = {load(paths[0]), load(paths[1])};
    test_use_comma_locale();
    ASSERT_OK(write_requested(&(request){result, _i}));
    ck_assert_str_eq(localeconv()->decimal_point, ",");
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        cursor file = load(paths[i]);
        expect_bytes(&file, plain[i].data, (size_t)(plain[i].end - plain[i].data));
        expect_end(&file);
        free(plain[i].data);
    }
    tvseg_result_free(result);
}

TEST(bad_arguments_are_refused)
{
    tvseg_result *result = named_cube(NULL);
    ASSERT_FAILS(tvseg_result_write(NULL, TVSEG_FORMAT_CSV, "out", &test_error),
                 TVSEG_ERROR_ARGUMENT, "result");
    ASSERT_FAILS(tvseg_result_write(result, TVSEG_FORMAT_CSV, NULL, &test_error),
                 TVSEG_ERROR_ARGUMENT, "path");
    ASSERT_FAILS(tvseg_result_write(result, (tvseg_format)FORMAT_COUNT, "out", &test_error),
                 TVSEG_ERROR_ARGUMENT, "format");
    ASSERT_FAILS(tvseg_labelset_write(NULL, "out", &test_error), TVSEG_ERROR_ARGUMENT, "labelset");
    tvseg_result_free(result);
}
