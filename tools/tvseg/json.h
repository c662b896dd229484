/* One JSON object on standard output. A key is NULL for the outermost object and inside arrays. */
#ifndef TOOLS_TVSEG_JSON_H
#define TOOLS_TVSEG_JSON_H

#include <stdbool.h>
#include <stddef.h>

/* Starts as {0}. */
typedef struct json {
    int depth;
    bool has_members;
} json;

/* `bracket` is one of {, [, } and ]. */
void json_open(json *out, const char *key, char bracket);
void json_close(json *out, char bracket);

void json_count(json *out, const char *key, size_t count);
void json_bool(json *out, const char *key, bool value);

/* Reads back exactly; null unless it is finite. */
void json_real(json *out, const char *key, double value);
void json_vector(json *out, const char *key, const double xyz[3]);

/* null for NULL. Bytes that are not UTF-8 become U+FFFD. */
void json_text(json *out, const char *key, const char *text);

#endif
