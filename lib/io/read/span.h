/* Stretches of a file's bytes. Nothing here depends on the locale or on a terminating zero. */
#ifndef TVS_IO_READ_SPAN_H
#define TVS_IO_READ_SPAN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef struct tvs_span {
    const char *begin, *end;
} tvs_span;

static inline size_t tvs_span_size(tvs_span span)
{
    return (size_t)(span.end - span.begin);
}

static inline bool tvs_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline char tvs_lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool tvs_is_letter(char c)
{
    return tvs_lower(c) >= 'a' && tvs_lower(c) <= 'z';
}

static inline bool tvs_is_blank(char c)
{
    return c == ' ' || c == '\t' || c == '\v' || c == '\f';
}

static inline bool tvs_is_line_end(char c)
{
    return c == '\n' || c == '\r';
}

static inline bool tvs_is_space(char c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

/* A byte that text does not contain. */
static inline bool tvs_is_control(char c)
{
    return (unsigned char)c < ' ' && !tvs_is_space(c);
}

/* Whether the span starts with a lower-case `prefix`, in either case. */
static inline bool tvs_span_starts(tvs_span span, const char *prefix)
{
    for (; *prefix; prefix++, span.begin++)
        if (span.begin == span.end || tvs_lower(*span.begin) != *prefix)
            return false;
    return true;
}

/* Whether the span is a lower-case `word`, in either case. */
static inline bool tvs_span_is(tvs_span span, const char *word)
{
    return tvs_span_size(span) == strlen(word) && tvs_span_starts(span, word);
}

#define TVS_NOT_AMONG SIZE_MAX

/* Which of `words` the span is. They are in lower case, with a blank between them. */
size_t tvs_span_place_among(tvs_span span, const char *words);

static inline bool tvs_span_is_among(tvs_span span, const char *words)
{
    return tvs_span_place_among(span, words) != TVS_NOT_AMONG;
}

bool tvs_span_is_text(tvs_span span);

typedef struct tvs_excerpt {
    char text[48];
} tvs_excerpt;

/* The start of a span for a message: in quotes, and in printable ASCII. */
tvs_excerpt tvs_span_quote(tvs_span span);

#endif
