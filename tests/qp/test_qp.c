#include "geometry/sphere.h"
#include "qp/qp.h"
#include "shapes/random.h"
#include "support/test.h"

enum { MAX_LABELS = 60 };

typedef enum layout { SCATTERED, ON_A_LINE, REPEATED, ON_A_GRID, SOME_RULED_OUT, LAYOUTS } layout;

typedef struct instance {
    tvs_qp qp;
    double costs[MAX_LABELS];
    vec3 vectors[MAX_LABELS];
} instance;

static vec3 random_tangent(shape_random *random, const vec3 basis[2], layout kind)
{
    double a = shape_random_normal(random), b = shape_random_normal(random);
    if (kind == ON_A_GRID) {
        a = round(a);
        b = round(b);
    }
    return vec3_add_scaled(vec3_scale(a, basis[0]), kind == ON_A_LINE ? 0 : b, basis[1]);
}

static void make_instance(instance *made, shape_random *random, size_t count, layout kind)
{
    double normal[3];
    vec3 basis[2];
    shape_random_direction(random, normal);
    tvs_sphere_basis(vec3_load(normal), basis);
    for (size_t l = 0; l < count; l++) {
        made->vectors[l] = random_tangent(random, basis, kind);
        made->costs[l] = kind == ON_A_GRID ? 1 : 3 * shape_random_uniform(random) - 1;
        if (kind == REPEATED && l % 2) {
            made->vectors[l] = made->vectors[l - 1];
            made->costs[l] = made->costs[l - 1];
        }
        if (kind == SOME_RULED_OUT && l + 1 < count && l % 3 == 0)
            made->costs[l] = INFINITY;
    }
    made->qp = (tvs_qp){count, made->costs, made->vectors, random_tangent(random, basis, SCATTERED),
                        pow(10, 6 * shape_random_uniform(random) - 2)};
}

static vec3 residual_of(const tvs_qp *qp, const tvs_qp_solution *phi)
{
    vec3 residual = qp->shift;
    for (size_t i = 0; i < phi->count; i++)
        residual = vec3_add_scaled(residual, phi->weights[i], qp->vectors[phi->labels[i]]);
    return residual;
}

static double objective_of(const tvs_qp *qp, const tvs_qp_solution *phi)
{
    const vec3 residual = residual_of(qp, phi);
    double sum = qp->rho / 2 * vec3_dot(residual, residual);
    for (size_t i = 0; i < phi->count; i++)
        sum += phi->weights[i] * qp->costs[phi->labels[i]];
    return sum;
}

/* The weights are feasible, and each label that has weight has the least derivative. */
static bool meets_kkt(const tvs_qp *qp, const tvs_qp_solution *phi)
{
    const vec3 multiplier = vec3_scale(qp->rho, residual_of(qp, phi));
    double least = INFINITY, total = 0;
    for (size_t l = 0; l < qp->count; l++)
        least = fmin(least, qp->costs[l] + vec3_dot(multiplier, qp->vectors[l]));
    for (size_t i = 0; i < phi->count; i++) {
        const uint32_t l = phi->labels[i];
        const double excess = qp->costs[l] + vec3_dot(multiplier, qp->vectors[l]) - least;
        if (!(phi->weights[i] > 0 && excess < 1e-11 * (1 + qp->rho)))
            return false;
        total += phi->weights[i];
    }
    return fabs(total - 1) < 1e-14;
}

TEST_LOOP(solutions_meet_the_kkt_conditions, LAYOUTS)
{
    shape_random random = {1};
    for (size_t trial = 0; trial < 3000; trial++) {
        instance made;
        make_instance(&made, &random, 1 + trial % MAX_LABELS, (layout)_i);
        const tvs_qp_solution phi = tvs_qp_solve(&made.qp);
        if (!meets_kkt(&made.qp, &phi))
            ck_abort_msg("trial %zu is not optimal", trial);
    }
}

/* The least objective on a lattice in the simplex of four labels, by its own formula. */
static double lattice_minimum(const tvs_qp *qp, int steps)
{
    double least = INFINITY;
    for (int i = 0; i <= steps; i++)
        for (int j = 0; i + j <= steps; j++)
            for (int k = 0; i + j + k <= steps; k++) {
                const int parts[4] = {i, j, k, steps - i - j - k};
                vec3 residual = qp->shift;
                double cost = 0;
                for (size_t l = 0; l < 4; l++) {
                    residual = vec3_add_scaled(residual, 1.0 * parts[l] / steps, qp->vectors[l]);
                    cost += qp->costs[l] * parts[l] / steps;
                }
                least = fmin(least, cost + qp->rho / 2 * vec3_dot(residual, residual));
            }
    return least;
}

TEST_LOOP(three_labels_match_brute_force_over_four, SOME_RULED_OUT)
{
    shape_random random = {2};
    for (size_t trial = 0; trial < 10; trial++) {
        instance made;
        make_instance(&made, &random, 4, (layout)_i);
        made.qp.rho = 2;
        const tvs_qp_solution phi = tvs_qp_solve(&made.qp);
        const double excess = lattice_minimum(&made.qp, 50) - objective_of(&made.qp, &phi);
        ck_assert_double_ge(excess, -1e-12);
        ck_assert_double_le(excess, 5e-3);
    }
}
