#include "io/keep/output.h"

#include "io/write/put.h"

void tvs_keep_flush(tvs_kept_output *out)
{
    tvs_file_write(out->file, out->buffer, out->used);
    out->used = 0;
}

void tvs_keep_bytes(tvs_kept_output *out, tvs_span bytes)
{
    const size_t size = tvs_span_size(bytes);
    if (size > TVS_KEPT_BUFFER_SIZE - out->used)
        tvs_keep_flush(out);
    if (size > TVS_KEPT_BUFFER_SIZE) {
        tvs_file_write(out->file, bytes.begin, size);
    } else {
        memcpy(out->buffer + out->used, bytes.begin, size);
        out->used += size;
    }
}

void tvs_keep_text(tvs_kept_output *out, const char *text)
{
    tvs_keep_bytes(out, (tvs_span){text, text + strlen(text)});
}

static void keep_bits(tvs_kept_output *out, uint64_t bits, size_t size)
{
    char bytes[sizeof bits];
    for (size_t i = 0; i < size; i++)
        bytes[out->big_endian ? size - 1 - i : i] = (char)(bits >> 8 * i);
    tvs_keep_bytes(out, (tvs_span){bytes, bytes + size});
}

/* TVSEG_NO_LABEL has the bits of -1. */
void tvs_keep_integer(tvs_kept_output *out, uint32_t value, size_t size, bool first)
{
    char text[1 + TVS_NUMBER_BYTES] = " ";
    if (out->binary)
        keep_bits(out, value, size);
    else
        tvs_keep_bytes(out, (tvs_span){text + first, tvs_put_index(text + 1, value, ' ') - 1});
}

void tvs_keep_double(tvs_kept_output *out, double value, bool first)
{
    char text[1 + TVS_NUMBER_BYTES] = " ";
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    if (out->binary)
        keep_bits(out, bits, sizeof bits);
    else
        tvs_keep_bytes(out, (tvs_span){text + first, tvs_put_real(text + 1, value, ' ') - 1});
}

void tvs_keep_mark_properties(tvs_kept_output *out, tvs_span line_end)
{
    for (size_t i = 0; i < TVS_MARKS; i++) {
        tvs_keep_bytes(out, line_end);
        tvs_keep_text(out, "property int ");
        tvs_keep_text(out, out->mark_names[i]);
    }
}

void tvs_keep_marks(tvs_kept_output *out)
{
    for (size_t i = 0; i < TVS_MARKS; i++)
        tvs_keep_integer(out, out->marks[i][out->rows_marked], sizeof(int32_t), false);
    out->rows_marked++;
}
