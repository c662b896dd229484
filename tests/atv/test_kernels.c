/* Every build of the kernels against the plain one, and against doubles where there is a formula.
 */
#include "atv/kernels.h"
#include "geometry/simplex.h"
#include "problem/instance.h"
#include "support/solving.h"

extern const tvs_load_kernels tvs_load_wide;
extern const tvs_step_kernels tvs_step_wide;
extern const tvs_review_kernels tvs_review_wide;

/* Whole vectors of every build, so that all can work on the same rows. */
static const size_t widths[] = {16, 32, 112};
enum { MOST_LABELS = 112, WIDE = TVS_ISA_AVX512 + 1 };

/* Goes through the builds that this processor can run. */
static int next_build(int build)
{
    return build == (int)tvs_isa_best() ? WIDE : build + 1;
}

#define KERNELS(name, build) ((build) == WIDE ? &name##_wide : TVS_KERNELS_FOR(name, build))

typedef struct bench {
    tvseg_mesh *mesh;
    tvseg_labelset *labelset;
    tvs_instance instance;
    tvs_settings settings;
    tvs_relaxation relaxation;
    size_t nodes, edges;
} bench;

/* A crumpled sheet, which has nodes of one, two and three arcs, with random flows. */
static void set_up(bench *b, size_t width)
{
    shape sheet = shape_grid(6, 5);
    shape_add_noise(&sheet, 0.6, 3);
    *b = (bench){
        .mesh = shape_into_mesh(sheet), .labelset = fibonacci_labels(width), .settings.threads = 1};
    ASSERT_OK(tvs_instance_load(&b->instance, b->mesh, &(tvs_overlay){0}, 1, &test_error));
    tvs_problem *problem = &b->instance.problem;
    problem->beta = 0.2;
    problem->label_count = width;
    problem->labels = b->labelset->directions;
    ASSERT_OK(tvs_relaxation_init(&b->relaxation, problem, &b->settings, &test_error));
    b->nodes = problem->graph->node_count;
    b->edges = problem->graph->edge_count;
    shape_random random = {5};
    for (size_t i = 0; i < b->edges * width; i++)
        b->relaxation.flow[i] = (float)(2 * shape_random_uniform(&random) - 1);
}

static void tear_down(bench *b)
{
    tvs_pool_release(&b->relaxation.pool);
    tvs_instance_release(&b->instance);
    tvseg_labelset_free(b->labelset);
    tvseg_mesh_free(b->mesh);
}

static double largest_difference(const float *a, const float *b, size_t count)
{
    double largest = 0;
    for (size_t i = 0; i < count; i++)
        if (!(fabsf(a[i] - b[i]) <= largest))
            largest = isnan(a[i] - b[i]) ? INFINITY : fabsf(a[i] - b[i]);
    return largest;
}

static void exact_prices(const tvs_relaxation *relaxation, size_t node, double *prices)
{
    const tvs_graph *graph = relaxation->problem->graph;
    for (size_t l = 0; l < relaxation->width; l++) {
        prices[l] = tvs_row(relaxation, relaxation->costs, node)[l];
        for (size_t a = graph->first_arc[node]; a < graph->first_arc[node + 1]; a++)
            prices[l] += (double)relaxation->shares[a] *
                         tvs_row(relaxation, relaxation->flow, graph->arcs[a].edge)[l];
    }
}

/* Returns the largest error of the costs of a normal, over the error that the bound allows for. */
static double angle_error(bench *b, const tvs_load_kernels *kernels, vec3 normal)
{
    const tvs_problem *problem = &b->instance.problem;
    float row[MOST_LABELS];
    b->instance.normals[0] = vec3_unit(normal);
    kernels->angles(&b->relaxation, 0, row);
    double worst = 0;
    for (size_t l = 0; l < MOST_LABELS; l++)
        worst = fmax(worst, fabs(row[l] - tvs_problem_cost(problem, 0, l)) +
                                (row[l] < row[kernels->least(row, MOST_LABELS)]));
    return worst / (problem->cost == TVSEG_COST_ANGLE ? TVS_ANGLE_ERROR : TVS_SQUARED_ANGLE_ERROR);
}

TEST_LOOP(angles_are_within_the_error_that_the_bound_allows_for, 4)
{
    bench b;
    set_up(&b, MOST_LABELS);
    b.instance.problem.unoriented = _i % 2;
    b.instance.problem.cost = (tvseg_cost)(_i / 2);
    shape_random random = {9};
    for (int build = 0; build <= WIDE; build = next_build(build)) {
        double worst = 0;
        for (size_t i = 0; i < 200;
             i++) { /* anywhere, and ever nearer to a label or its opposite */
            double offset[3];
            shape_random_direction(&random, offset);
            const vec3 label = vec3_scale(i % 2 ? 1 : -1, b.labelset->directions[i % MOST_LABELS]);
            worst = fmax(worst, angle_error(&b, KERNELS(tvs_load, build),
                                            vec3_add_scaled(label, 100 * pow(0.85, (double)i),
                                                            vec3_load(offset))));
        }
        ck_assert_double_le(worst, 0.75);
    }
    tear_down(&b);
}

