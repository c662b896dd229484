/** @file
 * The version, errors and handle types.
 */
#ifndef TVSEG_CORE_H
#define TVSEG_CORE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define TVSEG_VERSION_MAJOR 1 /**< Equals the soname. */
#define TVSEG_VERSION_MINOR 1 /**< Grows when the API does. */
#define TVSEG_VERSION_PATCH 0 /**< Grows with fixes. */

/** The version of these headers as one number that grows with every release. */
#define TVSEG_VERSION \
    (TVSEG_VERSION_MAJOR * 10000 + TVSEG_VERSION_MINOR * 100 + TVSEG_VERSION_PATCH)

/** Marks a function that the shared library exports. */
#if defined(__GNUC__) && !defined(_WIN32)
#define TVSEG_API __attribute__((visibility("default")))
#else
#define TVSEG_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/** Whether a call worked. Later releases may add values: treat any but #TVSEG_OK as a failure. */
typedef enum tvseg_status {
    TVSEG_OK = 0,                /**< The call worked. */
    TVSEG_ERROR_ARGUMENT = 1,    /**< An argument is NULL, out of range or not finite. */
    TVSEG_ERROR_MEMORY = 2,      /**< An allocation failed. */
    TVSEG_ERROR_IO = 3,          /**< The system could not read or write a file. */
    TVSEG_ERROR_FORMAT = 4,      /**< A file is malformed or ambiguous. */
    TVSEG_ERROR_LIMIT = 5,       /**< The input exceeds a stated limit. */
    TVSEG_ERROR_UNSUPPORTED = 6, /**< An unknown file format, or options that do not combine. */
    TVSEG_ERROR_STATE = 7        /**< The call is not possible at this point. */
} tvseg_status;

/** Receives the cause of a failure. A call that works leaves it as it was. Its layout is fixed. */
typedef struct tvseg_error {
    tvseg_status status; /**< What the failed call returned. */
    char message[508];   /**< One line that names the cause, terminated by a zero. */
} tvseg_error;

/** A triangulated surface or a point cloud, with its adjacency. See mesh.h and cloud.h. */
typedef struct tvseg_mesh tvseg_mesh;
/** How a mesh is repaired while it is built. See mesh.h. */
typedef struct tvseg_mesh_options tvseg_mesh_options;
/** The directions that triangles or points are labelled with. See labelset.h. */
typedef struct tvseg_labelset tvseg_labelset;
/** A segmentation problem and the state of its iteration. See solver.h and control.h. */
typedef struct tvseg_solver tvseg_solver;
/** A snapshot of a solver's answer. See result.h. */
typedef struct tvseg_result tvseg_result;
/** The connected parts of a labelling. See regions.h. */
typedef struct tvseg_regions tvseg_regions;

/** The version of the library in use, encoded as #TVSEG_VERSION is. */
TVSEG_API int tvseg_version(void);

/** The version of the library in use, such as "1.1.0". */
TVSEG_API const char *tvseg_version_string(void);

#ifdef __cplusplus
}
#endif

#endif
