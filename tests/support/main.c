/* Runs the registered tests, with a test case for each file. */
#include <stdlib.h>

#include "test.h"

enum { SECONDS_FOR_A_TEST = 120 };

tvseg_error test_error;
static Suite *suite;

void test_register(const char *file, const TTest *(*find)(void), int rounds)
{
    static const char *current_file = "";
    static TCase *current_case;
    if (!suite)
        suite = suite_create("tvseg");
    if (strcmp(file, current_file) != 0) {
        current_file = file;
        current_case = tcase_create(strrchr(file, '/') + 1);
        tcase_set_timeout(current_case, SECONDS_FOR_A_TEST);
        suite_add_tcase(suite, current_case);
    }
    tcase_add_loop_test(current_case, find(), 0, rounds);
}

int main(void)
{
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    const bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
