/* Binary OFF, in words of 32 bits. Geomview's is big-endian, and each face ends with a counted
 * colour; other programs write little-endian words, or no colours, and nothing marks which. */
#include "io/read/binary.h"
#include "io/read/off.h"

#define WORD sizeof(uint32_t)

typedef struct dialect {
    bool big_endian, has_colours;
} dialect;

static uint32_t take_word(tvs_cursor *cursor)
{
    cursor->at += WORD;
    return tvs_load_u32(cursor->at - WORD, cursor->big_endian);
}

static tvs_off_counts take_counts(tvs_cursor *cursor, tvs_off_kind kind)
{
    tvs_off_counts counts;
    counts.dimension = kind.has_dimension ? take_word(cursor) : 3;
    counts.vertices = take_word(cursor);
    counts.faces = take_word(cursor);
    counts.edges = take_word(cursor);
    return counts;
}

static size_t vertex_size(tvs_off_kind kind)
{
    return WORD * (3U + kind.homogeneous + kind.attributes);
}

/* Reads the length of a list, and checks that its words are there. */
static tvseg_status begin_list(tvs_cursor *cursor, uint32_t *length)
{
    TVS_TRY(tvs_need_bytes(cursor, 1, WORD));
    *length = take_word(cursor);
    return tvs_need_bytes(cursor, *length, WORD);
}

/* Whether the faces end where the file does. */
static bool fits(tvs_cursor cursor, tvs_off_kind kind, dialect form)
{
    cursor.error = NULL;
    cursor.big_endian = form.big_endian;
    const tvs_off_counts counts = take_counts(&cursor, kind);
    if (tvs_need_bytes(&cursor, (uint64_t)counts.vertices, vertex_size(kind)) != TVSEG_OK)
        return false;
    cursor.at += (size_t)counts.vertices * vertex_size(kind);
    for (int64_t i = 0; i < counts.faces * (1 + form.has_colours); i++) {
        const bool is_colour = form.has_colours && i % 2 == 1;
        uint32_t length;
        if (begin_list(&cursor, &length) != TVSEG_OK || (is_colour ? length > 4 : length == 0))
            return false;
        cursor.at += length * WORD;
    }
    return tvs_at_padding(&cursor);
}

/* If none fits, the likelier one is read for the sake of its error. */
static dialect find_dialect(const tvs_cursor *cursor, tvs_off_kind kind)
{
    static const dialect forms[] = {{true, true}, {false, false}, {false, true}, {true, false}};
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++)
        if (fits(*cursor, kind, forms[i]))
            return forms[i];
    return forms[tvs_load_u32(cursor->at, false) < tvs_load_u32(cursor->at, true)];
}

static tvseg_status read_vertex(tvs_cursor *cursor, tvs_off_kind kind, tvs_draft *draft)
{
    double xyzw[4] = {0, 0, 0, 1};
    for (size_t i = 0; i < 3U + kind.homogeneous; i++)
        xyzw[i] = tvs_load_float(cursor->at + i * WORD, cursor->big_endian);
    TVS_TRY(tvs_off_add_vertex(draft, cursor, xyzw));
    cursor->at += vertex_size(kind);
    return TVSEG_OK;
}

static tvseg_status read_face(tvs_cursor *cursor, dialect form, tvs_draft *draft)
{
    uint32_t length;
    TVS_TRY(begin_list(cursor, &length));
    TVS_TRY(tvs_check_face_size(cursor, length));
    for (uint32_t i = 0; i < length; i++, cursor->at += WORD)
        TVS_TRY(tvs_draft_add_corner(draft, cursor, tvs_load_u32(cursor->at, form.big_endian),
                                     draft->vertex_count));
    if (form.has_colours) {
        TVS_TRY(begin_list(cursor, &length));
        cursor->at += length * WORD;
    }
    return tvs_draft_end_face(draft, cursor);
}

tvseg_status tvs_read_binary_off(tvs_cursor *cursor, tvs_off_kind kind, tvs_draft *draft)
{
    cursor->binary = true;
    TVS_TRY(tvs_need_bytes(cursor, 3U + kind.has_dimension, WORD));
    const dialect form = find_dialect(cursor, kind);
    cursor->big_endian = form.big_endian;
    const tvs_off_counts counts = take_counts(cursor, kind);
    draft->scalar = kind.homogeneous ? TVSEG_SCALAR_DOUBLE : TVSEG_SCALAR_FLOAT;
    TVS_TRY(tvs_off_reserve(draft, cursor, counts, vertex_size(kind), 2 * WORD));
    for (int64_t i = 0; i < counts.vertices; i++)
        TVS_TRY(read_vertex(cursor, kind, draft));
    for (int64_t i = 0; i < counts.faces; i++)
        TVS_TRY(read_face(cursor, form, draft));
    return tvs_expect_end(cursor);
}
