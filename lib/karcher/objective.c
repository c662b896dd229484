#include "karcher/objective.h"

#include "core/parallel.h"

enum { GRAIN = 256 };

/* A function of one centre m to second order, by its Euclidean derivatives in m's tangent basis. */
typedef struct jet {
    double value;
    vec2 gradient;
    double radial; /* the derivative along m itself */
    mat2 hessian;
} jet;

/* The Riemannian Hessian: the Euclidean one and the connection's term, -(m.grad f) I. */
static mat2 covariant_hessian(const jet *f)
{
    return mat2_add_scaled(f->hessian, -f->radial, mat2_diagonal(1));
}

/* The transport of v from the anchor a to m:  P v = v - sigma (a + m),  sigma = v.m / (1 + a.m). */
typedef struct transport {
    vec3 anchor, carried, slope; /* a, P v and the gradient of sigma */
    double sigma, inverse;       /* and 1 / (1 + a.m) */
} transport;

static inline transport transport_to(vec3 anchor, vec3 v, vec3 m)
{
    const double inverse = 1 / (1 + vec3_dot(anchor, m)), sigma = vec3_dot(v, m) * inverse;
    return (transport){anchor, vec3_add_scaled(v, -sigma, vec3_add(anchor, m)),
                       vec3_scale(inverse, vec3_add_scaled(v, -sigma, anchor)), sigma, inverse};
}

/* Adds s n.P v, as a function of m. */
static inline void add_pairing(jet *f, double s, const transport *t, const tvs_frame *at, vec3 n,
                               tvs_order order)
{
    f->value += s * vec3_dot(n, t->carried);
    if (order < TVS_GRADIENT)
        return;
    const double reach = vec3_dot(n, vec3_add(t->anchor, at->centre));
    const vec3 descent = vec3_add_scaled(vec3_scale(reach, t->slope), t->sigma, n);
    f->gradient = vec2_add_scaled(f->gradient, -s, tvs_frame_flatten(at, descent));
    f->radial -= s * vec3_dot(at->centre, descent);
    if (order < TVS_HESSIAN)
        return;
    const vec3 partner = vec3_add_scaled(n, -reach * t->inverse, t->anchor);
    f->hessian = mat2_add_symmetric(f->hessian, -s, tvs_frame_flatten(at, t->slope),
                                    tvs_frame_flatten(at, partner));
}

/* -(P x.M_x + P y.M_y + m.M_z) */
static jet triangle_term(const tvs_frame *anchor, const tvs_moments *moments, const tvs_frame *at,
                         tvs_order order)
{
    const double along = vec3_dot(at->centre, moments->z);
    jet f = {-along, vec2_scale(-1, tvs_frame_flatten(at, moments->z)), -along, mat2_diagonal(0)};
    const transport x = transport_to(anchor->centre, anchor->x, at->centre);
    const transport y = transport_to(anchor->centre, anchor->y, at->centre);
    add_pairing(&f, -1, &x, at, moments->x, order);
    add_pairing(&f, -1, &y, at, moments->y, order);
    return f;
}

/* An edge's term is arccos(x)^2 / 2 + h(x) k, with p = m+, n = m-, x = p.n and k = n.P v. */
typedef struct edge_state {
    const tvs_frame *plus, *minus;
    transport transport;
    jet k; /* as a function of p */
    tvs_stretch stretch;
    double x, by_x, by_xx; /* the term's first and second derivative by x */
    vec2 n, p, carried;    /* n in the basis of E+; p and P v in that of E- */
} edge_state;

static void add_edge_hessian(const edge_state *e, double length, tvs_edge_derivatives *share,
                             mat2 *coupling)
{
    const double h = length * e->stretch.h, first = length * e->stretch.first;
    const double by_x = length * e->by_x, by_xx = length * e->by_xx;
    jet plus = {.radial = by_x * e->x + h * e->k.radial};
    plus.hessian = mat2_add_scaled(mat2_diagonal(0), h, e->k.hessian);
    plus.hessian = mat2_add_outer(plus.hessian, by_xx, e->n, e->n);
    plus.hessian = mat2_add_symmetric(plus.hessian, first, e->n, e->k.gradient);
    share->hessian[0] = covariant_hessian(&plus);

    jet minus = {.radial = by_x * e->x + h * e->k.value};
    minus.hessian = mat2_add_outer(mat2_diagonal(0), by_xx, e->p, e->p);
    minus.hessian = mat2_add_symmetric(minus.hessian, first, e->p, e->carried);
    share->hessian[1] = covariant_hessian(&minus);

    const transport *t = &e->transport;
    const mat2 overlap = {tvs_frame_flatten(e->minus, e->plus->x),
                          tvs_frame_flatten(e->minus, e->plus->y)};
    mat2 mixed = mat2_add_scaled(mat2_diagonal(0), by_x - h * t->sigma, overlap);
    mixed = mat2_add_outer(mixed, by_xx, e->n, e->p);
    mixed = mat2_add_outer(mixed, first, e->n, e->carried);
    mixed = mat2_add_outer(mixed, first, e->k.gradient, e->p);
    *coupling = mat2_add_outer(mixed, -h, tvs_frame_flatten(e->plus, t->slope),
                               tvs_frame_flatten(e->minus, vec3_add(t->anchor, e->plus->centre)));
}

