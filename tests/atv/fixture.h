/* Problems without a mesh, handed straight to a driver. */
#ifndef TESTS_ATV_FIXTURE_H
#define TESTS_ATV_FIXTURE_H

#include "atv/driver.h"
#include "support/solving.h"

/* A grid of nodes with six arcs, as in a cloud, and random candidates. It must not move. */
typedef struct fixture {
    tvs_pool pool;
    tvs_graph graph;
    tvs_problem problem;
    tvs_settings settings;
} fixture;

typedef struct recipe {
    size_t columns, rows;
    size_t labels,
        candidates; /* a node has that many labels in a row, from further on for each row */
    double beta;
    uint64_t seed;
} recipe;

void fixture_set_up(fixture *f, recipe how);

/* What the default driver ends with. */
typedef struct solution {
    tvs_report report;
    size_t iterations, put_off;
    double energy, bound; /* of the answer */
} solution;

/* Steps until it converges, or for 2,000 iterations. It makes no assertion. */
tvseg_status fixture_solve(const fixture *f, solution *found);

#endif
