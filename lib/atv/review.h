/* Judging an iterate of the relaxation: its lower bound, its best labels, and whether to stop.
 *
 * For any p with |p| <= 1, no labelling has less energy than the sum of the nodes' least prices.
 */
#ifndef TVS_ATV_REVIEW_H
#define TVS_ATV_REVIEW_H

#include "atv/rounding.h"

/* Energies are in excess of the relaxation's least cost. */
typedef struct tvs_review {
    tvs_relaxation *relaxation;
    tvs_rounding rounding;
    bool *touched;            /* by node: its terms are out of date */
    double *bounds, *relaxed; /* by node: its terms of the two sums */
    float *bias;              /* a row */
    size_t count;             /* of the reviews since the last reset */
    double relaxed_energy;    /* of phi; infinite until it is tracked */
    double best_bound, energy;
    double summed_energy; /* when it was last summed in full, rather than changed */
} tvs_review;

/* Allocates from the relaxation's pool, and resets. */
tvseg_status tvs_review_init(tvs_review *review, tvs_relaxation *relaxation, tvseg_error *error);

/* Forgets all figures, after the relaxation was loaded. */
void tvs_review_reset(tvs_review *review);

void tvs_review_touch_all(tvs_review *review);

/* Looks at the touched nodes again, and improves the labels and the bound. */
void tvs_review_update(tvs_review *review);

/* How far the better of the labels and phi is from the bound. */
double tvs_review_gap(const tvs_review *review);

void tvs_review_report(const tvs_review *review, tvs_report *report);

tvseg_status tvs_review_answer(const tvs_review *review, tvs_answer *answer, tvseg_error *error);

#endif
