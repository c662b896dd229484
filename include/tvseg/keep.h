/** @file
 * Adding a result to the file that it came from.
 *
 * tvseg_result_write() writes the mesh as it was repaired: welded, cut into triangles, and with
 * nothing but its positions. A pipeline that needs its own vertex numbers, colours or texture
 * coordinates back keeps the input, and has the labels added to that.
 */
#ifndef TVSEG_KEEP_H
#define TVSEG_KEEP_H

#include <tvseg/io.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Sets whether a mesh or cloud that is read keeps a copy of its file in memory, for
 * tvseg_result_write_input(). By default it does not. One built from arrays never does.
 * @since 1.1
 */
TVSEG_API tvseg_status tvseg_mesh_options_set_keep_input(tvseg_mesh_options *options, bool keep,
                                                         tvseg_error *error);

/** Whether a mesh or cloud keeps a copy of its file. @since 1.1 */
TVSEG_API bool tvseg_mesh_options_keep_input(const tvseg_mesh_options *options);

/** Writes the input's own vertices and faces, in their order, as a PLY file in which each face, or
 * each point of a cloud, has gained the properties `label` and `region`. For shapes, the first is
 * called `shape`. Both are -1 where there is none.
 *
 * A PLY input keeps all its elements, properties and comments, and its encoding. A property that
 * has one of the new names gets `input_` before it. Any other input, and a PLY of triangle strips,
 * gives its positions, its faces, and the normals of a cloud.
 * @param result     a result for a mesh or cloud that kept its input; otherwise the call gives
 *                   #TVSEG_ERROR_STATE
 * @param format     #TVSEG_FORMAT_PLY or #TVSEG_FORMAT_PLY_BINARY, for an input that is not PLY
 * @param path       the file to write, which appears whole or not at all
 * @param[out] error the cause of a failure; may be NULL
 * @since 1.1
 */
TVSEG_API tvseg_status tvseg_result_write_input(const tvseg_result *result, tvseg_format format,
                                                const char *path, tvseg_error *error);

#ifdef __cplusplus
}
#endif

#endif
