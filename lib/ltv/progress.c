#include "ltv/progress.h"

#define DEFAULT_TOLERANCE 2e-3

/* The other limits, as multiples of the tolerance. */
#define DUAL_LIMIT 3.0
#define GAP_LIMIT 0.5
#define SPARE_ENERGY 0.125

/* Jumps are known to about 1e-7, which a larger beta would make look like a gap. The answer
 * levels such jumps. */
#define RESOLVED_BETA 100.0

/* A window has stalled if it leaves this much of the last one's shortfall. */
#define STALL 0.8

/* Averages hide a few nodes, such as those around new pins, so these first iterations go on for as
 * long as any node moves fast. A change takes the first three to set the nodes in motion. */
enum { FIRST_ITERATIONS = 3, WATCHED_ITERATIONS = 25 };

static double resolved_share(const tvs_penalties *penalties)
{
    return fmin(1, RESOLVED_BETA / penalties->beta);
}

/* The energy, but never so small that only rounding errors are left to compare. */
static double energy_scale(const tvs_ltv_sums *sums, const tvs_penalties *penalties)
{
    return sums->faces.of[TVS_SUM_ENERGY] +
           resolved_share(penalties) * sums->edges.of[TVS_SUM_ENERGY] + 0.01 * penalties->area;
}

/* The variation that the multipliers do not account for, as a share of the energy. */
static double relative_gap(const tvs_ltv_sums *sums, const tvs_penalties *penalties)
{
    return resolved_share(penalties) * sums->edges.of[TVS_SUM_GAP] / energy_scale(sums, penalties);
}

static void watch_for_stall(tvs_ltv_progress *progress, double shortfall)
{
    progress->window += shortfall;
    progress->stalled = false;
    if (progress->iterations % TVS_LTV_WINDOW != 0)
        return;
    progress->stalled = progress->iterations > TVS_LTV_WINDOW &&
                        progress->window > STALL * progress->last_window &&
                        progress->window > TVS_LTV_WINDOW / 2.0;
    progress->last_window = progress->window;
    progress->window = 0;
}

tvs_report tvs_ltv_judge(tvs_ltv_progress *progress, const tvs_ltv_sums *sums,
                         const tvs_penalties *penalties, double tolerance)
{
    const double *faces = sums->faces.of, *edges = sums->edges.of;
    tolerance = tolerance > 0 ? tolerance : DEFAULT_TOLERANCE;
    tvs_report report = TVS_EMPTY_REPORT;
    report.energy = penalties->cost_to_energy * faces[TVS_SUM_ENERGY] +
                    penalties->variation_to_energy * edges[TVS_SUM_ENERGY];
    report.primal_residual =
        sqrt((faces[TVS_SUM_SQUARES] + edges[TVS_SUM_SQUARES]) / penalties->faces);
    report.dual_residual = sqrt(sums->forces / penalties->faces);
    report.shortfall = fmax(fmax(report.primal_residual, report.dual_residual / DUAL_LIMIT),
                            relative_gap(sums, penalties) / GAP_LIMIT) /
                       tolerance;

    progress->iterations++;
    progress->primal_residual = report.primal_residual;
    progress->miss = sqrt(faces[TVS_SUM_SQUARES] / penalties->faces);
    watch_for_stall(progress, report.shortfall);
    const bool moving = progress->iterations < FIRST_ITERATIONS ||
                        (progress->iterations < WATCHED_ITERATIONS && faces[TVS_SUM_MOVERS] > 0);
    const bool converged = progress->converged = report.shortfall <= 1 && !moving;
    report.outcome = converged ? TVSEG_OUTCOME_CONVERGED : TVSEG_OUTCOME_UNFINISHED;
    progress->spare_energy = converged ? SPARE_ENERGY * tolerance * energy_scale(sums, penalties) *
                                             penalties->cost_to_energy
                                       : 0;
    return report;
}
