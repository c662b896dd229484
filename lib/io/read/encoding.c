#include "io/read/encoding.h"

#include "io/read/binary.h"

enum {
    BYTE_ORDER_MARK = 0xFEFF,
    HIGH_SURROGATE = 0xD800,
    LOW_SURROGATE = 0xDC00,
    FIRST_PAIRED = 0x10000,
    LAST_CHARACTER = 0x10FFFF,
    SAMPLED_UNITS = 128,
};

typedef struct encoding {
    size_t width;
    bool big_endian;
} encoding;

static bool is_character(uint32_t code)
{
    return code <= LAST_CHARACTER && (code & ~0x7FFU) != HIGH_SURROGATE;
}

static size_t utf8_size(uint32_t code)
{
    return code < 0x80 ? 1 : code < 0x800 ? 2 : code < FIRST_PAIRED ? 3 : 4;
}

static char *put_utf8(char *out, uint32_t code)
{
    static const uint32_t leads[] = {0, 0xC0, 0xE0, 0xF0};
    size_t following = utf8_size(code) - 1;
    *out++ = (char)(leads[following] | code >> 6 * following);
    while (following--)
        *out++ = (char)(0x80 | (code >> 6 * following & 0x3F));
    return out;
}

size_t tvs_utf8_length(tvs_span text)
{
    const uint32_t lead = (unsigned char)*text.begin;
    if (lead < 0x80)
        return 1;
    const size_t size = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    if (lead < 0xC0 || lead >= 0xF8 || size > tvs_span_size(text))
        return 0;
    uint32_t code = lead & (0x7FU >> size);
    for (size_t i = 1; i < size; i++) {
        if ((text.begin[i] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (text.begin[i] & 0x3F);
    }
    return size == utf8_size(code) && is_character(code) ? size : 0;
}

bool tvs_span_is_utf8(tvs_span span)
{
    while (span.begin < span.end) {
        const size_t size = tvs_utf8_length(span);
        if (size == 0)
            return false;
        span.begin += size;
    }
    return true;
}

static uint32_t load_unit(const char *bytes, encoding form)
{
    return form.width == 2 ? tvs_load_u16(bytes, form.big_endian)
                           : tvs_load_u32(bytes, form.big_endian);
}

/* Without a mark, wide text is known by being mostly ASCII, and free of control characters. */
static bool is_encoded_as(tvs_span bytes, encoding form)
{
    const size_t all = tvs_span_size(bytes) / form.width;
    const size_t units = all < SAMPLED_UNITS ? all : SAMPLED_UNITS;
    if (units > 0 && load_unit(bytes.begin, form) == BYTE_ORDER_MARK)
        return true;
    size_t ascii = 0;
    for (size_t i = 0; i < units; i++) {
        const uint32_t unit = load_unit(bytes.begin + i * form.width, form);
        if (unit < 0x80 && tvs_is_control((char)unit))
            return false;
        ascii += unit < 0x80;
    }
    return 2 * ascii > units;
}

static tvseg_status take_character(tvs_cursor *cursor, encoding form, uint32_t *code)
{
    TVS_TRY(tvs_need_bytes(cursor, 1, form.width));
    *code = load_unit(cursor->at, form);
    if (form.width == 2 && (*code & ~0x3FFU) == HIGH_SURROGATE) {
        TVS_TRY(tvs_need_bytes(cursor, 2, form.width));
        const uint32_t low = load_unit(cursor->at + 2, form);
        if ((low & ~0x3FFU) == LOW_SURROGATE) {
            *code = FIRST_PAIRED + ((*code - HIGH_SURROGATE) << 10) + (low - LOW_SURROGATE);
            cursor->at += 2;
        }
    }
    if (!is_character(*code))
        return TVS_MALFORMED(cursor, "this is not valid UTF-%zu", 8 * form.width);
    cursor->at += form.width;
    return TVSEG_OK;
}

static tvseg_status transcode(tvs_source *source, encoding form, tvseg_error *error)
{
    tvs_cursor cursor = tvs_cursor_over(source->bytes, error);
    cursor.binary = true;
    char *const text = tvs_pool_allocate(&source->pool, tvs_remaining(&cursor) / 2, 3);
    TVS_TRY(tvs_pool_check(&source->pool, error));
    char *out = text;
    while (cursor.at < cursor.end) {
        uint32_t code;
        const tvseg_status status = take_character(&cursor, form, &code);
        if (status != TVSEG_OK)
            return tvs_cursor_locate(&cursor, status);
        out = put_utf8(out, code);
    }
    tvs_pool_free(&source->pool, source->bytes.begin);
    source->bytes = (tvs_span){text, out};
    return TVSEG_OK;
}

tvseg_status tvs_source_decode(tvs_source *source, tvseg_error *error)
{
    static const encoding forms[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        if (is_encoded_as(source->bytes, forms[i])) {
            TVS_TRY(transcode(source, forms[i], error));
            break;
        }
    }
    while (tvs_span_starts(source->bytes, TVS_UTF8_MARK))
        source->bytes.begin += strlen(TVS_UTF8_MARK);
    return TVSEG_OK;
}
