/* The table of options, which both the parser and the help read. */
#ifndef TOOLS_TVSEG_OPTIONS_H
#define TOOLS_TVSEG_OPTIONS_H

#include "settings.h"

/* How a value is read, and the type of its field in the settings. */
typedef enum value_kind {
    VALUE_NONE,     /* bool */
    VALUE_PATH,     /* const char * */
    VALUE_PATHS,    /* path_list; the option may be repeated */
    VALUE_CHOICE,   /* int: the place of the word among the choices */
    VALUE_CHOICES,  /* unsigned: a bit for each of the words, which commas separate */
    VALUE_REAL,     /* double, from `least` to `most` */
    VALUE_POSITIVE, /* double, above 0 and up to `most` */
    VALUE_WHOLE,    /* double, from `least` to `most` */
    VALUE_POINT,    /* double[3] */
    VALUE_LABELS    /* label_spec */
} value_kind;

typedef struct option {
    const char *name, *short_name, *value_name;
    value_kind kind;
    unsigned commands;          /* a bit for each command that takes it */
    size_t field;               /* its offset in the settings */
    const char *const *choices; /* ends with NULL */
    double least, most;
    const char *heading; /* of the group that starts here */
    const char *help;
} option;

enum { MAX_OPTIONS = 64 };

extern const option options[];
extern const size_t option_count;

static inline bool serves(const option *entry, command which)
{
    return entry->commands >> which & 1;
}

/* The words for the values of enums. */
extern const char *const command_names[], *const model_names[], *const method_names[],
                                                                    *const kind_names[];

#endif
