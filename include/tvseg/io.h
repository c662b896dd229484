/** @file
 * Reading and writing. Formats are known by their content, and numbers are read and written alike
 * in every locale. A file that is written appears whole or not at all.
 */
#ifndef TVSEG_IO_H
#define TVSEG_IO_H

#include <tvseg/core.h>

#ifdef __cplusplus
extern "C" {
#endif

/** What tvseg_result_write() writes. A label or region that is #TVSEG_NO_LABEL is written as -1. */
typedef enum tvseg_format {
    TVSEG_FORMAT_CSV = 0,            /**< A row for each triangle or point. */
    TVSEG_FORMAT_PLY = 1,            /**< The mesh or cloud with labels and colours, as text. */
    TVSEG_FORMAT_OBJ = 2,            /**< A group for each label, with a `.mtl` file beside it. */
    TVSEG_FORMAT_VTK = 3,            /**< The mesh or cloud with labels, as legacy VTK. */
    TVSEG_FORMAT_ASSIGNMENT_CSV = 4, /**< A row for each non-zero entry of the assignment. */
    TVSEG_FORMAT_REGIONS_CSV = 5,    /**< A row for each region, or for each shape. */
    TVSEG_FORMAT_PLY_BINARY = 6,     /**< Smaller and faster, but fewer programs read it. */
    /** PLY with colours on the vertices too, which are repeated between regions. @since 1.1 */
    TVSEG_FORMAT_PLY_VERTEX_COLOURS = 7,
    /** The same in binary. @since 1.1 */
    TVSEG_FORMAT_PLY_BINARY_VERTEX_COLOURS = 8,
    /** The label of each triangle or point on a line of its own, and nothing else. @since 1.1 */
    TVSEG_FORMAT_LABELS_TEXT = 9,
    /** Each region's outline as a polygon, in the coordinates of the input. @since 1.1 */
    TVSEG_FORMAT_GEOJSON = 10
} tvseg_format;

/** Reads an OBJ, PLY, STL or OFF file, and if the options accept clouds, a cloud in PLY, PCD, LAS
 * or text. Any of them may be gzipped. `options` may be NULL. Content that is none of these gives
 * #TVSEG_ERROR_UNSUPPORTED.
 */
TVSEG_API tvseg_status tvseg_mesh_read(const char *path, const tvseg_mesh_options *options,
                                       tvseg_mesh **mesh, tvseg_error *error);

/** Reads a mesh from the `size` bytes of a file in memory, as tvseg_mesh_read() does. */
TVSEG_API tvseg_status tvseg_mesh_read_memory(const void *data, size_t size,
                                              const tvseg_mesh_options *options, tvseg_mesh **mesh,
                                              tvseg_error *error);

/** Reads a text file with one direction a line, and perhaps its name. A direction is x, y and z,
 * or a dip and a dip direction under a header that says so. The file may be gzipped.
 */
TVSEG_API tvseg_status tvseg_labelset_read(const char *path, tvseg_labelset **labelset,
                                           tvseg_error *error);

/** Reads labels from the `size` bytes of a file in memory, as tvseg_labelset_read() does. */
TVSEG_API tvseg_status tvseg_labelset_read_memory(const void *data, size_t size,
                                                  tvseg_labelset **labelset, tvseg_error *error);

/** Writes labels as a CSV file that tvseg_labelset_read() reads back exactly. */
TVSEG_API tvseg_status tvseg_labelset_write(const tvseg_labelset *labelset, const char *path,
                                            tvseg_error *error);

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

/** Writes a mesh or cloud without labels, in double precision, replacing any file at `path`.
 * The format is #TVSEG_FORMAT_PLY, #TVSEG_FORMAT_PLY_BINARY, #TVSEG_FORMAT_VTK or, for a mesh,
 * #TVSEG_FORMAT_OBJ. Any other gives #TVSEG_ERROR_UNSUPPORTED.
 * @since 1.1
 */
TVSEG_API tvseg_status tvseg_mesh_write(const tvseg_mesh *mesh, tvseg_format format,
                                        const char *path, tvseg_error *error);

/** Writes a result, replacing any file at `path`. OBJ for a cloud gives #TVSEG_ERROR_UNSUPPORTED.
 */
TVSEG_API tvseg_status tvseg_result_write(const tvseg_result *result, tvseg_format format,
                                          const char *path, tvseg_error *error);

/** Gives the colours that the writers use, chosen so that neighbouring labels differ clearly.
 * @param result     the result
 * @param[out] rgb   receives red, green and blue for each label
 * @param count      tvseg_result_label_count()
 * @param[out] error the cause of a failure; may be NULL
 */
TVSEG_API tvseg_status tvseg_result_get_colours(const tvseg_result *result, uint8_t *rgb,
                                                size_t count, tvseg_error *error);

#ifdef __cplusplus
}
#endif

#endif
