/* Getting the inputs, where "-" is standard input. Each function says what went wrong, and then
 * gives NULL. */
#ifndef TOOLS_TVSEG_LOAD_H
#define TOOLS_TVSEG_LOAD_H

#include "settings.h"

bool load_mesh(const char *path, const settings *wanted, tvseg_mesh **mesh);

/* Gives NULL too for labels that are to be learned. */
bool load_labels(label_spec spec, tvseg_labelset **labelset);

/* Adds the pins and forbidden labels of a file. */
bool apply_constraints(const char *path, tvseg_solver *solver);

#endif
