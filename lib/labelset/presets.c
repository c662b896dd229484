/* The label sets that need no data. */
#include "labelset/labelset.h"

tvseg_status tvseg_labelset_create_axes(tvseg_labelset **labelset, tvseg_error *error)
{
    static const double axes[] = {1, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1};
    static const char *const names[] = {"+x", "-x", "+y", "-y", "+z", "-z"};
    TVS_REQUIRE(labelset, error);
    return tvseg_labelset_create(axes, names, 6, labelset, error);
}

tvseg_status tvseg_labelset_create_equator(size_t count, tvseg_labelset **labelset,
                                           tvseg_error *error)
{
    enum { POLES = 2 };
    TVS_REQUIRE(labelset, error);
    *labelset = NULL;
    if (count == 0)
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT, "there are no labels on the equator");
    if (count > TVSEG_MAX_LABELS - POLES)
        return TVS_FAIL(error, TVSEG_ERROR_LIMIT,
                        "%zu labels and the two poles exceed the limit of %d", count,
                        TVSEG_MAX_LABELS);
    TVS_TRY(tvs_labelset_allocate(count + POLES, labelset, error));
    vec3 *directions = (*labelset)->directions;
    for (size_t k = 1; k <= count; k++) {
        const double angle = (double)k * 2 * M_PI / (double)count;
        directions[k - 1] = (vec3){sin(angle), cos(angle), 0};
    }
    directions[count] = (vec3){0, 0, 1};
    directions[count + 1] = (vec3){0, 0, -1};
    return TVSEG_OK;
}

tvseg_status tvseg_labelset_create_fibonacci(size_t count, tvseg_labelset **labelset,
                                             tvseg_error *error)
{
    TVS_REQUIRE(labelset, error);
    TVS_TRY(tvs_labelset_allocate(count, labelset, error));
    for (size_t i = 0; i < count; i++) {
        const double z = 1 - (double)(2 * i + 1) / (double)count, radius = sqrt(1 - z * z);
        const double longitude = (double)i * M_PI * (3 - sqrt(5));
        (*labelset)->directions[i] = (vec3){radius * cos(longitude), radius * sin(longitude), z};
    }
    return TVSEG_OK;
}
