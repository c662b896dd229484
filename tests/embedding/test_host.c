/* The library leaves the state of its host's process alone. */
#include <fenv.h>
#include <float.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "job.h"

/* Learns labels, chooses beta, solves, writes, and fails in a few ways. */
static void use_the_library(int variant)
{
    tvseg_mesh *mesh = job_mesh(), *unread;
    job automatic = {mesh, .variant = variant, .threads = 2};
    job_run(&automatic);
    ASSERT_OK(tvseg_result_write(automatic.result, TVSEG_FORMAT_PLY, "/dev/null", &test_error));
    ck_assert(tvseg_result_write(automatic.result, TVSEG_FORMAT_CSV, "/dev/null/no", NULL));
    ck_assert(tvseg_mesh_read_memory("v 1 2\nf 1 2 3\n", 14, NULL, &unread, NULL));
    ck_assert(tvseg_solver_run(NULL, NULL, NULL, NULL));
    tvseg_result_free(automatic.result);
    tvseg_mesh_free(mesh);
}

static void assert_silent(int variant)
{
    FILE *capture = tmpfile();
    ck_assert(capture && fflush(NULL) == 0);
    const int output = dup(STDOUT_FILENO), errors = dup(STDERR_FILENO);
    ck_assert(dup2(fileno(capture), STDOUT_FILENO) >= 0 && dup2(STDOUT_FILENO, STDERR_FILENO) >= 0);
    use_the_library(variant);
    ck_assert_int_eq(fflush(NULL), 0);
    ck_assert(dup2(output, STDOUT_FILENO) >= 0 && dup2(errors, STDERR_FILENO) >= 0);
    ck_assert_int_eq(lseek(fileno(capture), 0, SEEK_END), 0);
    ck_assert(!close(output) && !close(errors) && !fclose(capture));
}

static int lowest_free_descriptor(void)
{
    const int descriptor = dup(STDOUT_FILENO);
    ck_assert_int_eq(close(descriptor), 0);
    return descriptor;
}

static void assert_signals_handled_by(const struct sigaction handlers[SIGSYS])
{
    for (int number = 1; number < SIGSYS; number++) {
        struct sigaction now;
        ck_assert_int_eq(sigaction(number, NULL, &now), 0);
        ck_assert(now.sa_handler == handlers[number].sa_handler);
    }
}

/* One test for all, since learning labels is the slow part. */
TEST_LOOP(nothing_is_printed_leaked_or_changed, VARIANTS)
{
    struct sigaction handlers[SIGSYS];
    for (int number = 1; number < SIGSYS; number++)
        ck_assert_int_eq(sigaction(number, NULL, &handlers[number]), 0);
    test_use_comma_locale();
    srandom(7);
    const long first_random = random(), blocks = test_live_blocks();
    const int descriptor = lowest_free_descriptor();
    srandom(7);

    assert_silent(_i);

    volatile float least_normal = FLT_MIN;
    ck_assert_msg(least_normal / 2 > 0, "denormals are flushed to zero");
    ck_assert_int_eq(fegetround(), FE_TONEAREST);
    ck_assert_str_eq(localeconv()->decimal_point, ",");
    ck_assert_int_eq(random(), first_random);
    ck_assert_int_eq(lowest_free_descriptor(), descriptor);
    ck_assert_int_eq(test_live_blocks(), blocks);
    assert_signals_handled_by(handlers);
}
