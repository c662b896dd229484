/* Numbers in binary data of either byte order, at any alignment. */
#ifndef TVS_IO_READ_BINARY_H
#define TVS_IO_READ_BINARY_H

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

/* Fails unless `count` values of `size` bytes are left. */
static inline tvseg_status tvs_need_bytes(const tvs_cursor *cursor, uint64_t count, size_t size)
{
    if (count > tvs_remaining(cursor) / size)
        return TVS_MALFORMED(cursor, "the file is cut short");
    return TVSEG_OK;
}

#endif
