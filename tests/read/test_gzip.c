#define ZLIB_CONST
#include <zlib.h>

#include "io/read/gzip.h"
#include "samples.h"

static void put_member(sample *file, const void *data, size_t size)
{
    z_stream stream = {.next_in = data,
                       .avail_in = (uInt)size,
                       .next_out = (Bytef *)file->bytes + file->size,
                       .avail_out = (uInt)(sizeof file->bytes - file->size)};
    ck_assert_int_eq(deflateInit2(&stream, 9, Z_DEFLATED, 16 + MAX_WBITS, 8, 0), Z_OK);
    ck_assert_int_eq(deflate(&stream, Z_FINISH), Z_STREAM_END);
    file->size += stream.total_out;
    deflateEnd(&stream);
}

static sample gzipped(sample plain)
{
    sample file = {0};
    put_member(&file, plain.bytes, plain.size);
    return file;
}

TEST(any_input_may_be_gzipped)
{
    assert_faces(gzipped(sample_widened(OBJ_VERTICES "f 1 2 3\n", 2, true, true)), "ABC");
    assert_faces(gzipped(sample_binary_stl("solid", 2)), "ABC AEB");
    assert_points(gzipped(sample_of(VERTEX_ROWS)), "ABCDE");
    assert_cloud_is_robust(gzipped(sample_of(VERTEX_ROWS)));
    const sample labels = gzipped(sample_of("0 0 1\n0 1 0\n"));
    tvseg_labelset *labelset;
    ASSERT_OK(tvseg_labelset_read_memory(labels.bytes, labels.size, &labelset, &test_error));
    ck_assert_uint_eq(tvseg_labelset_count(labelset), 2);
    tvseg_labelset_free(labelset);
}

TEST(joined_files_are_read_to_the_end)
{
    sample file = gzipped(sample_of(OBJ_VERTICES "f 1 2 3\n"));
    put_member(&file, "f 1 5 2\n", 8);
    assert_faces(file, "ABC AEB");
    put_integer(&file, 0, 8);
    assert_faces(file, "ABC AEB");
    put_text(&file, "more");
    assert_refused(file, TVSEG_ERROR_FORMAT, "other data follows");
}

TEST(damage_is_noticed)
{
    sample file = gzipped(sample_of(OBJ_VERTICES "f 1 2 3\n"));
    file.bytes[file.size - 5] ^= 1; /* the checksum */
    assert_refused(file, TVSEG_ERROR_FORMAT, "the gzipped file is damaged");
    assert_refused(gzipped(sample_of("")), TVSEG_ERROR_FORMAT, "empty");
}

TEST(an_stl_may_start_like_gzip)
{
    assert_faces(sample_binary_stl("\x1F\x8B\x08", 2), "ABC AEB");
}

TEST(the_limit_is_exact_and_found_without_the_memory)
{
    static char zeros[1000000];
    sample file = {0};
    put_member(&file, zeros, sizeof zeros);
    tvs_source source = {.bytes = {file.bytes, file.bytes + file.size}};
    ASSERT_FAILS(tvs_source_unpack(&source, sizeof zeros - 1, &test_error), TVSEG_ERROR_LIMIT,
                 "unpacks to more than the limit of 999999 bytes");
    ck_assert_uint_lt(source.pool.total, sizeof zeros / 4);
    ASSERT_OK(tvs_source_unpack(&source, sizeof zeros, &test_error));
    ck_assert_uint_eq(tvs_span_size(source.bytes), sizeof zeros);
    tvs_pool_release(&source.pool);
}
