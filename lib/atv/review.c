#include "atv/review.h"

#include <string.h>

#include "atv/kernels.h"

#define DEFAULT_TOLERANCE 1e-4

enum {
    GRAIN = 256,
    /* The relaxation is nearly always tight, and then the labels end the run. The energy of phi is
     * only worth its time in a run that takes more reviews than this. */
    PATIENCE = 12,
};
enum { BOUND, RELAXED };

tvseg_status tvs_review_init(tvs_review *review, tvs_relaxation *relaxation, tvseg_error *error)
{
    const size_t nodes = relaxation->problem->graph->node_count;
    tvs_pool *pool = &relaxation->pool;
    review->relaxation = relaxation;
    TVS_ALLOCATE(pool, review->rounding.proposals, nodes);
    TVS_ALLOCATE(pool, review->rounding.queue, nodes + 1);
    TVS_ALLOCATE(pool, review->rounding.seen, nodes);
    TVS_ALLOCATE(pool, review->touched, nodes);
    TVS_ALLOCATE(pool, review->bounds, nodes);
    TVS_ALLOCATE(pool, review->relaxed, nodes);
    TVS_ALLOCATE(pool, review->bias, relaxation->width);
    TVS_TRY(tvs_pool_check(pool, error));
    tvs_review_reset(review);
    return TVSEG_OK;
}

void tvs_review_touch_all(tvs_review *review)
{
    memset(review->touched, true, review->relaxation->problem->graph->node_count);
}

void tvs_review_reset(tvs_review *review)
{
    const tvs_relaxation *relaxation = review->relaxation;
    tvs_review_touch_all(review);
    memcpy(review->rounding.proposals, relaxation->labels,
           relaxation->problem->graph->node_count * sizeof *relaxation->labels);
    review->count = 0;
    review->relaxed_energy = INFINITY;
    review->best_bound = -relaxation->cost_error * relaxation->total_area; /* that of p = 0 */
    review->energy = review->summed_energy = tvs_rounding_energy(relaxation);
}

static bool tracks_relaxed_energy(const tvs_review *review)
{
    return review->count > PATIENCE;
}

/* One bias for all nodes breaks a tie alike across a region. It differs from review to review, so
 * that the rounding sees each side of the tie. */
static void draw_bias(const tvs_review *review)
{
    for (size_t l = 0; l < review->relaxation->width; l++) {
        uint32_t hash = ((uint32_t)l + 1) * 0x9E3779B1U + (uint32_t)review->count * 0x85EBCA6BU;
        hash = (hash ^ hash >> 15) * 0xC2B2AE35U;
        review->bias[l] = 1 + (float)(hash >> 16) / 0x1p16F;
    }
}

/* For at most GRAIN nodes. */
static void judge_nodes(const tvs_review *review, size_t begin, size_t end)
{
    const tvs_relaxation *relaxation = review->relaxation;
    const tvs_review_kernels *kernels = TVS_KERNELS_FOR(tvs_review, relaxation->isa);
    if (!memchr(review->touched + begin, true, end - begin))
        return;
    uint32_t nodes[GRAIN] = {0};
    size_t count = 0;
    for (size_t n = begin; n < end; n++) {
        nodes[count] = (uint32_t)n;
        count += review->touched[n];
    }
    kernels->judge(review, nodes, count);
    for (size_t i = 0; tracks_relaxed_energy(review) && i < count; i++)
        review->relaxed[nodes[i]] =
            relaxation->units[nodes[i]] * kernels->relaxed_energy(relaxation, nodes[i]);
}

static double sum_of(const double *terms, tvs_block block)
{
    double partial[8] = {0}, sum = 0; /* independent, so that they are added in vectors */
    size_t n = block.begin;
    for (; n + 8 <= block.end; n += 8)
        for (size_t k = 0; k < 8; k++)
            partial[k] += terms[n + k];
    for (; n < block.end; n++)
        sum += terms[n];
    for (size_t k = 0; k < 8; k++)
        sum += partial[k];
    return sum;
}

