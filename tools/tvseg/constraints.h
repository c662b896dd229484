/* Pins and forbidden labels from a file. */
#ifndef TOOLS_TVSEG_CONSTRAINTS_H
#define TOOLS_TVSEG_CONSTRAINTS_H

#include <tvseg/control.h>

/* Each line is "pin TRIANGLE LABEL" or "forbid TRIANGLE LABEL", and # starts a comment. */
bool apply_constraints(const char *path, tvseg_solver *solver);

#endif
