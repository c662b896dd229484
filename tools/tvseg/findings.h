/* Telling what was found in a mesh or a cloud, and what was repaired. */
#ifndef TOOLS_TVSEG_FINDINGS_H
#define TOOLS_TVSEG_FINDINGS_H

#include <tvseg/cloud.h>

#include "json.h"

/* One line on standard error, with only what is worth a mention. */
void say_findings(const char *path, const tvseg_mesh *mesh);

/* A table of everything, on standard output. */
void print_findings(const tvseg_mesh *mesh);

/* Everything, as members of the open object. */
void json_findings(json *out, const char *path, const tvseg_mesh *mesh);

/* Warns if there is nothing to smooth across, or if the coordinates are too coarse. */
void warn_of_findings(const tvseg_mesh *mesh);

#endif
