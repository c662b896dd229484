#include "labelset/labelset.h"

#include <string.h>

tvseg_status tvs_labelset_allocate(size_t count, tvseg_labelset **labelset, tvseg_error *error)
{
    *labelset = NULL;
    if (count == 0)
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT, "there are no labels");
    if (count > TVSEG_MAX_LABELS)
        return TVS_FAIL(error, TVSEG_ERROR_LIMIT, "%zu labels exceed the limit of %d", count,
                        TVSEG_MAX_LABELS);
    tvs_pool pool = {.lasting = true};
    tvseg_labelset *set = tvs_pool_allocate(&pool, 1, sizeof *set);
    if (!set || !TVS_ALLOCATE(&pool, set->directions, count)) {
        tvs_pool_release(&pool);
        return TVS_OUT_OF_MEMORY(error);
    }
    set->pool = pool;
    set->count = count;
    *labelset = set;
    return TVSEG_OK;
}

static tvseg_status copy_directions(tvseg_labelset *set, const double *directions,
                                    tvseg_error *error)
{
    for (size_t label = 0; label < set->count; label++) {
        vec3 direction = vec3_load(directions + 3 * label);
        if (!vec3_normalise(&direction))
            return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT, "label %zu is %s", label,
                            vec3_is_finite(direction) ? "zero, so it has no direction"
                                                      : "not finite");
        set->directions[label] = direction;
    }
    return TVSEG_OK;
}

static const char *copy_text(tvs_pool *pool, const char *text)
{
    const size_t size = strlen(text) + 1;
    char *copy = tvs_pool_allocate(pool, size, 1);
    return copy ? memcpy(copy, text, size) : NULL;
}

static tvseg_status copy_names(tvseg_labelset *set, const char *const *names, tvseg_error *error)
{
    if (TVS_ALLOCATE(&set->pool, set->names, set->count))
        for (size_t label = 0; label < set->count; label++)
            set->names[label] = names[label] ? copy_text(&set->pool, names[label]) : NULL;
    return tvs_pool_check(&set->pool, error);
}

tvseg_status tvseg_labelset_create(const double *directions, const char *const *names, size_t count,
                                   tvseg_labelset **labelset, tvseg_error *error)
{
    TVS_REQUIRE(labelset, error);
    *labelset = NULL;
    if (count > 0)
        TVS_REQUIRE(directions, error);
    tvseg_labelset *set;
    TVS_TRY(tvs_labelset_allocate(count, &set, error));
    tvseg_status status = copy_directions(set, directions, error);
    if (status == TVSEG_OK && names)
        status = copy_names(set, names, error);
    if (status == TVSEG_OK)
        *labelset = set;
    else
        tvseg_labelset_free(set);
    return status;
}

tvseg_labelset *tvs_labelset_retain(const tvseg_labelset *labelset)
{
    tvseg_labelset *shared = (tvseg_labelset *)labelset;
    tvs_references_add(&shared->references);
    return shared;
}

void tvseg_labelset_free(tvseg_labelset *labelset)
{
    if (labelset && tvs_references_drop(&labelset->references))
        tvs_pool_release(&labelset->pool);
}

size_t tvseg_labelset_count(const tvseg_labelset *labelset)
{
    return labelset ? labelset->count : 0;
}

const double *tvseg_labelset_directions(const tvseg_labelset *labelset)
{
    return labelset ? (const double *)labelset->directions : NULL;
}

const char *tvseg_labelset_name(const tvseg_labelset *labelset, size_t label)
{
    return labelset && labelset->names && label < labelset->count ? labelset->names[label] : NULL;
}
