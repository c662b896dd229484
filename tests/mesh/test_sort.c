#include "fixtures.h"
#include "mesh/sort.h"

static int by_key_then_item(const void *first, const void *second)
{
    const tvs_record *a = first, *b = second;
    if (tvs_record_key(*a) != tvs_record_key(*b))
        return tvs_record_key(*a) < tvs_record_key(*b) ? -1 : 1;
    return (a->item > b->item) - (a->item < b->item);
}

/* Keys that are all equal, few, of any size, or of every magnitude. */
static uint64_t random_key(shape_random *random, int kind)
{
    const uint64_t bits = shape_random_bits(random);
    const uint64_t keys[] = {7, bits % 5, bits, bits >> shape_random_below(random, 64)};
    return keys[kind];
}

TEST_LOOP(the_sort_agrees_with_a_stable_qsort, 4)
{
    static const size_t counts[] = {0, 1, 32, 33, 1000, 5000, 140001};
    static tvs_record records[140001], expected[COUNT_OF(records)];
    shape_random random = {1};
    for (size_t c = 0; c < COUNT_OF(counts); c++) {
        for (uint32_t i = 0; i < counts[c]; i++) {
            const uint64_t key = random_key(&random, _i);
            records[i] = expected[i] = (tvs_record){(uint32_t)(key >> 32), (uint32_t)key, i};
        }
        qsort(expected, counts[c], sizeof *expected, by_key_then_item);
        ASSERT_OK(tvs_sort(records, counts[c], 2, &test_error));
        ck_assert(memcmp(records, expected, counts[c] * sizeof *records) == 0);
    }
}
