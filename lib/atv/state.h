/* What the default driver and Algorithm 1 share: all but the steps that they take. */
#ifndef TVS_ATV_STATE_H
#define TVS_ATV_STATE_H

#include "atv/costs.h"
#include "atv/draft.h"
#include "atv/forest.h"
#include "atv/labelling.h"

/* Loading goes through these stages, and may be put off within any. */
typedef enum tvs_stage {
    TVS_STAGE_SURVEY,
    TVS_STAGE_WIDEN,
    TVS_STAGE_FILL,
    TVS_STAGE_LOADED,
} tvs_stage;

typedef struct tvs_loading {
    tvs_stage stage;
    size_t done;     /* the nodes that this stage has behind it */
    size_t labelled; /* the nodes that have ever had a label */
    size_t with_phi; /* those that have a phi in the draft, or else in the rows */
    double *totals;  /* a few padded rows, in which the costs are summed */
} tvs_loading;

/* What the last review found in one block of nodes. */
typedef struct tvs_verdict {
    double bound;
    double relaxed_energy;
    bool wants_groups;
} tvs_verdict;

/* The relaxation is nearly always tight, and then the labels end the run. Phi itself is only worth
 * its time in a run that takes more reviews than this. A draft ends before. */
enum { TVS_PATIENCE = 12 };

typedef struct tvs_review {
    tvs_verdict *verdicts;
    tvs_forest *forests;
    bool *undecided;               /* by node: a draw may round its phi differently */
    size_t rounded, solved, drawn; /* the nodes that a review which was put off has behind it */
    size_t draws;                  /* and the draws */
    size_t count;                  /* of the reviews since a load or the end of the draft */
    double energy, bound;          /* infinite until the costs have been seen */
    double gap;     /* of the best of the labels, one label for all and phi, at the last review, or
                       infinite */
    bool stalled;   /* the last review found the gap hardly smaller */
    size_t lagging; /* the reviews at which only phi has met the tolerance */
    double relaxed_energy; /* of phi; infinite until it is tracked */
} tvs_review;

typedef struct tvs_atv {
    tvs_pool pool;
    const tvs_problem *problem;
    const tvs_settings *settings;

    /* Set these two before tvs_atv_init(). */
    bool dense; /* every row must have every group */
    double cap; /* no w is above this times 1 + the area at its edge; may be infinite */

    tvs_costs costs;
    tvs_relaxation relaxation;
    tvs_labelling best;
    tvs_groups *wanted; /* by node: those that it has, and those that it should get */
    bool *touched;      /* by node: something has changed there since the last review */
    tvs_loading loading;
    tvs_review review;

    double total_area;
    double least_cost;     /* of all nodes at their cheapest labels */
    size_t uniform_slot;   /* the best label to give all nodes */
    double uniform_energy; /* not below its energy, and infinite if there is none */
} tvs_atv;

/* load.c */

/* Allocates from the state's pool, and begins to load. */
tvseg_status tvs_atv_init(tvs_atv *state, const tvs_problem *problem, const tvs_settings *settings,
                          tvseg_error *error);

/* Begins to load a problem that has changed. Phi, p and the labels stay, as far as allowed. */
void tvs_atv_reload(tvs_atv *state);

/* Begins to load the same problem again, after the cap or the costs' precision has changed. */
void tvs_atv_reweigh(tvs_atv *state);

/* Begins to load the rows in place of the draft. They start from the best labels, with p at 0. */
void tvs_atv_drop_draft(tvs_atv *state);

/* Begins to give the nodes the groups that they want. */
void tvs_atv_grow(tvs_atv *state);

/* Goes on with what was begun, until the deadline. All nodes that it changes are touched. */
tvseg_status tvs_atv_load(tvs_atv *state, tvseg_error *error);

static inline bool tvs_atv_is_loaded(const tvs_atv *state)
{
    return state->loading.stage == TVS_STAGE_LOADED;
}

/* How much more than a label of a node another may cost, and still be likely to matter there. */
double tvs_atv_reach(const tvs_atv *state, size_t node);

void tvs_atv_touch_all(const tvs_atv *state);

/* review.c */

/* Looks at the blocks that are touched, and improves the labels and the bound. It may begin to load
 * again. False if the deadline puts it off: call it again before the iterate changes. */
bool tvs_atv_review(tvs_atv *state);

double tvs_atv_tolerance(const tvs_atv *state);

void tvs_atv_report(const tvs_atv *state, tvs_report *report);

/* mixtures.c */

/* Proposes labels where phi is undecided, with a bias for each label that is new in each draw. Phi
 * is level across a region where labels nearly tie, and one bias makes all of it fall alike. */
void tvs_atv_draw_labels(const tvs_atv *state, tvs_block nodes, uint32_t draw);

/* The energy of phi at some nodes and their edges to later ones. There must be no draft. */
double tvs_atv_relaxed_energy(const tvs_atv *state, tvs_block nodes);

/* Whether phi jumps at an edge that the cap has made lighter. There must be no draft. */
bool tvs_atv_cuts_capped_edge(const tvs_atv *state);

tvseg_status tvs_atv_copy_mixtures(const tvs_atv *state, tvs_answer *answer, tvseg_error *error);

/* answer.c */

tvseg_status tvs_atv_answer(const tvs_atv *state, tvs_answer *answer, tvseg_error *error);

#endif
