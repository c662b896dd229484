#include "qp/qp.h"
#include "qp/two_stage.h"
#include "support/sphere.h"

enum { MOST_LABELS = 40 };

typedef struct instance {
    tvs_two_stage_qp qp;
    double costs[MOST_LABELS], weights[MOST_LABELS];
    vec2 tangents[MOST_LABELS];
} instance;

/* With `twins`, labels come in equal pairs, which make KKT matrices singular. */
static void make(instance *made, shape_random *random, bool twins)
{
    *made = (instance){
        .qp = {1 + shape_random_below(random, MOST_LABELS), made->costs, made->tangents, .rho = 4}};
    for (size_t l = 0; l < made->qp.count; l++) {
        const vec3 v = test_direction(random);
        const bool copy = twins && l % 2;
        made->tangents[l] = copy ? made->tangents[l - 1] : (vec2){2 * v.x, 2 * v.y};
        made->costs[l] = copy ? made->costs[l - 1] : 1 + v.z;
    }
    made->weights[0] = 1;
}

static double value(const instance *in, const double *weights)
{
    vec2 r = in->qp.multiplier;
    double cost = 0;
    for (size_t l = 0; l < in->qp.count; l++) {
        r = vec2_add_scaled(r, weights[l], in->tangents[l]);
        cost += weights[l] * in->costs[l];
    }
    return cost + in->qp.rho / 2 * vec2_square(r);
}

static double exact_value(const instance *in)
{
    vec3 vectors[MOST_LABELS];
    for (size_t l = 0; l < in->qp.count; l++)
        vectors[l] = (vec3){in->tangents[l].x, in->tangents[l].y, 0};
    const vec3 shift = {in->qp.multiplier.x, in->qp.multiplier.y, 0};
    const tvs_qp_solution exact =
        tvs_qp_solve(&(tvs_qp){in->qp.count, in->costs, vectors, shift, in->qp.rho});
    double weights[MOST_LABELS] = {0};
    for (size_t i = 0; i < exact.count; i++)
        weights[exact.labels[i]] = exact.weights[i];
    return value(in, weights);
}

/* Checks what each exit promises. */
static tvs_two_stage_exit solve(instance *in)
{
    double scratch[TVS_TWO_STAGE_SCRATCH * MOST_LABELS], sum = 0, least = 1;
    const double before = value(in, in->weights);
    const tvs_two_stage_exit ending = tvs_two_stage_solve(&in->qp, in->weights, scratch);
    for (size_t l = 0; l < in->qp.count; l++) {
        sum += in->weights[l];
        least = fmin(least, in->weights[l]);
    }
    const double bound = ending == TVS_TWO_STAGE_FALLBACK ? before : exact_value(in);
    ck_assert(least >= 0 && fabs(sum - 1) < 1e-12 && value(in, in->weights) <= bound + 1e-10);
    return ending;
}

TEST_LOOP(repeated_calls_reach_the_exact_solution_and_keep_it, 2)
{
    shape_random random = {1};
    size_t fallbacks = 0;
    for (int i = 0; i < 300; i++) {
        instance in;
        make(&in, &random, _i);
        for (int calls = 0; solve(&in) == TVS_TWO_STAGE_FALLBACK; calls++, fallbacks++)
            ck_assert_int_lt(calls, 30);
        ck_assert_int_eq(solve(&in), TVS_TWO_STAGE_KEPT);
    }
    ck_assert_uint_gt(fallbacks, 0);
}

TEST(one_call_nearly_always_follows_a_drifting_problem)
{
    shape_random random = {2};
    size_t endings[3] = {0};
    for (int i = 0; i < 30; i++) {
        instance in;
        make(&in, &random, false);
        for (int k = 0; k < 200; k++) {
            in.qp.multiplier = (vec2){sin(k / 30.0), sin(k / 50.0)};
            endings[solve(&in)] += k >= 10;
        }
    }
    ck_assert_uint_gt(endings[TVS_TWO_STAGE_SOLVED], 10 * endings[TVS_TWO_STAGE_FALLBACK]);
}