/* Steps every node in turn, twice, and returns the `pending` that this leaves. */
static const float *step_all(bench *b, const tvs_step_kernels *kernels)
{
    bool *touched;
    tvs_sweep sweep;
    TVS_ALLOCATE(&b->relaxation.pool, touched, b->nodes);
    ASSERT_OK(tvs_sweep_init(&sweep, &b->relaxation, touched, &test_error));
    sweep.dual_step = sweep.flow_step = 0.5F;
    sweep.primal_step = 2;
    for (size_t colour = 0; colour < 2 * (size_t)TVS_COLOURS; colour++) {
        uint32_t nodes[64];
        size_t count = 0;
        for (uint32_t n = 0; n < b->nodes; n++)
            if (sweep.colours[0][colour % TVS_COLOURS] >> n & 1)
                nodes[count++] = n;
        kernels->step_nodes(&sweep, nodes, count, 0);
    }
    ck_assert_uint_eq(kernels->find_due(sweep.pending, 1.5F),
                      tvs_step_plain.find_due(sweep.pending, 1.5F));
    return sweep.pending;
}

TEST_LOOP(steps_agree_with_the_plain_build, COUNT_OF(widths))
{
    bench plain, other;
    set_up(&plain, widths[_i]);
    const float *pending = step_all(&plain, &tvs_step_plain);
    for (int build = 0; build <= WIDE; build = next_build(build)) {
        set_up(&other, widths[_i]);
        ck_assert_double_le(
            largest_difference(step_all(&other, KERNELS(tvs_step, build)), pending, plain.nodes),
            1e-4);
        ck_assert_double_le(largest_difference(other.relaxation.assignment,
                                               plain.relaxation.assignment,
                                               plain.nodes * widths[_i]),
                            1e-5);
        ck_assert_double_le(largest_difference(other.relaxation.flow, plain.relaxation.flow,
                                               plain.edges * widths[_i]),
                            1e-5);
        tear_down(&other);
    }
    tear_down(&plain);
}

/* The primal step in doubles, with a length of 2 and theta = 0.5. */
static void expect_descent(const bench *b, float *extrapolated)
{
    const size_t width = b->relaxation.width;
    for (size_t n = 0; n < b->nodes; n++) {
        const float *phi = tvs_row(&b->relaxation, b->relaxation.assignment, n);
        double trial[MOST_LABELS];
        exact_prices(&b->relaxation, n, trial);
        for (size_t l = 0; l < width; l++)
            trial[l] = phi[l] - 2 * trial[l];
        tvs_simplex_project(width, trial);
        for (size_t l = 0; l < width; l++)
            extrapolated[n * width + l] = (float)(trial[l] + 0.5 * (trial[l] - phi[l]));
    }
}

TEST_LOOP(the_steps_of_algorithm_1_agree_with_their_formulas, COUNT_OF(widths))
{
    const size_t width = widths[_i];
    for (int build = 0; build <= WIDE; build = next_build(build)) {
        bench b;
        set_up(&b, width);
        static float steps[64], found[64 * MOST_LABELS], expected[128 * MOST_LABELS];
        for (size_t n = 0; n < b.nodes; n++)
            steps[n] = 2;
        expect_descent(&b, expected);
        KERNELS(tvs_step, build)
            ->descend(&b.relaxation, found, steps, 0.5F, (tvs_block){0, b.nodes, 0});
        ck_assert_double_le(largest_difference(found, expected, b.nodes * width), 1e-5);
        for (size_t i = 0; i < b.edges * width; i++) {
            const uint32_t *ends = b.instance.graph.ends[i / width];
            const float jump =
                found[ends[0] * width + i % width] - found[ends[1] * width + i % width];
            expected[i] = fminf(1, fmaxf(-1, b.relaxation.flow[i] + 0.3F * jump));
        }
        KERNELS(tvs_step, build)->ascend(&b.relaxation, found, 0.3F, (tvs_block){0, b.edges, 0});
        ck_assert_double_le(largest_difference(b.relaxation.flow, expected, b.edges * width), 1e-6);
        tear_down(&b);
    }
}

static void check_verdict(const tvs_review *review, uint32_t node)
{
    const tvs_relaxation *relaxation = review->relaxation;
    const float *phi = tvs_row(relaxation, relaxation->assignment, node), *bias = review->bias;
    const size_t proposal = review->rounding.proposals[node];
    double prices[MOST_LABELS], least = INFINITY;
    exact_prices(relaxation, node, prices);
    size_t better = 0;
    for (size_t l = 0; l < relaxation->width; l++) {
        least = fmin(least, relaxation->units[node] * prices[l]);
        better += phi[l] * bias[l] > phi[proposal] * bias[proposal];
    }
    ck_assert(review->bounds[node] <= least && review->bounds[node] > least - 1e-5);
    ck_assert_uint_eq(better, 0);
}

TEST_LOOP(reviews_round_the_least_price_down_and_propose_the_largest_entry, COUNT_OF(widths))
{
    bench b;
    set_up(&b, widths[_i]);
    step_all(&b, &tvs_step_plain);
    for (int build = 0; build <= WIDE; build = next_build(build)) {
        const tvs_review_kernels *kernels = KERNELS(tvs_review, build);
        tvs_review review;
        ASSERT_OK(tvs_review_init(&review, &b.relaxation, &test_error));
        for (size_t l = 0; l < widths[_i]; l++)
            review.bias[l] = 1 + (float)(l % 7) / 7;
        for (uint32_t n = 0; n < b.nodes; n++) {
            kernels->judge(&review, &n, 1);
            check_verdict(&review, n);
            ck_assert_float_eq_tol(kernels->relaxed_energy(&b.relaxation, n),
                                   tvs_review_plain.relaxed_energy(&b.relaxation, n), 1e-5F);
        }
    }
    tear_down(&b);
}
