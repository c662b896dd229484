/* Numbers in binary data of either byte order, at any alignment. */
#ifndef TVS_IO_READ_BINARY_H
#define TVS_IO_READ_BINARY_H

#include <inttypes.h>

#include "io/read/cursor.h"

static inline uint16_t tvs_load_u16(const char *bytes, bool big_endian)
{
    const unsigned first = (unsigned char)bytes[0], second = (unsigned char)bytes[1];
    return (uint16_t)(big_endian ? first << 8 | second : second << 8 | first);
}

static inline bool tvs_is_foreign_order(bool big_endian)
{
    return big_endian != (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__);
}

static inline uint32_t tvs_load_u32(const char *bytes, bool big_endian)
{
    uint32_t value;
    memcpy(&value, bytes, sizeof value);
    return tvs_is_foreign_order(big_endian) ? __builtin_bswap32(value) : value;
}

static inline uint64_t tvs_load_u64(const char *bytes, bool big_endian)
{
    uint64_t value;
    memcpy(&value, bytes, sizeof value);
    return tvs_is_foreign_order(big_endian) ? __builtin_bswap64(value) : value;
}

static inline float tvs_load_float(const char *bytes, bool big_endian)
{
    const union {
        uint32_t bits;
        float real;
    } value = {tvs_load_u32(bytes, big_endian)};
    return value.real;
}

static inline double tvs_load_double(const char *bytes, bool big_endian)
{
    const union {
        uint64_t bits;
        double real;
    } value = {tvs_load_u64(bytes, big_endian)};
    return value.real;
}

typedef struct tvs_number_type {
    uint8_t size; /* in bytes */
    bool is_real, is_signed;
} tvs_number_type;

static inline int64_t tvs_load_integer(const char *bytes, tvs_number_type type, bool big_endian)
{
    if (type.size == 1)
        return type.is_signed ? (int64_t)(int8_t)*bytes : (int64_t)(uint8_t)*bytes;
    if (type.size == 4) {
        const uint32_t bits = tvs_load_u32(bytes, big_endian);
        return type.is_signed ? (int64_t)(int32_t)bits : (int64_t)bits;
    }
    if (type.size == 2) {
        const uint16_t bits = tvs_load_u16(bytes, big_endian);
        return type.is_signed ? (int64_t)(int16_t)bits : (int64_t)bits;
    }
    return (int64_t)tvs_load_u64(bytes, big_endian);
}

static inline double tvs_load_real(const char *bytes, tvs_number_type type, bool big_endian)
{
    if (type.is_real)
        return type.size == sizeof(float) ? tvs_load_float(bytes, big_endian)
                                          : tvs_load_double(bytes, big_endian);
    const int64_t integer = tvs_load_integer(bytes, type, big_endian);
    return type.is_signed ? (double)integer : (double)(uint64_t)integer;
}

/* Fails unless `count` values of `size` bytes are left. */
static inline tvseg_status tvs_need_bytes(const tvs_cursor *cursor, uint64_t count, size_t size)
{
    if (count > tvs_remaining(cursor) / size)
        return TVS_MALFORMED(cursor, "the file is cut short");
    return TVSEG_OK;
}

/* The same for the points that a header declares. */
static inline tvseg_status tvs_need_points(const tvs_cursor *cursor, uint64_t count, size_t size)
{
    if (size > 0 && count > tvs_remaining(cursor) / size)
        return TVS_MALFORMED(cursor,
                             "the file is cut short, or its count is wrong: %" PRIu64
                             " points cannot fit in %zu bytes",
                             count, tvs_remaining(cursor));
    return TVSEG_OK;
}

#endif
