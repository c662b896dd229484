/* The state of the ADMM, in single precision. docs/method-ltv.md explains the symbols.
 *
 * Nodes and edges are kept in tiles of TVS_MAX_LANES, with one array of tiles for each group of
 * fields that a pass uses together. Padding has no weight and stays at rest.
 */
#ifndef TVS_LTV_ITERATE_H
#define TVS_LTV_ITERATE_H

#include "core/lanes.h"
#include "problem/problem.h"

enum { TVS_TILE = TVS_MAX_LANES, TVS_SLOTS = 3 };

/* alpha - 1, for over-relaxation by alpha. More than this needs exact Newton steps. */
#define TVS_RELAXATION 0.3F

/* A node's mixture. Every field has one 32-bit word for each lane and component. */
typedef struct tvs_mixture_tile {
    tvs_ints points[TVS_SLOTS];    /* the working set, as indices of tvs_iterate.points */
    tvs_floats costs[TVS_SLOTS];   /* s */
    tvs_floats weights[TVS_SLOTS]; /* phi */
    tvs_floats softness;           /* area / penalty: 1 / rho */
    tvs_vectors multiplier;        /* lambda */
    tvs_vectors miss;              /* F = sum phi log_m(g) */
    tvs_vectors pull;              /* minus the gradient of the face term, over its penalty */
    tvs_vectors priced;            /* F + lambda when the labels were last priced */
    tvs_floats slack; /* how far that may move until a label could enter; infinite for a pin */
} tvs_mixture_tile;

/* A node's row of the Newton matrix, but for its couplings. */
typedef struct tvs_row_tile {
    tvs_vectors centre; /* m */
    tvs_floats diagonal;
} tvs_row_tile;

/* One arc of each node of a tile. A tile has as many of these as its busiest node has arcs. */
typedef struct tvs_arc_tile {
    tvs_ints edges, neighbours;
} tvs_arc_tile;

/* The entries of the Newton matrix for such arcs. */
typedef struct tvs_coupling_tile {
    tvs_floats values;
    tvs_ints neighbours;
} tvs_coupling_tile;

typedef struct tvs_edge_tile {
    tvs_ints plus, minus;
    tvs_floats penalty; /* w, negative where the jump goes to -m of E- */
    tvs_floats radius;  /* beta length / w */
    tvs_vectors offset; /* xi - J: adding the next jump gives the next multiplier */
} tvs_edge_tile;

/* The vectors of conjugate gradients, but for the preconditioned residual. */
typedef struct tvs_krylov {
    tvs_vectors *step, *residual, *direction, *image;
} tvs_krylov;

/* How a node gets from any of its allowed labels to any other. */
typedef struct tvs_span {
    float reach;      /* a label may enter a mixture if its cosine with the centre is above this */
    int32_t bridge;   /* 0, or the point halfway between two nearly opposite labels */
    uint32_t ends[2]; /* those labels */
} tvs_span;

typedef struct tvs_iterate {
    tvs_pool pool;
    const tvs_problem *problem;
    size_t node_count, edge_count; /* with the padding */
    size_t started;                /* the nodes below this have a mixture */
    size_t loaded;       /* and those below this have one that suits the problem as it is now */
    double cost_unit;    /* what a cost of 1 here is in the problem */
    double least_energy; /* what the costs here leave out, in the problem's units */

    tvs_quad *points;    /* label l is at 2 l and its opposite at 2 l + 1; then come the bridges */
    tvs_span *spans;     /* by node if labels are forbidden, else one for all */
    double *least_costs; /* by node, with a cost matrix */

    tvs_mixture_tile *mixtures;
    tvs_row_tile *rows;
    tvs_floats *face_penalties; /* kappa */
    size_t *first_arcs; /* a tile has the arcs and couplings from its own up to the next tile's */
    tvs_arc_tile *arcs;
    tvs_coupling_tile *couplings;
    tvs_edge_tile *edges;
    tvs_krylov krylov;

    tvs_quad *centres;        /* by node: m */
    tvs_quad *preconditioned; /* by node: z */
    tvs_quad *forces;         /* by edge: the pull on E+, and the penalty */

    float leniency;     /* how far past its slack a node may go before it is priced */
    float rounding;     /* the cosine of half a jump below which its pull fades */
    int32_t domain;     /* the matrix couples two nodes only if their XOR is below this */
    float keep, length; /* the scalars of the current step of conjugate gradients */
} tvs_iterate;

static inline const tvs_span *tvs_iterate_span(const tvs_iterate *it, size_t node)
{
    return &it->spans[it->problem->forbidden ? node : 0];
}

static inline vec3 tvs_quad_vector(tvs_quad a)
{
    return (vec3){a.x, a.y, a.z};
}

static inline tvs_quad tvs_vector_quad(vec3 a)
{
    return (tvs_quad){(float)a.x, (float)a.y, (float)a.z, 0};
}

static inline vec3 tvs_vectors_get(const tvs_vectors *vectors, size_t lane)
{
    return (vec3){vectors->x[lane], vectors->y[lane], vectors->z[lane]};
}

static inline void tvs_vectors_set(tvs_vectors *vectors, size_t lane, vec3 a)
{
    vectors->x[lane] = (float)a.x;
    vectors->y[lane] = (float)a.y;
    vectors->z[lane] = (float)a.z;
}

#endif
