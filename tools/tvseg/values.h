/* Strict reading of options' values. */
#ifndef TOOLS_TVSEG_VALUES_H
#define TOOLS_TVSEG_VALUES_H

#include "options.h"

/* Whether the first `length` characters of a word are a name, which may be NULL. */
bool is_named(const char *name, const char *word, size_t length);

/* Digits and nothing else. A number that is too large becomes SIZE_MAX. */
bool parse_whole(const char *text, size_t *value);

/* Stores an option's value in its field, or says what is wrong with it. */
bool store_value(const option *entry, const char *text, settings *wanted);

/* Marks the fields of all numbers as not given. */
void clear_numbers(settings *wanted);

#endif
