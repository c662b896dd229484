#include "labelset/labelset.h"
#include "support/test.h"

static tvseg_labelset *set;

static void assert_label(size_t label, vec3 expected)
{
    const vec3 found = vec3_load(tvseg_labelset_directions(set) + 3 * label);
    ck_assert_double_le(vec3_norm(vec3_sub(found, expected)), 1e-15);
}

TEST(directions_of_any_length_are_normalised_and_names_are_copied)
{
    const double directions[] = {3e300, 0, 4e300, 0, -5e-324, 0, 3, 0, 4};
    char name[] = "roof";
    ASSERT_OK(
        tvseg_labelset_create(directions, (const char *[]){name, NULL, ""}, 3, &set, &test_error));
    name[0] = 'h';
    assert_label(0, (vec3){0.6, 0, 0.8});
    assert_label(1, (vec3){0, -1, 0});
    assert_label(2, (vec3){0.6, 0, 0.8});
    ck_assert_str_eq(tvseg_labelset_name(set, 0), "roof");
    ck_assert_ptr_null(tvseg_labelset_name(set, 1));
    ck_assert_ptr_null(tvseg_labelset_name(set, 3));
    tvseg_labelset_free(set);
}

TEST(the_axes_come_in_pairs)
{
    ASSERT_OK(tvseg_labelset_create_axes(&set, &test_error));
    ck_assert_uint_eq(tvseg_labelset_count(set), 6);
    assert_label(0, (vec3){1, 0, 0});
    assert_label(3, (vec3){0, -1, 0});
    assert_label(4, (vec3){0, 0, 1});
    ck_assert_str_eq(tvseg_labelset_name(set, 3), "-y");
    tvseg_labelset_free(set);
}

TEST(the_equator_ends_at_y_and_the_poles_follow)
{
    const vec3 expected[] = {{1, 0, 0}, {0, -1, 0}, {-1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0, 0, -1}};
    ASSERT_OK(tvseg_labelset_create_equator(4, &set, &test_error));
    ck_assert_uint_eq(tvseg_labelset_count(set), COUNT_OF(expected));
    for (size_t label = 0; label < COUNT_OF(expected); label++)
        assert_label(label, expected[label]);
    tvseg_labelset_free(set);
}

TEST(fibonacci_labels_descend_by_the_golden_angle)
{
    const double golden_angle = 2.39996322972865332, radius = sqrt(0.75);
    ASSERT_OK(tvseg_labelset_create_fibonacci(2, &set, &test_error));
    assert_label(0, (vec3){radius, 0, 0.5});
    assert_label(1, (vec3){radius * cos(golden_angle), radius * sin(golden_angle), -0.5});
    tvseg_labelset_free(set);
}

static tvseg_status create(const double *directions, size_t count)
{
    return tvseg_labelset_create(directions, NULL, count, &set, &test_error);
}

TEST(bad_labels_are_refused_with_their_cause)
{
    ASSERT_FAILS(create(NULL, 1), TVSEG_ERROR_ARGUMENT, "directions is NULL");
    ASSERT_FAILS(create(NULL, 0), TVSEG_ERROR_ARGUMENT, "no labels");
    ASSERT_FAILS(create((double[]){1, 0, 0, 0, 0, 0}, 2), TVSEG_ERROR_ARGUMENT, "label 1 is zero");
    ASSERT_FAILS(create((double[]){1, NAN, 0}, 1), TVSEG_ERROR_ARGUMENT, "label 0 is not finite");
    ASSERT_FAILS(tvseg_labelset_create_equator(0, &set, &test_error), TVSEG_ERROR_ARGUMENT,
                 "no labels");
    ck_assert_ptr_null(set);
}

TEST(huge_counts_are_refused)
{
    ASSERT_FAILS(create((double[]){1, 0, 0}, TVSEG_MAX_LABELS + 1), TVSEG_ERROR_LIMIT, "65535");
    ASSERT_FAILS(tvseg_labelset_create_fibonacci(1000000000, &set, &test_error), TVSEG_ERROR_LIMIT,
                 "65535");
    ASSERT_FAILS(tvseg_labelset_create_equator(SIZE_MAX, &set, &test_error), TVSEG_ERROR_LIMIT,
                 "65535");
    ASSERT_OK(tvseg_labelset_create_equator(TVSEG_MAX_LABELS - 2, &set, &test_error));
    tvseg_labelset_free(set);
}

static tvseg_status create_each_preset(void *context)
{
    (void)context;
    TVS_TRY(tvseg_labelset_create_axes(&set, NULL));
    tvseg_labelset_free(set);
    TVS_TRY(tvseg_labelset_create_equator(3, &set, NULL));
    tvseg_labelset_free(set);
    TVS_TRY(tvseg_labelset_create_fibonacci(3, &set, NULL));
    tvseg_labelset_free(tvs_labelset_retain(set));
    tvseg_labelset_free(set);
    return TVSEG_OK;
}

TEST(every_allocation_may_fail)
{
    test_fail_each_allocation(create_each_preset, NULL);
}
