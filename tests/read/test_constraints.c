#include <tvseg/io.h>

#include "samples.h"
#include "support/solving.h"

static tvseg_solver *new_solver(void)
{
    return solver_for(noisy_sphere(12), fibonacci_labels(6), TVSEG_MODEL_ATV, 1);
}

static void assert_rules(sample file)
{
    tvseg_solver *solver = new_solver();
    ASSERT_OK(tvseg_solver_read_constraints(solver, saved(file), &test_error));
    for (size_t t = 0; t < 20; t++) {
        ck_assert_uint_eq(tvseg_solver_pin(solver, t), t == 0 ? 2 : TVSEG_NO_LABEL);
        for (uint32_t label = 0; label < 6; label++)
            ck_assert(tvseg_solver_forbidden(solver, t, label) == (t == 11 && label == 5));
    }
    tvseg_solver_free(solver);
}

static const char *const files[] = {
    "pin 0 2\nforbid 11 5",
    "# pins\rpin 0 2\rforbid 11 5#not down\r",
    "pin,0,2\r\n,,\r\nforbid;11;5\r\npin 0 2\r\n\x1A",
    "sep=,\nrule,triangle,label\n\"PIN\",\"0\",\"2\"\nForbid,11.0,5.0,\n",
};

TEST_LOOP(constraints_are_read_in_any_encoding, COUNT_OF(files))
{
    assert_rules(sample_of(files[_i]));
    assert_rules(sample_widened(files[_i], 2, false, true));
    assert_rules(sample_widened(files[_i], 4, true, true));
}

TEST(joined_files_may_each_have_a_byte_order_mark)
{
    assert_rules(sample_of("\xEF\xBB\xBFpin 0 2\n\xEF\xBB\xBF# more\nforbid 11 5\n"));
}

TEST(only_an_empty_device_is_read)
{
    tvseg_solver *solver = new_solver();
    ASSERT_OK(tvseg_solver_read_constraints(solver, "/dev/null", &test_error));
    ASSERT_FAILS(tvseg_solver_read_constraints(solver, "/dev/zero", &test_error), TVSEG_ERROR_IO,
                 "device");
    tvseg_solver_free(solver);
}

static const char *const malformed[] = {
    "pin 1",     "pin 1 2 3",   "fix 1 2",          "pin -1 0",
    "pin 1.5 0", "pin 1.000 0", "pin 1 4294967295", "rule,face,label"};

TEST_LOOP(a_malformed_file_changes_nothing, COUNT_OF(malformed))
{
    sample file = sample_of("pin 0 2\r");
    put_text(&file, malformed[_i]);
    tvseg_solver *solver = new_solver();
    ASSERT_FAILS(tvseg_solver_read_constraints(solver, saved(file), &test_error),
                 TVSEG_ERROR_FORMAT, ": line 2: expected");
    ck_assert_uint_eq(tvseg_solver_pin(solver, 0), TVSEG_NO_LABEL);
    tvseg_solver_free(solver);
}

static const text_case impossible[] = {
    {"pin 20 0\n", "line 1: there is no triangle 20"},
    {"\npin 1 6\n", "line 2: "},
    {"pin 0 2\npin 0 1\n", "line 2: element 0 is already pinned to the label 2"},
    {"pin 0 2\nforbid 0 2\n", "line 2: "},
};

TEST_LOOP(an_impossible_rule_is_refused_with_its_line, COUNT_OF(impossible))
{
    tvseg_solver *solver = new_solver();
    const char *path = saved(sample_of(impossible[_i].text));
    ASSERT_FAILS(tvseg_solver_read_constraints(solver, path, &test_error), TVSEG_ERROR_FORMAT,
                 impossible[_i].expected);
    ck_assert_int_eq(test_error.status, TVSEG_ERROR_FORMAT);
    tvseg_solver_free(solver);
}

static const char *rules_path;

static tvseg_status read_and_clear(void *solver)
{
    const tvseg_status status = tvseg_solver_read_constraints(solver, rules_path, NULL);
    tvseg_solver_clear_constraints(solver, NULL);
    return status;
}

TEST_LOOP(any_allocation_for_constraints_may_fail, 2)
{
    tvseg_solver *solver = new_solver();
    rules_path = saved(_i ? sample_widened(files[0], 2, false, true) : sample_of(""));
    test_fail_each_allocation(read_and_clear, solver);
    ASSERT_OK(read_and_clear(solver));
    tvseg_solver_free(solver);
}
