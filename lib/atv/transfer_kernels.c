/* Carrying phi, costs and p to a coarser relaxation, and its progress back. */
#include "atv/vcell.h"

#include "atv/dense.h"
#include "atv/kernels.h"

/* The same form as the fine layout, for the coarse relaxation. */
V_INLINE layout coarse_layout(layout fine, const tvs_coarsening *of)
{
    return fine.usual ? usual_layout(&of->coarse, fine.narrow, fine.narrow, fine.narrow)
                      : general_layout(&of->coarse);
}

/* Costs add up, and phi is the mean by the units. A label that one member bars stays barred. */
V_INLINE void restrict_node_block(layout fine, const tvs_coarsening *of, tvs_block clusters)
{
    const layout coarse = coarse_layout(fine, of);
    for (size_t c = clusters.begin; c < clusters.end; c++) {
        const double scale = 1 / of->coarse.units[c];
        TVS_EACH_GROUP (group, node_groups(coarse, c))
            EACH_VECTOR (l, fine) {
                vfloat phi = v_splat(0), costs = phi, dearest = phi;
                float total = 0;
                TVS_EACH_MEMBER (n, of->nodes, c) {
                    const float *cell = phi_at(fine, n, group) + l;
                    const float share = (float)(scale * of->fine->units[n]);
                    phi = v_fma(v_splat(share), v_load(cell), phi);
                    costs = v_fma(v_splat(share), v_load(cell + fine.span), costs);
                    dearest = v_max(dearest, v_load(cell + fine.span));
                    total += share;
                }
                float *cell = phi_at(coarse, c, group) + l;
                store_in_cell(cell, phi / total);
                store_in_cell(cell + fine.span,
                              v_select(V_MASK(dearest < TVS_BARRED),
                                       v_min(costs, v_splat(TVS_BARRED)), dearest));
            }
    }
}

/* 1 if a fine edge points the same way as its coarse one, and otherwise -1. */
static inline float sense_of(const tvs_coarsening *of, size_t edge)
{
    const uint32_t *ends = of->fine->graph->ends[edge];
    return (float)(2 * (of->clusters[ends[0]] < of->clusters[ends[1]]) - 1);
}

/* The p with which a coarse edge carries the same flow as its fine ones. */
V_INLINE vfloat mean_flow(layout fine, const tvs_coarsening *of, size_t edge, tvs_groups group,
                          size_t l)
{
    const double scale = 1 / (of->coarse.weights[edge] + 1e-300);
    vfloat sum = v_splat(0);
    TVS_EACH_MEMBER (e, of->edges, edge)
        sum = v_fma(v_splat(sense_of(of, e) * (float)(scale * of->fine->weights[e])),
                    v_load(flow_at(fine, e, group) + l), sum);
    return v_clamp(sum, -1, 1);
}

V_INLINE void restrict_edge_block(layout fine, const tvs_coarsening *of, tvs_block edges)
{
    const layout coarse = coarse_layout(fine, of);
    for (size_t edge = edges.begin; edge < edges.end; edge++)
        TVS_EACH_GROUP (group, edge_groups(coarse, edge))
            EACH_VECTOR (l, fine)
                store_in_cell(flow_at(coarse, edge, group) + l,
                              mean_flow(fine, of, edge, group, l));
}

/* Each fine p goes the same part of its way to the limit as the coarse one has gone. */
V_INLINE void prolong_edge_block(layout fine, const tvs_coarsening *of, tvs_block edges)
{
    const layout coarse = coarse_layout(fine, of);
    for (size_t edge = edges.begin; edge < edges.end; edge++)
        TVS_EACH_GROUP (group, edge_groups(coarse, edge))
            EACH_VECTOR (l, fine) {
                const vfloat before = mean_flow(fine, of, edge, group, l);
                const vfloat change = v_load(flow_at(coarse, edge, group) + l) - before;
                const vfloat limit = v_with_sign(v_splat(1), change);
                const vfloat part = v_abs(change) / v_max(v_abs(limit - before), v_splat(1e-9F));
                TVS_EACH_MEMBER (e, of->edges, edge) {
                    float *flow = flow_at(fine, e, group) + l;
                    const vfloat way = sense_of(of, e) * limit - v_load(flow);
                    store_in_cell(flow, v_clamp(v_fma(part, way, v_load(flow)), -1, 1));
                }
            }
}

