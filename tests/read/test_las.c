#include <math.h>

#include "samples.h"

enum { RECORD_SIZE = 37, GAP = 11, COUNT = 5 };

static void set_integer(sample *file, size_t offset, uint64_t value, size_t size)
{
    const size_t end = file->size;
    file->size = offset;
    put_integer(file, value, size);
    file->size = end;
}

/* The five vertices in steps of 1/4, 1/8 and 1/16 from a far origin, after other records. */
static sample las_file(size_t minor)
{
    static const double scales[] = {0.25, 0.125, 0.0625}, origin[] = {500000, -5400000, 300};
    sample file = sample_of("LASF");
    file.size = 131;
    for (size_t i = 0; i < 6; i++)
        put_real(&file, i < 3 ? scales[i] : origin[i - 3], 8);
    file.size = (minor == 4 ? 375 : minor == 3 ? 235 : 227) + GAP;
    set_integer(&file, 24, 1 | minor << 8, 2);
    set_integer(&file, 96, file.size, 4);
    set_integer(&file, 105, RECORD_SIZE, 2);
    set_integer(&file, minor == 4 ? 247 : 107, COUNT, 4);
    for (size_t point = 0; point < COUNT; point++) {
        for (size_t k = 0; k < 3; k++)
            put_integer(&file,
                        (uint64_t)llround((sample_vertices[point][k] - origin[k]) / scales[k]), 4);
        put_text(&file, "twenty-five further bytes");
    }
    return file;
}

TEST_LOOP(every_version_is_read, 5)
{
    assert_points(las_file((size_t)_i), "ABCDE");
    assert_cloud_is_robust(las_file((size_t)_i));
}

TEST_LOOP(only_declared_data_may_follow_the_points, 2)
{
    sample file = las_file(_i ? 4 : 3);
    const size_t end = file.size;
    put_text(&file, "waveforms, or a record that is longer than that of a point");
    assert_cloud_refused(file, TVSEG_ERROR_FORMAT, "more data than the header declares");
    set_integer(&file, _i ? 235 : 227, end, 8);
    assert_points(file, "ABCDE");
}

static const struct {
    size_t offset, size;
    uint64_t value;
    tvseg_status status;
    const char *message;
} faults[] = {
    {104, 1, 0x83, TVSEG_ERROR_UNSUPPORTED, "laszip -i in.laz -o out.las"},
    {24, 1, 2, TVSEG_ERROR_UNSUPPORTED, "LAS 2.4"},
    {247, 8, UINT64_MAX, TVSEG_ERROR_FORMAT, "cannot fit"},
    {105, 2, 0, TVSEG_ERROR_FORMAT, "a record of 0 bytes"},
    {96, 4, 100, TVSEG_ERROR_FORMAT, "within the header"},
    {96, 4, 100000, TVSEG_ERROR_FORMAT, "cut short"},
    {139, 8, 0, TVSEG_ERROR_FORMAT, "scale and offset for y"},
};

TEST_LOOP(a_bad_header_is_refused, COUNT_OF(faults))
{
    sample file = las_file(4);
    set_integer(&file, faults[_i].offset, faults[_i].value, faults[_i].size);
    assert_cloud_refused(file, faults[_i].status, faults[_i].message);
}

TEST(e57_is_refused_with_advice)
{
    assert_cloud_refused(sample_of("ASTM-E57\1"), TVSEG_ERROR_UNSUPPORTED, "pdal translate");
}
