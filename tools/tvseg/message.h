/* Lines on standard error. Control characters from users' files never reach the terminal. */
#ifndef TOOLS_TVSEG_MESSAGE_H
#define TOOLS_TVSEG_MESSAGE_H

#include <tvseg/core.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

typedef enum exit_status { EXIT_DONE = 0, EXIT_FAILED = 1, EXIT_USAGE = 2 } exit_status;

void say(const char *prefix, const char *format, ...) __attribute__((format(printf, 2, 3)));

#define WARN(...) say("tvseg: warning: ", __VA_ARGS__)

/* Reports an error and evaluates to false. A macro, so that analysers see the value. */
#define FAIL(...) (say("tvseg: ", __VA_ARGS__), false)

/* Whether a call of the library worked; if not, reports its error. */
static inline bool worked(tvseg_status status, const tvseg_error *error)
{
    return status == TVSEG_OK || FAIL("%s", error->message);
}

/* The ending of a plural. */
static inline const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

/* Appends to a string, as far as it has room. */
void append(char *text, size_t size, const char *format, ...) __attribute__((format(printf, 3, 4)));

#endif
