/** @file
 * The whole C API of libtvseg. All of it is there since 1.0, unless its comment says otherwise.
 *
 * Rules that hold for every function:
 *
 * - **Errors.** A function that can fail returns a #tvseg_status and takes a #tvseg_error last,
 *   which may be NULL. A failed call leaves its handles usable, and stores NULL in place of the
 *   handle that it was to make.
 * - **Ownership.** A handle that comes back through a `**` argument is yours to free. Handles keep
 *   alive what they need, so free them in any order. Arrays that you pass in are copied. A
 *   returned `const` pointer is borrowed: do not free it. It lives as long as the handle it came
 *   from, unless its comment says that it can be replaced.
 * - **NULL.** Pointers must not be NULL unless the comment allows it. Functions with a status
 *   refuse NULL, `free` functions ignore it, and getters answer 0, NaN or NULL.
 * - **Threads.** Meshes, label sets, results, regions and outlines never change, and any number of
 *   threads may share them. A solver, a denoiser or an options handle serves one thread at a time,
 *   but for cancelling.
 * - **Arrays.** Vectors are packed: x, y and z of entry i are at 3i, 3i + 1 and 3i + 2. A `count`
 *   is of entries, not of numbers.
 * - **Units.** Lengths and areas are in the unit of the mesh, angles in radians.
 * - **Faces and triangles.** A face is a polygon of the input. A face of n corners becomes n - 2
 *   consecutive triangles, and each triangle gets a label. Everything is numbered from 0.
 * - **Clouds.** A point cloud is a mesh whose points take the place of triangles: see cloud.h.
 */
#ifndef TVSEG_TVSEG_H
#define TVSEG_TVSEG_H

#include <tvseg/cloud.h>
#include <tvseg/control.h>
#include <tvseg/core.h>
#include <tvseg/denoise.h>
#include <tvseg/io.h>
#include <tvseg/keep.h>
#include <tvseg/labelset.h>
#include <tvseg/mesh.h>
#include <tvseg/metrics.h>
#include <tvseg/regions.h>
#include <tvseg/result.h>
#include <tvseg/shapes.h>
#include <tvseg/solver.h>

#endif
