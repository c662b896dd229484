#include <math.h>

#include "core/parallel.h"
#include "core/pass.h"
#include "core/team.h"
#include "support/test.h"

enum { COUNT = 100003 };

static void visit(void *context, tvs_block block)
{
    unsigned char *visits = context;
    for (size_t i = block.begin; i < block.end; i++)
        visits[i]++;
}

TEST(loops_visit_each_item_once)
{
    static unsigned char visits[COUNT], expected[COUNT];
    tvs_parallel_for(3, COUNT, 64, visit, visits);
    tvs_parallel_tasks(3, COUNT, 1000, visit, visits);
    memset(expected, 2, COUNT);
    ck_assert_mem_eq(visits, expected, COUNT);
}

typedef struct interrupted {
    unsigned char visits[COUNT];
    atomic_bool cancelled;
} interrupted;

static void visit_and_cancel(void *context, tvs_block block)
{
    interrupted *loop = context;
    visit(loop->visits, block);
    if (block.begin % 10000 == 0)
        loop->cancelled = true;
}

TEST_LOOP(a_loop_that_is_put_off_goes_on_where_it_was, 3)
{
    static interrupted loop;
    const tvs_deadline deadline = {.cancelled = &loop.cancelled};
    size_t done = 0, calls = 0;
    memset(loop.visits, 0, COUNT);
    for (bool complete = false; !complete; calls++) {
        const size_t before = done;
        loop.cancelled = calls % 2; /* passed from the start, it still does a block */
        complete =
            tvs_parallel_until(&deadline, &done, 1 + _i, COUNT, 100, visit_and_cancel, &loop);
        size_t wrong = 0;
        for (size_t i = 0; i < COUNT; i++)
            wrong += loop.visits[i] != (i < done);
        ck_assert(wrong == 0 && done > before && complete == (done == COUNT));
    }
    ck_assert_uint_ge(calls, _i == 0 ? COUNT / 10000 : 1);
}

static void add_inverse_squares(void *context, tvs_block block, double *sums)
{
    (void)context;
    for (size_t i = block.begin; i < block.end; i++)
        sums[1] += 1 / pow((double)i + 1, 2);
}

TEST(sums_are_the_same_on_any_number_of_threads)
{
    const double alone = tvs_parallel_sum(1, COUNT, 16, add_inverse_squares, NULL).of[1];
    ck_assert_double_eq_tol(alone, M_PI * M_PI / 6 - 1.0 / COUNT, 1e-9);
    for (int threads = 2; threads < 6; threads++)
        ck_assert(tvs_parallel_sum(threads, COUNT, 16, add_inverse_squares, NULL).of[1] == alone);
}

TEST(a_pass_has_the_same_sum_wherever_it_is_put_off)
{
    enum { SLOW = 100000 }; /* nanoseconds, so that a wave has a few hundred items */
    static const atomic_bool cancelled = true;
    tvs_pass whole = {.threads = 1}, broken = {.deadline.cancelled = &cancelled, .threads = 1};
    ck_assert(tvs_pass_run(&whole, COUNT, 16, SLOW, add_inverse_squares, NULL));
    ck_assert_double_eq_tol(whole.sums.of[1], M_PI * M_PI / 6 - 1.0 / COUNT, 1e-9);
    int calls = 1;
    while (!tvs_pass_run(&broken, COUNT, 16, SLOW, add_inverse_squares, NULL))
        broken.threads = 1 + calls++ % 3;
    ck_assert_int_gt(calls, 100);
    ck_assert(broken.sums.of[1] == whole.sums.of[1]);
}

TEST(a_team_is_no_larger_than_its_work_and_rests_when_told)
{
    const int offered = tvs_thread_count(64); /* 1 without OpenMP */
    ck_assert_int_eq(tvs_team_for(64, 100).size, 1);
    tvs_team large = tvs_team_for(64, 1000000), resting = tvs_team_for(64, 100000);
    ck_assert_int_eq(tvs_team_threads(&large), offered);
    resting.alone_until = INFINITY;
    ck_assert_int_eq(tvs_team_threads(&resting), 1);
}
