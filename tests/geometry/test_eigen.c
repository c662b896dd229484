#include "geometry/eigen.h"
#include "support/sphere.h"

/* The matrix with these eigenvalues along three orthonormal axes. */
static tvs_symmetric compose(const double values[3], const vec3 axes[3])
{
    tvs_symmetric m = {0};
    for (int k = 0; k < 3; k++) {
        const vec3 a = axes[k], b = vec3_scale(values[k], a);
        m = (tvs_symmetric){m.xx + a.x * b.x, m.xy + a.x * b.y, m.xz + a.x * b.z,
                            m.yy + a.y * b.y, m.yz + a.y * b.z, m.zz + a.z * b.z};
    }
    return m;
}

static void assert_decomposes(const double values[3], vec3 first, vec3 second)
{
    const vec3 axes[3] = {first, second, vec3_cross(first, second)};
    double found[3];
    vec3 vectors[3];
    ck_assert(tvs_eigen(compose(values, axes), found, vectors));
    for (int k = 0; k < 3; k++) {
        ck_assert_double_eq_tol(found[k] / values[2], values[k] / values[2], 1e-14);
        ck_assert_double_eq_tol(fabs(vec3_dot(vectors[k], axes[k])), 1, 1e-13);
    }
}

TEST(eigenpairs_are_those_that_made_the_matrix)
{
    shape_random random = {1};
    for (int trial = -100; trial < 100; trial++) {
        const double size = pow(10, trial), values[] = {trial % 2 * size, 2 * size, 3 * size};
        const vec3 first = test_direction(&random);
        assert_decomposes(values, first, test_tangent(&random, first));
    }
}

TEST(eigenvectors_may_lie_along_the_axes)
{
    const double values[] = {0, 1, 5};
    assert_decomposes(values, (vec3){0, 0, 1}, (vec3){1, 0, 0});
    assert_decomposes(values, (vec3){0, 1, 0}, (vec3){0.6, 0, 0.8});
    assert_decomposes(values, (vec3){1, 0, 0}, (vec3){0, 0.6, 0.8});
}
