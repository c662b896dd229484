/* Hosts that trap floating-point exceptions, have small stacks or limit their address space. */
#include <fenv.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

#include "core/blas.h"
#include "tour.h"

/* AddressSanitizer enlarges frames, and needs terabytes of address space. */
#if defined(__has_feature)
#define PLAIN_MEMORY (!__has_feature(address_sanitizer))
#elif defined(__SANITIZE_ADDRESS__)
#define PLAIN_MEMORY 0
#else
#define PLAIN_MEMORY 1
#endif

TEST_LOOP(no_invalid_operation_is_raised, (1 + tvs_isa_best()) * (size_t)TOUR_STOPS)
{
    tour t = tour_to(_i % TOUR_STOPS);
    t.isa = (tvs_isa)(_i / TOUR_STOPS);
    feclearexcept(FE_ALL_EXCEPT);
    tour_run(&t);
    ck_assert(!fetestexcept(FE_INVALID));
    ASSERT_OK(t.status);
    shape_free(&t.surface);
}

/* That is musl's default. With glibc, the dependencies' thread-local data takes 90 kB of it. */
TEST_LOOP(a_stack_of_128_kB_is_enough, PLAIN_MEMORY ? TOUR_STOPS : 0)
{
    tour t = tour_to(_i);
    pthread_attr_t small;
    pthread_t thread;
    ck_assert(!pthread_attr_init(&small) && !pthread_attr_setstacksize(&small, 128 << 10));
    ck_assert(!pthread_create(&thread, &small, tour_run, &t) && !pthread_join(thread, NULL));
    ASSERT_OK(t.status);
    pthread_attr_destroy(&small);
    shape_free(&t.surface);
}

/* Leaves this process a few more megabytes, but none of OpenBLAS's buffers. Returns the old limit.
 */
static struct rlimit limit_address_space(void)
{
    char pages[32] = "";
    FILE *usage = fopen("/proc/self/statm", "r");
    ck_assert(usage && fgets(pages, sizeof pages, usage) && !fclose(usage));
    const rlim_t used = (rlim_t)strtoull(pages, NULL, 10) * (rlim_t)sysconf(_SC_PAGESIZE);
    const rlim_t spare = sizeof(void *) > 4 ? 100 << 20 : 15 << 20;
    struct rlimit old;
    ck_assert(!getrlimit(RLIMIT_AS, &old));
    ck_assert(!setrlimit(RLIMIT_AS, &(struct rlimit){used + spare, old.rlim_max}));
    return old;
}

/* If OpenBLAS is left to retry its mmap(), this never ends. */
TEST_LOOP(a_run_without_room_for_the_blas_ends, PLAIN_MEMORY ? TOUR_STOPS : 0)
{
    tour t = tour_to(_i);
    const struct rlimit old = limit_address_space();
    tour_run(&t);
    ck_assert_msg(t.status == TVSEG_OK || t.status == TVSEG_ERROR_MEMORY, "%s", test_error.message);
    ASSERT_FAILS(tvs_blas_check_room(1, &test_error), TVSEG_ERROR_MEMORY, "ulimit -v");
    ck_assert(!setrlimit(RLIMIT_AS, &old));
    ASSERT_OK(tvs_blas_check_room(1, &test_error));
    shape_free(&t.surface);
}
