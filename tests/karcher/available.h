/* For tests that must also pass in a build without CHOLMOD. */
#ifndef TESTS_KARCHER_AVAILABLE_H
#define TESTS_KARCHER_AVAILABLE_H

#include "karcher/piece.h"

/* 1 or 0, to count rounds with. */
static inline int test_has_cholmod(void)
{
    return tvs_require_cholmod(NULL) == TVSEG_OK;
}

#endif
