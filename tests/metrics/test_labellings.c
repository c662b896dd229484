#include "core/error.h"
#include "shapes/shape.h"
#include "support/test.h"

TEST(agreement_is_weighted_by_area)
{
    shape s = shape_grid(2, 1);
    s.positions[2][0] = s.positions[5][0] = 4;
    tvseg_mesh *mesh = shape_into_mesh(s);
    const uint32_t first[] = {0, 1, 2, 3}, second[] = {0, 0, 2, 0};
    double fraction;
    ASSERT_OK(
        tvseg_measure_agreement(mesh, first, (uint32_t[]){9, 9, 2, 3}, 4, &fraction, &test_error));
    ck_assert_double_eq(fraction, 0.75);
    ASSERT_FAILS(tvseg_measure_agreement(mesh, first, second, 3, &fraction, &test_error),
                 TVSEG_ERROR_ARGUMENT, "3 labels for 4 triangles");
    ASSERT_FAILS(tvseg_measure_agreement(mesh, first, NULL, 4, &fraction, &test_error),
                 TVSEG_ERROR_ARGUMENT, "second is NULL");
    tvseg_mesh_free(mesh);
}

TEST_LOOP(the_rand_index_and_the_labels_used_agree_with_brute_force, 6)
{
    enum { COUNT = 300 };
    uint32_t first[COUNT], second[COUNT];
    shape_random random = {1};
    size_t agreeing = 0, pairs = 0, different = 0, used;
    for (size_t i = 0; i < COUNT; i++) {
        first[i] = UINT32_MAX - 8000000 * (uint32_t)shape_random_below(&random, 1U << _i << _i / 2);
        second[i] = (uint32_t)shape_random_below(&random, 7);
        bool is_new = true;
        for (size_t j = 0; j < i; j++, pairs++) {
            agreeing += (first[i] == first[j]) == (second[i] == second[j]);
            is_new = is_new && first[i] != first[j];
        }
        different += is_new;
    }
    double index;
    ASSERT_OK(tvseg_measure_rand_index(first, second, COUNT, &index, &test_error));
    ck_assert_double_eq(index, (double)agreeing / (double)pairs);
    ASSERT_OK(tvseg_measure_labels_used(first, COUNT, &used, &test_error));
    ck_assert_uint_eq(used, different);
}

enum { MANY = 200000 };
static uint32_t zeros[MANY], alternating[MANY];

TEST(the_rand_index_counts_past_32_bits_and_takes_one_entry)
{
    for (uint32_t i = 0; i < MANY; i++)
        alternating[i] = i % 2;
    double index;
    ASSERT_OK(tvseg_measure_rand_index(zeros, alternating, MANY, &index, &test_error));
    ck_assert_double_eq_tol(index, (MANY / 2.0 - 1) / (MANY - 1), 1e-15);
    ASSERT_OK(tvseg_measure_rand_index(zeros, alternating, 1, &index, &test_error));
    ck_assert_double_eq(index, 1);
}

static tvseg_status measure_both(void *context)
{
    (void)context;
    TVS_TRY(tvseg_measure_rand_index(zeros, zeros, 9, &(double){0}, NULL));
    return tvseg_measure_labels_used(zeros, MANY, &(size_t){0}, NULL);
}

TEST(every_allocation_of_a_comparison_may_fail)
{
    test_fail_each_allocation(measure_both, NULL);
}
