/* When the iteration has converged, and when it has stalled. */
#ifndef TVS_LTV_PROGRESS_H
#define TVS_LTV_PROGRESS_H

#include "ltv/kernels.h"
#include "ltv/penalties.h"
#include "problem/driver.h"

/* Progress is compared between windows of this many iterations. */
enum { TVS_LTV_WINDOW = 10 };

/* The sums of one iteration's passes. */
typedef struct tvs_ltv_sums {
    tvs_sums faces, edges;
    double forces;
} tvs_ltv_sums;

/* Starts as {0}, and again after each change of the problem. */
typedef struct tvs_ltv_progress {
    size_t iterations;
    double primal_residual, miss; /* the latter is the faces' part of the former */
    double window, last_window;   /* sums of shortfalls */
    bool stalled;                 /* the window that has just ended gained little on the last */
    bool converged;
    double spare_energy; /* once converged, what the answer may spend on being tidy */
} tvs_ltv_progress;

/* Takes in one iteration, and reports on it. A tolerance of 0 is the default. */
tvs_report tvs_ltv_judge(tvs_ltv_progress *progress, const tvs_ltv_sums *sums,
                         const tvs_penalties *penalties, double tolerance);

#endif
