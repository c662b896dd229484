/* A draft of the relaxation: its phi, costs and p in 16-bit fixed point.
 *
 * Four digits are all that most problems need. In 16 bits a row takes half the vectors, the box of
 * p is the range of the type, and a step takes a third of the time that it takes in floats. The
 * bound takes nothing but flows from a draft, so it is as rigorous as any other.
 */
#ifndef TVS_ATV_DRAFT_H
#define TVS_ATV_DRAFT_H

#include "atv/relaxation.h"
#include "atv/schedule.h"

enum {
    TVS_DRAFT_LABELS = 64,     /* the most that a draft has */
    TVS_DRAFT_PRICE = 1 << 14, /* a price of 1. No label wins at a cost of 2, so that is the most */
    TVS_DRAFT_PHI = 1 << 13,   /* a phi of 1: times the dual step of a half, it is a price */
    TVS_DRAFT_FLOW = 1 << 15,  /* a p of 1 */
    TVS_DRAFT_REPEATS = 2, /* the sweeps in one visit to some nodes, while they are in the cache */
};

/* What an arc multiplies by, negative at E-. Each is there twice, since a pair loads into all lanes
 * at no cost. */
typedef struct tvs_draft_arc {
    int16_t share[2]; /* turns p into a price */
    int16_t step[2];  /* turns a difference of phi into a change of p */
} tvs_draft_arc;

typedef struct tvs_draft {
    tvs_pool pool;
    const tvs_relaxation *relaxation; /* which has the graph and the weights */
    tvs_isa isa;
    size_t width;   /* in whole vectors */
    int16_t *nodes; /* for each, a row of phi and then a row of costs */
    int16_t *edges; /* for each, a row of p */
    tvs_draft_arc *arcs;
    bool *due;     /* by node, padded to 64: it or a neighbour has moved since its step */
    int threshold; /* the movement that counts */
    tvs_schedule schedule;
    size_t sweeps; /* since it was weighed */
} tvs_draft;

/* With phi and p at zero, and weighed. After a failure, `*draft` is NULL or something to free. */
tvseg_status tvs_draft_create(const tvs_relaxation *relaxation, tvs_draft **draft,
                              tvseg_error *error);

void tvs_draft_free(tvs_draft *draft);

/* Takes over the relaxation's shares, and starts the sweeps anew from the present phi and p. */
void tvs_draft_weigh(tvs_draft *draft);

/* Makes all nodes due, since the threshold has fallen below what some of them were let off with. */
void tvs_draft_wake(const tvs_draft *draft);

/* Sweeps until it has had that many. False if the deadline puts it off, and the next call then goes
 * on where it stopped. */
bool tvs_draft_sweep(tvs_draft *draft, size_t sweeps);

static inline int16_t *tvs_draft_phi(const tvs_draft *draft, size_t node)
{
    return draft->nodes + 2 * node * draft->width;
}

static inline int16_t *tvs_draft_flow(const tvs_draft *draft, size_t edge)
{
    return draft->edges + edge * draft->width;
}

#endif
