/** @file
 * Label sets: the directions to choose from. io.h reads them, and solver.h learns them.
 */
#ifndef TVSEG_LABELSET_H
#define TVSEG_LABELSET_H

#include <tvseg/core.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The most labels in a set. */
#define TVSEG_MAX_LABELS 65535

/** Stands for no label in an array of labels. */
#define TVSEG_NO_LABEL UINT32_MAX

/** Creates a label set.
 * @param directions    x, y and z of each label, of any length but zero; they may repeat
 * @param names         NULL, or a UTF-8 name or NULL for each label
 * @param count         number of labels, from 1 to #TVSEG_MAX_LABELS
 * @param[out] labelset the new set
 * @param[out] error    the cause of a failure; may be NULL
 */
TVSEG_API tvseg_status tvseg_labelset_create(const double *directions, const char *const *names,
                                             size_t count, tvseg_labelset **labelset,
                                             tvseg_error *error);

/** Creates the six labels +x, -x, +y, -y, +z and -z. */
TVSEG_API tvseg_status tvseg_labelset_create_axes(tvseg_labelset **labelset, tvseg_error *error);

/** Creates `count` + 2 labels: (sin a, cos a, 0) with a = 2 pi k / count for k = 1...count, then +z
 * and -z.
 */
TVSEG_API tvseg_status tvseg_labelset_create_equator(size_t count, tvseg_labelset **labelset,
                                                     tvseg_error *error);

/** Creates evenly spread labels: label i has z = 1 - (2i + 1) / count and the longitude
 * i pi (3 - sqrt(5)).
 */
TVSEG_API tvseg_status tvseg_labelset_create_fibonacci(size_t count, tvseg_labelset **labelset,
                                                       tvseg_error *error);

/** Frees a label set. Solvers and results that use it keep it alive for themselves. */
TVSEG_API void tvseg_labelset_free(tvseg_labelset *labelset);

/** The number of labels. */
TVSEG_API size_t tvseg_labelset_count(const tvseg_labelset *labelset);

/** x, y and z of each label, at unit length. */
TVSEG_API const double *tvseg_labelset_directions(const tvseg_labelset *labelset);

/** The name of a label, or NULL if it has none. */
TVSEG_API const char *tvseg_labelset_name(const tvseg_labelset *labelset, size_t label);

/** Finds the point of the unit sphere with the least weighted sum of squared angles to the labels.
 * Where several points tie, as between two opposite labels, it is one of them.
 * @param labelset   the points to average
 * @param weights    one for each label; none negative and not all zero
 * @param[out] mean  the weighted Karcher mean
 * @param[out] error the cause of a failure; may be NULL
 */
TVSEG_API tvseg_status tvseg_labelset_karcher_mean(const tvseg_labelset *labelset,
                                                   const double *weights, double mean[3],
                                                   tvseg_error *error);

#ifdef __cplusplus
}
#endif

#endif
