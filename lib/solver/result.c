/* Reading a result. */
#include "solver/result.h"

#include "regions/regions.h"

void tvseg_result_free(tvseg_result *result)
{
    if (!result)
        return;
    tvseg_mesh_free(result->mesh);
    tvseg_labelset_free(result->labelset);
    tvs_pool_release(&result->pool);
}

const tvseg_mesh *tvseg_result_mesh(const tvseg_result *result)
{
    return result ? result->mesh : NULL;
}

const tvseg_labelset *tvseg_result_labelset(const tvseg_result *result)
{
    return result ? result->labelset : NULL;
}

size_t tvseg_result_label_count(const tvseg_result *result)
{
    return result ? result->label_count : 0;
}

tvseg_outcome tvseg_result_outcome(const tvseg_result *result)
{
    return result ? result->outcome : TVSEG_OUTCOME_UNFINISHED;
}

double tvseg_result_beta(const tvseg_result *result)
{
    return result ? result->beta : NAN;
}

double tvseg_result_energy(const tvseg_result *result)
{
    return result ? result->energy : NAN;
}

double tvseg_result_lower_bound(const tvseg_result *result)
{
    return result ? result->lower_bound : NAN;
}

const uint32_t *tvseg_result_labels(const tvseg_result *result)
{
    return result ? result->labels : NULL;
}

const uint32_t *tvseg_result_face_labels(const tvseg_result *result)
{
    return result ? result->face_labels : NULL;
}

const double *tvseg_result_centres(const tvseg_result *result)
{
    return result ? (const double *)result->centres : NULL;
}

const double *tvseg_result_normals(const tvseg_result *result)
{
    return result ? (const double *)result->normals : NULL;
}

size_t tvseg_result_doubtful_centres(const tvseg_result *result)
{
    return result ? result->doubtful_centres : 0;
}

size_t tvseg_result_assignment(const tvseg_result *result, size_t triangle, const uint32_t **labels,
                               const double **weights)
{
    static const double whole = 1;
    const bool exists = result && triangle < result->mesh->element_count &&
                        result->labels[triangle] != TVSEG_NO_LABEL;
    const size_t *offsets = exists ? result->assignment.offsets : NULL;
    if (labels)
        *labels = offsets  ? result->assignment.labels + offsets[triangle]
                  : exists ? result->labels + triangle
                           : NULL;
    if (weights)
        *weights = offsets  ? result->assignment.weights + offsets[triangle]
                   : exists ? &whole
                            : NULL;
    return offsets ? offsets[triangle + 1] - offsets[triangle] : exists;
}

tvseg_status tvseg_result_get_regions(const tvseg_result *result, tvseg_regions **regions,
                                      tvseg_error *error)
{
    TVS_REQUIRE(regions, error);
    *regions = NULL;
    TVS_REQUIRE(result, error);
    return tvs_regions_create(result->mesh, result->labels, tvs_regions_number, regions, error);
}