V_INLINE vfloat prices_at(layout all, size_t node, tvs_groups group, size_t l)
{
    vfloat prices = v_load(phi_at(all, node, group) + all.span + l);
    for (size_t a = all.first_arc[node]; a < all.first_arc[node + 1]; a++)
        prices = v_fma(v_splat(all.shares[a]), v_load(flow_at(all, all.arcs[a].edge, group) + l),
                       prices);
    return prices;
}

/* What a node pays for its phi, which lies within these groups. */
V_INLINE float price_of_phi(layout all, size_t node, tvs_groups groups)
{
    vfloat sum = v_splat(0);
    TVS_EACH_GROUP (group, groups)
        EACH_VECTOR (l, all)
            sum = v_fma(v_load(phi_at(all, node, group) + l), prices_at(all, node, group, l), sum);
    return v_sum(sum);
}

/* The coarse flows balance the prices of a whole cluster, and leave a label too cheap at one member
 * and dear at another. The edge that joined them evens this out, but with only a small part of its
 * room: an edge at its limit looks like a cut, and would spoil the next coarsening. */
V_INLINE void balance(layout all, const tvs_relaxation *fine, size_t edge, tvs_groups groups)
{
    const float part = 0.1F;
    const size_t plus = fine->graph->ends[edge][0], minus = fine->graph->ends[edge][1];
    const float paid_plus = price_of_phi(all, plus, groups),
                paid_minus = price_of_phi(all, minus, groups);
    const float to_plus = (float)tvs_lesser(fine->units[plus] / fine->weights[edge], 1e6),
                to_minus = (float)tvs_lesser(fine->units[minus] / fine->weights[edge], 1e6);
    TVS_EACH_GROUP (group, groups)
        EACH_VECTOR (l, all) {
            /* How far each price is above the one that is paid, in units of this edge's p. */
            const vfloat above_plus = to_plus * (prices_at(all, plus, group, l) - paid_plus),
                         above_minus = to_minus * (prices_at(all, minus, group, l) - paid_minus);
            const vfloat lack =
                v_min(above_plus + above_minus, v_splat(0)) * (1 / (to_plus + to_minus));
            const vfloat change = v_min(v_max(lack * to_plus - above_plus, v_splat(0)),
                                        above_minus - lack * to_minus);
            float *flow = flow_at(all, edge, group) + l;
            const vfloat before = v_load(flow);
            store_in_cell(flow,
                          before + v_min(v_max(change, -part * (1 + before)), part * (1 - before)));
        }
}

V_INLINE void prolong_node_block(layout fine, const tvs_coarsening *of, tvs_block clusters)
{
    const layout coarse = coarse_layout(fine, of);
    for (size_t c = clusters.begin; c < clusters.end; c++) {
        TVS_EACH_MEMBER (n, of->nodes, c)
            TVS_EACH_GROUP (group, node_groups(fine, n))
                memcpy(phi_at(fine, n, group), phi_or_zeros(coarse, c, group),
                       fine.span * sizeof(float));
        TVS_EACH_MEMBER (n, of->nodes, c)
            if (of->ties[n] != TVS_END)
                balance(fine, of->fine, of->ties[n], node_groups(coarse, c));
    }
}

static void restrict_nodes(void *context, tvs_block clusters)
{
    const tvs_coarsening *of = context;
    WITH_LAYOUT(of->fine, restrict_node_block, of, clusters);
}

static void restrict_edges(void *context, tvs_block edges)
{
    const tvs_coarsening *of = context;
    WITH_LAYOUT(of->fine, restrict_edge_block, of, edges);
}

static void prolong_edges(void *context, tvs_block edges)
{
    const tvs_coarsening *of = context;
    WITH_LAYOUT(of->fine, prolong_edge_block, of, edges);
}

static void prolong_nodes(void *context, tvs_block clusters)
{
    const tvs_coarsening *of = context;
    WITH_LAYOUT(of->fine, prolong_node_block, of, clusters);
}

const tvs_transfer_kernels TVS_KERNELS(tvs_transfer) = {restrict_nodes, restrict_edges,
                                                        prolong_edges, prolong_nodes};
