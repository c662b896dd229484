/* From the command line to settings. */
#ifndef TOOLS_TVSEG_ARGUMENTS_H
#define TOOLS_TVSEG_ARGUMENTS_H

#include "settings.h"

/* `words` are the arguments after the program's name, and end with NULL. Says what is wrong. */
bool parse_arguments(char **words, settings *wanted);

#endif