static double expand_edge(const tvs_objective *objective, const tvs_frame *frames, size_t edge,
                          tvs_order order)
{
    const uint32_t *ends = objective->graph->ends[edge];
    const tvs_frame *anchor = &objective->anchors[ends[0]];
    const double length = objective->edges[edge].length;
    edge_state e = {.plus = &frames[ends[0]], .minus = &frames[ends[1]]};
    const vec3 p = e.plus->centre, n = e.minus->centre;
    e.transport =
        transport_to(anchor->centre, tvs_frame_tangent(anchor, objective->edges[edge].offset), p);
    add_pairing(&e.k, 1, &e.transport, e.plus, n, order);
    e.x = vec3_dot(p, n);
    e.stretch = tvs_sphere_stretch(e.x);
    const double h = e.stretch.h, value = length * h * (h * (1 - e.x * e.x) / 2 + e.k.value);
    if (order < TVS_GRADIENT)
        return value;
    e.by_x = e.stretch.first * e.k.value - h;
    e.by_xx = e.stretch.second * e.k.value - e.stretch.first;
    e.n = tvs_frame_flatten(e.plus, n);
    e.p = tvs_frame_flatten(e.minus, p);
    e.carried = tvs_frame_flatten(e.minus, e.transport.carried);
    tvs_edge_derivatives *share = &objective->shares[edge];
    share->gradient[0] =
        vec2_add_scaled(vec2_scale(length * e.by_x, e.n), length * h, e.k.gradient);
    share->gradient[1] = vec2_add_scaled(vec2_scale(length * e.by_x, e.p), length * h, e.carried);
    if (order == TVS_HESSIAN)
        add_edge_hessian(&e, length, share, &objective->couplings[edge]);
    return value;
}

typedef struct expansion {
    const tvs_objective *objective;
    const tvs_frame *frames;
    tvs_order order;
} expansion;

static void expand_edges(void *context, tvs_block block, double *sums)
{
    const expansion *job = context;
    for (size_t e = block.begin; e < block.end; e++)
        sums[0] += expand_edge(job->objective, job->frames, e, job->order);
}

static void gather(const tvs_objective *objective, size_t node, const jet *own, tvs_order order)
{
    const tvs_graph *graph = objective->graph;
    vec2 gradient = own->gradient;
    mat2 hessian = covariant_hessian(own);
    for (size_t a = graph->first_arc[node]; a < graph->first_arc[node + 1]; a++) {
        const tvs_edge_derivatives *share = &objective->shares[graph->arcs[a].edge];
        const bool side = graph->arcs[a].node < node;
        gradient = vec2_add(gradient, share->gradient[side]);
        hessian = mat2_add_scaled(hessian, 1, share->hessian[side]);
    }
    objective->gradient[node] = gradient;
    if (order == TVS_HESSIAN)
        objective->diagonal[node] = hessian;
}

static void expand_nodes(void *context, tvs_block block, double *sums)
{
    const expansion *job = context;
    const tvs_objective *objective = job->objective;
    for (size_t n = block.begin; n < block.end; n++) {
        const jet own = triangle_term(&objective->anchors[n], &objective->moments[n],
                                      &job->frames[n], job->order);
        sums[0] += own.value;
        if (job->order == TVS_VALUE)
            continue;
        gather(objective, n, &own, job->order);
        sums[1] += vec2_square(objective->gradient[n]) / objective->masses[n];
    }
}

double tvs_objective_expand(tvs_objective *objective, const tvs_frame *frames, tvs_order order)
{
    const tvs_graph *graph = objective->graph;
    expansion job = {objective, frames, order};
    const tvs_sums edges =
        tvs_parallel_sum(objective->threads, graph->edge_count, GRAIN, expand_edges, &job);
    const tvs_sums nodes =
        tvs_parallel_sum(objective->threads, graph->node_count, GRAIN, expand_nodes, &job);
    if (order > TVS_VALUE)
        objective->gradient_norm = sqrt(nodes.of[1] / objective->total_mass);
    return edges.of[0] + nodes.of[0];
}

typedef struct movement {
    const tvs_frame *anchors, *from;
    double scale;
    const vec2 *steps;
    tvs_frame *to;
} movement;

static void move_nodes(void *context, tvs_block block)
{
    const movement *job = context;
    for (size_t n = block.begin; n < block.end; n++) {
        const tvs_frame *from = &job->from[n];
        const vec3 step = tvs_frame_tangent(from, vec2_scale(job->scale, job->steps[n]));
        job->to[n] = tvs_frame_carry(&job->anchors[n], tvs_sphere_exp(from->centre, step));
    }
}

void tvs_objective_move(const tvs_objective *objective, const tvs_frame *from, double scale,
                        const vec2 *steps, tvs_frame *to)
{
    tvs_parallel_for(objective->threads, objective->graph->node_count, GRAIN, move_nodes,
                     &(movement){objective->anchors, from, scale, steps, to});
}

void tvs_objective_allocate(tvs_objective *objective, tvs_pool *pool)
{
    const size_t nodes = objective->graph->node_count, edges = objective->graph->edge_count;
    TVS_ALLOCATE(pool, objective->anchors, nodes);
    TVS_ALLOCATE(pool, objective->moments, nodes);
    TVS_ALLOCATE(pool, objective->edges, edges);
    TVS_ALLOCATE(pool, objective->gradient, nodes);
    TVS_ALLOCATE(pool, objective->diagonal, nodes);
    TVS_ALLOCATE(pool, objective->couplings, edges);
    TVS_ALLOCATE(pool, objective->shares, edges);
}
