/** @file
 * Reading constraints from a file. io.h reads meshes, clouds and labels.
 */
#ifndef TVSEG_READ_H
#define TVSEG_READ_H

#include <tvseg/core.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Adds the pins and forbidden labels of a text file to those that a solver has.
 *
 * Each line is `pin ELEMENT LABEL` or `forbid ELEMENT LABEL`, where an element is a triangle or a
 * point, and both are numbered from 0. `#` starts a comment. A file with a malformed line changes
 * nothing. If a line names an element or a label that does not exist, or contradicts an earlier
 * constraint, the lines above it stay in force. Both give #TVSEG_ERROR_FORMAT.
 * @param solver     a solver that has its label set
 * @param path       the file, which may be gzipped or empty
 * @param[out] error the cause of a failure, with the line; may be NULL
 * @since 1.1
 */
TVSEG_API tvseg_status tvseg_solver_read_constraints(tvseg_solver *solver, const char *path,
                                                     tvseg_error *error);

#ifdef __cplusplus
}
#endif

#endif
