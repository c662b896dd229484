/* Turned parts whose true shapes are known, for the benchmark, the tests and the manual. */
#ifndef BENCH_SHAPES_SPINDLES_H
#define BENCH_SHAPES_SPINDLES_H

#include <tvseg/shapes.h>

#include "shapes/shape.h"

/* From the bottom: the base, a chamfer, the flange's side, its top, a fillet, a shaft and a dome.
 * The last four meet without a crease. The axis is along z, and the first spindle's is z itself. */
enum { SPINDLE_FACES = 7 };
extern const tvseg_shape_kind spindle_kinds[SPINDLE_FACES];

/* Those of the first spindle. The others are up to a fifth larger. */
#define SPINDLE_FLANGE_RADIUS 1.0
#define SPINDLE_FLANGE_HEIGHT 0.7
#define SPINDLE_CHAMFER 0.2
#define SPINDLE_FILLET_RADIUS 0.25
#define SPINDLE_SHAFT_RADIUS 0.5
#define SPINDLE_SHAFT_LENGTH 0.6

/* Meshes as an STL export is, with 24 slivers round each face. */
#define SPINDLE_COARSE 0.0

typedef struct spindles {
    shape mesh;
    uint32_t *faces; /* by triangle: SPINDLE_FACES times its spindle, plus its face */
} spindles;

/* With edges of about this length, and so about 30 / edge^2 triangles each. */
spindles spindles_make(size_t count, double edge);

void spindles_free(spindles *made);

#endif
