#include "noise/spectrum.h"

enum {
    FEWEST_PATCHES = 32,
    QUICK_PATCHES = 1 << 16, /* a level of these takes a moment, and so ignores the deadline */
};

static tvseg_status add_level(tvs_spectrum *spectrum, size_t j, int threads, tvs_pool *pool,
                              tvseg_error *error)
{
    const double mean_area = spectrum->reliefs[0].area / (double)spectrum->reliefs[0].count;
    const tvs_joining joining = {.area = mean_area * pow(TVS_GROWTH, (double)j), .chord = INFINITY};
    TVS_TRY(tvs_level_coarsen(&spectrum->levels[j - 1], joining, threads, pool,
                              &spectrum->levels[j], error));
    spectrum->reliefs[j] = tvs_measure_relief(&spectrum->levels[j], threads);
    return TVSEG_OK;
}

static bool can_measure(const tvs_spectrum *spectrum, size_t j)
{
    return j < TVS_MOST_LEVELS && spectrum->reliefs[j].count >= FEWEST_PATCHES &&
           spectrum->reliefs[j].depth > 0;
}

tvseg_status tvs_measure_spectrum(const tvs_problem *problem, const tvs_settings *settings,
                                  tvs_pool *pool, tvs_spectrum *spectrum, tvseg_error *error)
{
    *spectrum = (tvs_spectrum){.levels = {tvs_level_of_nodes(problem)}};
    spectrum->reliefs[0] = tvs_measure_relief(spectrum->levels, settings->threads);
    for (size_t built = 1; can_measure(spectrum, spectrum->count);) {
        const size_t j = spectrum->count;
        if (spectrum->reliefs[j].count > QUICK_PATCHES && tvs_deadline_passed(&settings->deadline))
            return TVSEG_OK;
        if (built <= j + TVS_LEVELS_TO_PLACE)
            TVS_TRY(add_level(spectrum, built++, settings->threads, pool, error));
        else
            TVS_TRY(tvs_measure_overhangs(&spectrum->levels[j], settings->threads, pool,
                                          &spectrum->overhangs[spectrum->count++], error));
    }
    spectrum->finished = true;
    return TVSEG_OK;
}
