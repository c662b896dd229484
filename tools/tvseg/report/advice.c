#include "message.h"
#include "report/report.h"

/* A speck is small beside the whole surface and has few elements' worth of it. Either alone would
 * take in the faces of a coarse model or the details of a fine one. */
static const double SPECK_SHARE = 1e-3, SPECK_ELEMENTS = 20;
enum { FEWEST_SPECKS = 10 };

/* From here on, noise moves many triangles to another of the usual 20 to 50 labels. */
static const double NOISY_DEGREES = 6;

static const double DEFAULT_GAP = 1e-4; /* at which A-TV has converged */

static double to_one_digit(double value)
{
    const double unit = pow(10, floor(log10(value)));
    return unit * round(value / unit);
}

/* A loose fragment has no neighbour to be merged into. */
static size_t count_specks(const tvseg_regions *regions, double area)
{
    size_t specks = 0;
    for (size_t r = 0; r < tvseg_regions_count(regions); r++)
        specks +=
            tvseg_regions_area(regions, r) < area && tvseg_regions_neighbours(regions, r, NULL) > 0;
    return specks;
}

static void advise_on_specks(const job *work)
{
    const double share =
        fmin(SPECK_SHARE, SPECK_ELEMENTS / (double)tvseg_mesh_element_count(work->mesh));
    const double area = to_one_digit(share * tvseg_mesh_area(work->mesh));
    const size_t specks = count_specks(work->regions, area);
    if (specks >= FEWEST_SPECKS && 3 * specks >= tvseg_regions_count(work->regions))
        say("", "%zu of the regions are specks; --min-region-area %g merges them", specks, area);
}

/* A run has also converged when a mixture of labels closes the gap, which the labels alone then
 * leave open. Twice the tolerance keeps near misses quiet. */
static void explain_open_gap(const job *work)
{
    const double energy = tvseg_result_energy(work->result);
    const double gap = energy - tvseg_result_lower_bound(work->result);
    if (tvseg_result_outcome(work->result) == TVSEG_OUTCOME_CONVERGED && energy > 0 &&
        gap > 2 * given_or(work->wanted->tolerance, DEFAULT_GAP) * energy)
        say("", "the relaxation is not tight here: only a mixture of labels reaches the bound, so "
                "more iterations would not close the gap");
}

void say_advice(const job *work)
{
    if (!is_given(work->wanted->min_region_area)) { /* merging removes specks, and widens the gap */
        explain_open_gap(work);
        advise_on_specks(work);
    }
    if (to_degrees(work->noise.strength) > NOISY_DEGREES && !work->wanted->denoise &&
        !tvseg_mesh_is_cloud(work->mesh))
        say("", "this is a noisy scan; --denoise fits a surface first, and labels that");
}
