#include "core/error.h"

#include <stdarg.h>
#include <stdio.h>

void tvs_error_set(tvseg_error *error, tvseg_status status, const char *format, ...)
{
    if (!error)
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    error->status = status;
}

void tvs_error_prefix(tvseg_error *error, const char *format, ...)
{
    if (!error)
        return;
    const tvseg_error cause = *error;
    char place[sizeof error->message / 2]; /* a long path must leave room for the cause */
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(place, sizeof place, format, arguments);
    va_end(arguments);
    tvs_error_set(error, cause.status, "%s: %s", place, cause.message);
}
