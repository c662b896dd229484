/* Raising and passing on errors. */
#ifndef TVS_CORE_ERROR_H
#define TVS_CORE_ERROR_H

#include <tvseg/core.h>

/* Has a function's format checked. MinGW's "printf" is Microsoft's, which lacks %zu. */
#if defined(__MINGW32__) && !defined(__clang__)
#define TVS_PRINTF(format_at) __attribute__((format(gnu_printf, format_at, (format_at) + 1)))
#else
#define TVS_PRINTF(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))
#endif

/* Fills in the error, if there is one. Messages start in lower case and have no full stop. */
void tvs_error_set(tvseg_error *error, tvseg_status status, const char *format, ...) TVS_PRINTF(3);

/* Puts a place before the message of an error that is set: "place: message". */
void tvs_error_prefix(tvseg_error *error, const char *format, ...) TVS_PRINTF(2);

/* Sets the error and evaluates to the status. A macro, so that analysers see the value. */
#define TVS_FAIL(error, status, ...) (tvs_error_set(error, status, __VA_ARGS__), (status))

#define TVS_OUT_OF_MEMORY(error) TVS_FAIL(error, TVSEG_ERROR_MEMORY, "out of memory")

/* Returns from the calling function if the call failed. */
#define TVS_TRY(call)                      \
    do {                                   \
        const tvseg_status tried = (call); \
        if (tried != TVSEG_OK)             \
            return tried;                  \
    } while (0)

/* Returns from the calling function if an argument is NULL. */
#define TVS_REQUIRE(pointer, error)                                                             \
    do {                                                                                        \
        if (!(pointer))                                                                         \
            return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT, "%s: %s is NULL", __func__, #pointer); \
    } while (0)

#endif
