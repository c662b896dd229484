#include <locale.h>
#include <stdlib.h>

#include "test.h"

void test_use_comma_locale(void)
{
    ck_assert_int_eq(setenv("LOCPATH", TEST_LOCALE_PATH, 1), 0);
    ck_assert_msg(setlocale(LC_NUMERIC, "comma-locale"),
                  "the test locale is missing: install localedef and reconfigure the build");
    ck_assert_str_eq(localeconv()->decimal_point, ",");
}