static void review_nodes(void *context, tvs_block block, double *sums)
{
    const tvs_review *review = context;
    for (size_t n = block.begin; n < block.end; n += GRAIN)
        judge_nodes(review, n, n + GRAIN < block.end ? n + GRAIN : block.end);
    sums[BOUND] = sum_of(review->bounds, block);
    sums[RELAXED] = tracks_relaxed_energy(review) ? sum_of(review->relaxed, block) : INFINITY;
}

void tvs_review_update(tvs_review *review)
{
    const tvs_relaxation *relaxation = review->relaxation;
    if (review->count++ == PATIENCE)
        tvs_review_touch_all(review);
    draw_bias(review);
    const tvs_sums sums =
        tvs_parallel_sum(relaxation->settings->threads, relaxation->problem->graph->node_count,
                         GRAIN, review_nodes, review);
    review->best_bound = fmax(review->best_bound, sums.of[BOUND]);
    review->relaxed_energy = sums.of[RELAXED];
    review->energy += tvs_rounding_fuse(&review->rounding, relaxation);
    if (review->energy < 1e-6 * review->summed_energy) /* its early digits are all that is left */
        review->energy = review->summed_energy = tvs_rounding_energy(relaxation);
}

double tvs_review_gap(const tvs_review *review)
{
    return fmin(review->energy, review->relaxed_energy) - review->best_bound;
}

void tvs_review_report(const tvs_review *review, tvs_report *report)
{
    const tvs_relaxation *relaxation = review->relaxation;
    const double tolerance =
        relaxation->settings->tolerance > 0 ? relaxation->settings->tolerance : DEFAULT_TOLERANCE;
    report->energy = relaxation->least_cost + review->energy;
    report->lower_bound = relaxation->least_cost + review->best_bound -
                          relaxation->cost_error * relaxation->total_area;
    const double size = fmax(fabs(report->energy), review->energy);
    const double enough =
        tolerance * size + relaxation->cost_error * relaxation->total_area + 1e-90;
    report->shortfall = tvs_review_gap(review) / enough;
    report->outcome = report->shortfall <= 1 ? TVSEG_OUTCOME_CONVERGED : TVSEG_OUTCOME_UNFINISHED;
}

static tvseg_status copy_assignment(const tvs_relaxation *relaxation, tvs_answer *answer,
                                    tvseg_error *error)
{
    const size_t nodes = relaxation->problem->graph->node_count;
    tvs_assignment *sparse = &answer->assignment;
    size_t entries = 0;
    for (size_t i = 0; i < nodes * relaxation->width; i++)
        entries += relaxation->assignment[i] > 0;
    TVS_ALLOCATE(&answer->pool, sparse->offsets, nodes + 1);
    TVS_ALLOCATE(&answer->pool, sparse->labels, entries);
    TVS_ALLOCATE(&answer->pool, sparse->weights, entries);
    TVS_TRY(tvs_pool_check(&answer->pool, error));
    for (size_t n = 0, end = 0; n < nodes; sparse->offsets[++n] = end) {
        const float *phi = tvs_row(relaxation, relaxation->assignment, n);
        double sum = 0;
        for (uint32_t l = 0; l < relaxation->width; l++)
            if (phi[l] > 0) {
                sparse->labels[end] = l;
                sum += sparse->weights[end++] = phi[l];
            }
        for (size_t i = sparse->offsets[n]; i < end; i++)
            sparse->weights[i] /= sum;
    }
    return TVSEG_OK;
}

tvseg_status tvs_review_answer(const tvs_review *review, tvs_answer *answer, tvseg_error *error)
{
    const tvs_relaxation *relaxation = review->relaxation;
    const size_t nodes = relaxation->problem->graph->node_count;
    TVS_ALLOCATE(&answer->pool, answer->labels, nodes);
    TVS_TRY(tvs_pool_check(&answer->pool, error));
    for (size_t n = 0; n < nodes; n++)
        answer->labels[n] = relaxation->labels[n];
    /* Summed anew: the running energy has the rounding errors of all its changes. */
    answer->gap = fmax(0, tvs_rounding_energy(relaxation) - review->best_bound);
    const bool fractional_is_better = review->relaxed_energy - review->best_bound < answer->gap / 2;
    return fractional_is_better ? copy_assignment(relaxation, answer, error) : TVSEG_OK;
}
