/* Measures of labellings that need no solver. */
#include <tvseg/metrics.h>

#include "mesh/mesh.h"
#include "mesh/sort.h"

tvseg_status tvseg_measure_agreement(const tvseg_mesh *mesh, const uint32_t *first,
                                     const uint32_t *second, size_t count, double *fraction,
                                     tvseg_error *error)
{
    TVS_REQUIRE(mesh, error);
    TVS_REQUIRE(first, error);
    TVS_REQUIRE(second, error);
    TVS_REQUIRE(fraction, error);
    TVS_TRY(tvs_mesh_check_label_count(mesh, count, error));
    double agreeing = 0, total = 0; /* summed alike, so that equal labellings give exactly 1 */
    for (size_t t = 0; t < count; t++) {
        agreeing += first[t] == second[t] ? mesh->areas[t] : 0;
        total += mesh->areas[t];
    }
    *fraction = agreeing / total;
    return TVSEG_OK;
}

/* The classes of entries that are equal in both of two arrays. */
typedef struct classes {
    size_t count;
    uint64_t pairs; /* of entries within a class */
} classes;

static uint64_t pairs_among(uint64_t entries)
{
    return entries * (entries - 1) / 2;
}

static tvseg_status classify(const uint32_t *first, const uint32_t *second, size_t count,
                             classes *found, tvseg_error *error)
{
    if (count > UINT32_MAX) /* so that pairs can be counted exactly */
        return TVS_FAIL(error, TVSEG_ERROR_LIMIT, "%zu labels exceed the limit of %zu", count,
                        (size_t)UINT32_MAX);
    tvs_pool pool = {0};
    tvs_record *records;
    if (!TVS_ALLOCATE(&pool, records, count))
        return TVS_OUT_OF_MEMORY(error);
    for (size_t i = 0; i < count; i++)
        records[i] = (tvs_record){.major = first[i], .minor = second[i]};
    const tvseg_status status = tvs_sort(records, count, 1, error);
    *found = (classes){0};
    for (size_t begin = 0, end; status == TVSEG_OK && begin < count; begin = end) {
        end = tvs_run_end(records, count, begin);
        found->count++;
        found->pairs += pairs_among(end - begin);
    }
    tvs_pool_release(&pool);
    return status;
}

tvseg_status tvseg_measure_rand_index(const uint32_t *first, const uint32_t *second, size_t count,
                                      double *index, tvseg_error *error)
{
    TVS_REQUIRE(first, error);
    TVS_REQUIRE(second, error);
    TVS_REQUIRE(index, error);
    classes in_first, in_second, in_both;
    TVS_TRY(classify(first, first, count, &in_first, error));
    TVS_TRY(classify(second, second, count, &in_second, error));
    TVS_TRY(classify(first, second, count, &in_both, error));
    const uint64_t disputed = (in_first.pairs - in_both.pairs) + (in_second.pairs - in_both.pairs);
    *index = count < 2 ? 1 : (double)(pairs_among(count) - disputed) / (double)pairs_among(count);
    return TVSEG_OK;
}

tvseg_status tvseg_measure_labels_used(const uint32_t *labels, size_t count, size_t *used,
                                       tvseg_error *error)
{
    TVS_REQUIRE(labels, error);
    TVS_REQUIRE(used, error);
    classes found;
    TVS_TRY(classify(labels, labels, count, &found, error));
    *used = found.count;
    return TVSEG_OK;
}
