/* Macros are compiled into callers, where libabigail cannot see them. Limits may only grow. */
#include <tvseg/tvseg.h>

_Static_assert(TVSEG_NO_LABEL == 0xffffffff, "callers compare labels with it");
_Static_assert(TVSEG_MAX_LABELS >= 65535, "a limit has shrunk");
_Static_assert(TVSEG_MAX_TRIANGLES >= 500000000, "a limit has shrunk");
_Static_assert(TVSEG_MAX_CORNERS >= 65535, "a limit has shrunk");
_Static_assert(TVSEG_MAX_THREADS >= 1024, "a limit has shrunk");
_Static_assert(TVSEG_MAX_POINTS >= 100000000, "a limit has shrunk");
_Static_assert(TVSEG_MAX_DENOISING_STRENGTH >= 100, "a limit has shrunk");
_Static_assert(TVSEG_SHAPE_BIT(TVSEG_SHAPE_TORUS) == 16, "callers build sets of kinds with it");
