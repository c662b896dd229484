/* Generated scans, each with its true surface. */
#ifndef CALIBRATE_SCANS_H
#define CALIBRATE_SCANS_H

#include "shapes/shape.h"

enum { SURFACE_COUNT = 6, ERROR_COUNT = 10, SCAN_COUNT = SURFACE_COUNT * ERROR_COUNT };

/* Both meshes have the same triangles. */
typedef struct scan {
    bool is_white, is_bumpy; /* all over */
    bool has_equator_labels; /* as the paper gives its sphere */
    tvseg_mesh *noisy, *truth;
} scan;

const char *error_name(size_t error);

/* Its error is number index % ERROR_COUNT. */
scan make_scan(size_t index);

void free_scan(scan *s);

#endif
