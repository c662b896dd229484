#include "values.h"

#include <stdlib.h>
#include <string.h>

#include "message.h"

bool is_named(const char *name, const char *word, size_t length)
{
    return name && strlen(name) == length && strncmp(name, word, length) == 0;
}

bool parse_whole(const char *text, size_t *value)
{
    const unsigned long long number = strtoull(text, NULL, 10);
    *value = number < SIZE_MAX ? (size_t)number : SIZE_MAX;
    return text[0] && !text[strspn(text, "0123456789")];
}

/* Takes the first `length` characters. strtod() alone would take blanks, hexadecimals and "nan". */
static bool parse_real(const char *text, size_t length, double *value)
{
    char *end;
    *value = strtod(text, &end) + 0.0; /* no negative zero */
    return length > 0 && strspn(text, "0123456789+-.eE") == length && end == text + length &&
           isfinite(*value);
}

static bool store_real(const option *entry, const char *text, double *value)
{
    if (!parse_real(text, strlen(text), value))
        return FAIL("%s needs a number such as 0.5 or 1e-3, not '%s'", entry->name, text);
    if (entry->kind == VALUE_POSITIVE && *value <= 0)
        return FAIL("%s must be above 0, not %s", entry->name, text);
    if (*value < entry->least)
        return FAIL("%s must be at least %g, not %s", entry->name, entry->least, text);
    return *value <= entry->most ||
           FAIL("%s must be at most %g, not %s", entry->name, entry->most, text);
}

static bool store_whole(const option *entry, const char *text, double *value)
{
    size_t number;
    const bool is_whole = parse_whole(text, &number);
    *value = (double)number;
    return (is_whole && *value >= entry->least && *value <= entry->most) ||
           FAIL("%s needs a whole number from %.0f to %.0f, not '%s'", entry->name, entry->least,
                entry->most, text);
}

static bool store_point(const option *entry, const char *text, double xyz[3])
{
    const char *at = text;
    for (size_t k = 0; k < 3; k++) {
        const size_t length = strcspn(at, ",");
        if (!parse_real(at, length, &xyz[k]) || at[length] != (k < 2 ? ',' : '\0'))
            return FAIL("%s needs three numbers such as 0,-2.5,10, not '%s'", entry->name, text);
        at += length + 1;
    }
    return true;
}

/* Takes the first `length` characters. */
static bool store_choice(const option *entry, const char *text, size_t length, int *value)
{
    char list[256] = "";
    for (*value = 0; entry->choices[*value]; ++*value) {
        if (is_named(entry->choices[*value], text, length))
            return true;
        const char *separator = entry->choices[*value + 1] ? ", " : " or ";
        append(list, sizeof list, "%s%s", *value ? separator : "", entry->choices[*value]);
    }
    return FAIL("%s must be %s, not '%.*s'", entry->name, list, (int)length, text);
}

static bool store_choices(const option *entry, const char *text, unsigned *bits)
{
    do {
        const size_t length = strcspn(text, ",");
        int choice;
        if (!store_choice(entry, text, length, &choice))
            return false;
        *bits |= 1U << choice;
        text += length;
    } while (*text++);
    return true;
}

static bool store_path(const option *entry, const char *text, path_list *list)
{
    if (list->count == MAX_OUTPUTS)
        return FAIL("%s may be given at most %d times", entry->name, MAX_OUTPUTS);
    list->paths[list->count++] = text;
    return true;
}

static const struct preset {
    const char *name;
    label_source source;
    bool needs_count;
    size_t most;
} presets[] = {
    {"auto", LABELS_LEARNED, false, TVSEG_MAX_LABELS},
    {"axes", LABELS_AXES, false, 0},
    {"equator", LABELS_EQUATOR, true, TVSEG_MAX_LABELS - 2},
    {"fibonacci", LABELS_FIBONACCI, true, TVSEG_MAX_LABELS},
};

/* `rest` is what follows the preset's name: nothing, or a colon and more. */
static bool store_preset(const struct preset *preset, const char *rest, label_spec *spec)
{
    *spec = (label_spec){.source = preset->source};
    if (!rest[0] && !preset->needs_count)
        return true;
    if (preset->most == 0)
        return FAIL("--labels %s takes no count", preset->name);
    if (rest[0] && parse_whole(rest + 1, &spec->count) && spec->count >= 1 &&
        spec->count <= preset->most)
        return true;
    return FAIL("--labels %s:N needs a whole number N from 1 to %zu, not '%s'", preset->name,
                preset->most, rest[0] ? rest + 1 : "");
}

static bool store_labels(const char *text, label_spec *spec)
{
    const size_t length = strcspn(text, ":");
    for (size_t i = 0; i < COUNT_OF(presets); i++)
        if (is_named(presets[i].name, text, length))
            return store_preset(&presets[i], text + length, spec);
    *spec = (label_spec){.source = LABELS_FILE, .path = text};
    return true;
}

static void *field_of(const option *entry, settings *wanted)
{
    return (char *)wanted + entry->field;
}

bool store_value(const option *entry, const char *text, settings *wanted)
{
    void *field = field_of(entry, wanted);
    switch (entry->kind) {
    case VALUE_NONE:
        *(bool *)field = true;
        break;
    case VALUE_PATH:
        *(const char **)field = text;
        break;
    case VALUE_PATHS:
        return store_path(entry, text, field);
    case VALUE_CHOICE:
        return store_choice(entry, text, strlen(text), field);
    case VALUE_CHOICES:
        return store_choices(entry, text, field);
    case VALUE_REAL:
    case VALUE_POSITIVE:
        return store_real(entry, text, field);
    case VALUE_WHOLE:
        return store_whole(entry, text, field);
    case VALUE_POINT:
        return store_point(entry, text, field);
    case VALUE_LABELS:
        return store_labels(text, field);
    }
    return true;
}

void clear_numbers(settings *wanted)
{
    for (const option *entry = options; entry < options + option_count; entry++)
        if (entry->kind == VALUE_REAL || entry->kind == VALUE_POSITIVE ||
            entry->kind == VALUE_WHOLE || entry->kind == VALUE_POINT)
            *(double *)field_of(entry, wanted) = NAN;
}
