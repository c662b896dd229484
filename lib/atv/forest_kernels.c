/* Dynamic programming on a forest, in double precision. From the leaves up, with the row of a node
 * holding the least energy of its subtree for each of its labels:
 *
 *     parent's row += min(row - least(row), 2 w)
 */
#include "atv/dense.h"
#include "atv/kernels.h"
#include "core/simd.h"

V_INLINE void add_draft_flow(const int16_t *flow, double weight, double *restrict row, size_t width)
{
    for (size_t i = 0; i < width; i += TVS_LEAST_SPAN)
        TVS_EACH_IN_RUN (k)
            row[i + k] += weight / TVS_DRAFT_FLOW * flow[i + k];
}

V_INLINE void add_flow(const tvs_relaxation *relaxation, size_t edge, double weight,
                       double *restrict row, size_t span, size_t width)
{
    if (relaxation->draft) {
        add_draft_flow(tvs_draft_flow(relaxation->draft, edge), weight, row, width);
        return;
    }
    const float *flow = relaxation->edges.data + relaxation->edges.of[edge].first;
    TVS_EACH_GROUP (group, relaxation->edges.of[edge].groups) {
        double *to = row + tvs_group_index(group) * span;
        for (size_t i = 0; i < span; i += TVS_LEAST_SPAN)
            TVS_EACH_IN_RUN (k)
                to[i + k] += weight * flow[i + k];
        flow += relaxation->edges.step;
    }
}

V_INLINE void add_loose_flows(const tvs_forest *forest, const tvs_relaxation *relaxation,
                              size_t span, size_t width)
{
    const size_t count = forest->nodes.end - forest->nodes.begin;
    for (size_t i = 0; i < forest->loose_count; i++) {
        const uint32_t e = forest->loose[i];
        for (size_t k = 0; k < 2; k++) {
            const size_t node = relaxation->graph->ends[e][k] - forest->nodes.begin;
            if (node < count)
                add_flow(relaxation, e, k == 0 ? relaxation->weights[e] : -relaxation->weights[e],
                         forest->rows + node * width, span, width);
        }
    }
}

static inline size_t parent_of(const tvs_forest *forest, const tvs_graph *graph, tvs_branch branch)
{
    const uint32_t *ends = graph->ends[branch.edge];
    return (size_t)ends[0] + ends[1] - 2 * forest->nodes.begin - branch.node;
}

V_INLINE void pass_up(const double *restrict row, double least, double cut, double *restrict parent,
                      size_t width)
{
    for (size_t i = 0; i < width; i += TVS_LEAST_SPAN)
        TVS_EACH_IN_RUN (k)
            parent[i + k] += tvs_lesser(row[i + k] - least, cut);
}

V_INLINE double solve_rows(const tvs_forest *forest, const tvs_relaxation *relaxation,
                           const tvs_problem *problem, size_t span, size_t width)
{
    const size_t count = forest->nodes.end - forest->nodes.begin;
    add_loose_flows(forest, relaxation, span, width);
    double bound = 0;
    for (size_t i = count; i-- > 0;) {
        const tvs_branch branch = forest->branches[i];
        const double *row = forest->rows + branch.node * width, least = tvs_dense_least(row, width);
        bound += least;
        if (branch.edge == TVS_ROOT)
            continue;
        const double cut = 2 * problem->beta * problem->lengths[branch.edge];
        forest->limits[branch.node] = least + cut;
        pass_up(row, least, cut, forest->rows + parent_of(forest, problem->graph, branch) * width,
                width);
    }
    for (size_t i = 0; i < count; i++) {
        const tvs_branch branch = forest->branches[i];
        const double *row = forest->rows + branch.node * width;
        const bool has_parent = branch.edge != TVS_ROOT;
        const uint32_t above =
            has_parent ? forest->slots[parent_of(forest, problem->graph, branch)] : 0;
        forest->slots[branch.node] = has_parent && row[above] <= forest->limits[branch.node]
                                         ? above
                                         : (uint32_t)tvs_dense_place_of_least(row, width);
    }
    return bound;
}

static double solve(const tvs_forest *forest, const tvs_relaxation *relaxation,
                    const tvs_problem *problem)
{
    const size_t width = relaxation->width;
    return width == TVS_LEAST_SPAN
               ? solve_rows(forest, relaxation, problem, TVS_LEAST_SPAN, TVS_LEAST_SPAN)
               : solve_rows(forest, relaxation, problem, relaxation->span, width);
}

const tvs_forest_kernels TVS_KERNELS(tvs_forest) = {solve};
