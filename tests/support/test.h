/* What every test file includes. */
#ifndef TESTS_SUPPORT_TEST_H
#define TESTS_SUPPORT_TEST_H

#include <check.h>
#include <string.h>
#include <tvseg/tvseg.h>

void test_register(const char *file, const TTest *(*find)(void), int rounds);

/* Defines and registers a test that runs `rounds` times, with `_i` counting from 0. */
#define TEST_LOOP(name, rounds)                                    \
    static const TTest *name##_find(void);                         \
    __attribute__((constructor)) static void name##_register(void) \
    {                                                              \
        test_register(__FILE__, name##_find, (int)(rounds));       \
    }                                                              \
    static void name##_body(int _i);                               \
    START_TEST(name)                                               \
    {                                                              \
        name##_body(_i);                                           \
    }                                                              \
    END_TEST                                                       \
    static const TTest *name##_find(void)                          \
    {                                                              \
        return name;                                               \
    }                                                              \
    static void name##_body(int _i __attribute__((unused)))

#define TEST(name) TEST_LOOP(name, 1)

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* The error that the assertions below read: pass &test_error to the call. */
extern tvseg_error test_error;

#define ASSERT_OK(call) ck_assert_msg((call) == TVSEG_OK, "%s: %s", #call, test_error.message)

/* The call fails with this status, and its message contains this text. */
#define ASSERT_FAILS(call, expected, text)                                                         \
    do {                                                                                           \
        ck_assert_int_eq(call, expected);                                                          \
        ck_assert_msg(strstr(test_error.message, text), "\"%s\" lacks \"%s\"", test_error.message, \
                      text);                                                                       \
    } while (0)

/* Runs `job` with its first allocation failing, then its second, and so on until it needs no more.
 * Each time it must return TVSEG_ERROR_MEMORY and have freed all that it allocated.
 * Assertions allocate too, so the job must not make any. */
void test_fail_each_allocation(tvseg_status (*job)(void *context), void *context);

/* Makes the allocation after the next `count` fail, once; a negative count makes none fail. */
void test_fail_allocation_after(long count);

/* The blocks allocated less those freed. Only a difference between two calls means anything. */
long test_live_blocks(void);

/* Gives the rest of this test a locale with a decimal comma, or fails it. */
void test_use_comma_locale(void);

#endif
