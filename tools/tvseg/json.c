#include "json.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static void start_member(json *out, const char *key)
{
    if (out->depth > 0)
        printf("%s\n%*s", out->has_members ? "," : "", 2 * out->depth, "");
    if (key)
        printf("\"%s\": ", key);
    out->has_members = true;
}

void json_open(json *out, const char *key, char bracket)
{
    start_member(out, key);
    putchar(bracket);
    *out = (json){.depth = out->depth + 1};
}

void json_close(json *out, char bracket)
{
    *out = (json){.depth = out->depth - 1, .has_members = true};
    printf("\n%*s%c%s", 2 * out->depth, "", bracket, out->depth ? "" : "\n");
}

void json_count(json *out, const char *key, size_t count)
{
    start_member(out, key);
    printf("%zu", count);
}

void json_bool(json *out, const char *key, bool value)
{
    start_member(out, key);
    fputs(value ? "true" : "false", stdout);
}

static void print_real(double value)
{
    char text[32] = "null";
    for (int digits = DBL_DIG; isfinite(value) && digits <= DBL_DECIMAL_DIG; digits++) {
        snprintf(text, sizeof text, "%.*g", digits, value);
        if (strtod(text, NULL) == value)
            break;
    }
    fputs(text, stdout);
}

void json_real(json *out, const char *key, double value)
{
    start_member(out, key);
    print_real(value);
}

void json_vector(json *out, const char *key, const double xyz[3])
{
    start_member(out, key);
    for (size_t k = 0; k < 3; k++) {
        fputs(k ? ", " : "[", stdout);
        print_real(xyz[k]);
    }
    putchar(']');
}

/* The bytes in the UTF-8 character at `at`, or 0 if there is none (RFC 3629, section 4). */
static size_t character_length(const unsigned char *at)
{
    if (at[0] < 0x80)
        return 1;
    const size_t length = at[0] < 0xE0 ? 2 : at[0] < 0xF0 ? 3 : 4;
    const int least = at[0] == 0xE0 ? 0xA0 : at[0] == 0xF0 ? 0x90 : 0x80;
    const int most = at[0] == 0xED ? 0x9F : at[0] == 0xF4 ? 0x8F : 0xBF;
    if (at[0] < 0xC2 || at[0] > 0xF4 || at[1] < least || at[1] > most)
        return 0;
    for (size_t i = 2; i < length; i++)
        if ((at[i] & 0xC0) != 0x80)
            return 0;
    return length;
}

static const unsigned char *print_character(const unsigned char *at)
{
    const size_t length = character_length(at);
    if (length == 0 || *at < ' ')
        printf("\\u%04x", length ? *at : 0xFFFDU);
    else if (*at == '"' || *at == '\\')
        printf("\\%c", *at);
    else
        fwrite(at, 1, length, stdout);
    return at + (length ? length : 1);
}

void json_text(json *out, const char *key, const char *text)
{
    start_member(out, key);
    if (!text) {
        fputs("null", stdout);
        return;
    }
    putchar('"');
    for (const unsigned char *at = (const unsigned char *)text; *at;)
        at = print_character(at);
    putchar('"');
}
