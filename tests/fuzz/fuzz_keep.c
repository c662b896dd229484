/* Whatever is read must come back with its marks, as a file of the same vertices and faces. */
#include "fuzz.h"
#include "io/keep/output.h"
#include "mesh/input.h"

/* An input of this size cannot fill the buffer, so that no file is needed. */
enum { LARGEST_INPUT = TVS_KEPT_BUFFER_SIZE / 64 };

static bool is_same(double a, double b)
{
    return a == b || (!isfinite(a) && !isfinite(b));
}

static void compare(const tvs_draft *first, const tvs_draft *second)
{
    const tvs_polygons a = tvs_draft_polygons(first), b = tvs_draft_polygons(second);
    REQUIRE(a.vertex_count == b.vertex_count && a.face_count == b.face_count);
    REQUIRE(first->corners.size == second->corners.size);
    REQUIRE(a.face_count == 0 || memcmp(a.corners, b.corners, first->corners.size) == 0);
    for (size_t v = 0; v < a.vertex_count; v++) {
        const vec3 p = tvs_polygons_position(&a, v), q = tvs_polygons_position(&b, v);
        REQUIRE(is_same(p.x, q.x) && is_same(p.y, q.y) && is_same(p.z, q.z));
    }
}

static void check_kept(tvs_span input, const tvs_draft *draft)
{
    static char buffer[TVS_KEPT_BUFFER_SIZE];
    static const uint32_t zeros[LARGEST_INPUT];
    tvs_kept_output out = {.binary = tvs_span_size(input) % 2,
                           .buffer = buffer,
                           .marks_vertices = draft->is_cloud,
                           .mark_names = {"label", "region"},
                           .marks = {zeros, zeros}};
    REQUIRE((tvs_can_annotate(input) ? tvs_annotate_ply(&out, input, NULL)
                                     : tvs_convert_to_ply(&out, input, NULL)) == TVSEG_OK);
    REQUIRE(out.rows_marked == (draft->is_cloud ? draft->vertex_count : draft->face_count));
    tvs_draft again = {.accepts_clouds = true};
    REQUIRE(tvs_read_decoded((tvs_span){buffer, buffer + out.used}, &again, NULL) == TVSEG_OK);
    compare(draft, &again);
    tvs_pool_release(&again.pool);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const tvs_span input = {(const char *)data, (const char *)data + size};
    tvs_draft draft = {.accepts_clouds = true};
    if (size > 0 && size <= LARGEST_INPUT && tvs_read_decoded(input, &draft, NULL) == TVSEG_OK &&
        draft.vertex_count <= LARGEST_INPUT / 4)
        check_kept(input, &draft);
    tvs_pool_release(&draft.pool);
    return 0;
}
