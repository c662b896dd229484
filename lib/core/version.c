#include <tvseg/core.h>

/* The library tests for NaN and infinity, and relies on the order of its roundings. */
#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || __FINITE_MATH_ONLY__
#error "libtvseg gives wrong results with -ffast-math, -Ofast or their parts: leave them out"
#endif

#define TEXT(token) #token
#define DOTTED(major, minor, patch) TEXT(major) "." TEXT(minor) "." TEXT(patch)

int tvseg_version(void)
{
    return TVSEG_VERSION;
}

const char *tvseg_version_string(void)
{
    return DOTTED(TVSEG_VERSION_MAJOR, TVSEG_VERSION_MINOR, TVSEG_VERSION_PATCH);
}
