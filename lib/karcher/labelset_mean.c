/* The Karcher mean as a public function. */
#include "karcher/mean.h"
#include "labelset/labelset.h"

static tvseg_status find_largest(const double *weights, size_t count, double *largest,
                                 tvseg_error *error)
{
    *largest = 0;
    for (size_t l = 0; l < count; l++) {
        if (!isfinite(weights[l]) || weights[l] < 0)
            return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT,
                            "the weight of label %zu is negative or not finite", l);
        *largest = fmax(*largest, weights[l]);
    }
    if (*largest == 0)
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT, "all weights are zero");
    return TVSEG_OK;
}

/* Dividing by the largest first keeps the sum finite. */
static void share_out(const double *weights, size_t count, double largest, double *shares)
{
    double sum = 0;
    for (size_t l = 0; l < count; l++)
        sum += weights[l] / largest;
    for (size_t l = 0; l < count; l++)
        shares[l] = weights[l] / largest / sum;
}

tvseg_status tvseg_labelset_karcher_mean(const tvseg_labelset *labelset, const double *weights,
                                         double mean[3], tvseg_error *error)
{
    TVS_REQUIRE(labelset, error);
    TVS_REQUIRE(weights, error);
    TVS_REQUIRE(mean, error);
    double largest, *shares;
    TVS_TRY(find_largest(weights, labelset->count, &largest, error));
    tvs_pool pool = {0};
    if (!TVS_ALLOCATE(&pool, shares, labelset->count))
        return TVS_OUT_OF_MEMORY(error);
    share_out(weights, labelset->count, largest, shares);
    const vec3 m = tvs_karcher_mean((tvs_mixture){labelset->count, labelset->directions, shares});
    tvs_pool_release(&pool);
    mean[0] = m.x;
    mean[1] = m.y;
    mean[2] = m.z;
    return TVSEG_OK;
}
