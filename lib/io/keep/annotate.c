/* Adding to a PLY file. Its bytes are copied as they are, so that nothing is lost or rounded. */
#include "io/keep/output.h"
#include "io/read/formats.h"
#include "io/read/ply_header.h"

#define OLD_PREFIX "input_"

typedef struct copy {
    tvs_kept_output *out;
    const char *done, *end; /* of the input */
} copy;

static void copy_up_to(copy *job, const char *place)
{
    tvs_keep_bytes(job->out, (tvs_span){job->done, place});
    job->done = place;
}

static bool is_marked(const tvs_kept_output *out, const tvs_ply_element *element)
{
    return element->rows > 0 &&
           tvs_ply_has_role(element, out->marks_vertices ? TVS_PLY_X : TVS_PLY_POLYGON);
}

static tvs_span name_of(const copy *job, const tvs_ply_property *property)
{
    tvs_cursor rest = tvs_cursor_over((tvs_span){property->name, job->end}, NULL);
    return tvs_take_word(&rest);
}

static bool has_property(const copy *job, const tvs_ply_element *element, const char *name)
{
    for (size_t i = 0; i < element->property_count; i++)
        if (tvs_span_is(name_of(job, &element->properties[i]), name))
            return true;
    return false;
}

/* Where a label becomes an input_label, an input_label from an earlier run must make way too. */
static bool is_in_the_way(const copy *job, const tvs_ply_element *element, tvs_span name)
{
    while (tvs_span_starts(name, OLD_PREFIX))
        name.begin += strlen(OLD_PREFIX);
    for (size_t i = 0; i < TVS_MARKS; i++)
        if (tvs_span_is(name, job->out->mark_names[i]))
            return has_property(job, element, job->out->mark_names[i]);
    return false;
}

static void declare_marks(copy *job, const tvs_ply_element *element)
{
    for (size_t i = 0; i < element->property_count; i++) {
        const tvs_span name = name_of(job, &element->properties[i]);
        copy_up_to(job, name.begin);
        if (is_in_the_way(job, element, name))
            tvs_keep_text(job->out, OLD_PREFIX);
    }
    tvs_cursor line = tvs_cursor_over((tvs_span){job->done, job->end}, NULL);
    copy_up_to(job, tvs_take_line(&line).end);
    tvs_skip_line_end(&line);
    tvs_keep_mark_properties(job->out, (tvs_span){job->done, line.at});
}

static tvseg_status pass_rows(copy *job, tvs_cursor *cursor, const tvs_ply_element *element)
{
    for (uint64_t row = 0; row < element->rows && element->property_count > 0; row++) {
        TVS_TRY(tvs_ply_skip_row(cursor, element));
        if (is_marked(job->out, element)) {
            copy_up_to(job, cursor->at);
            tvs_keep_marks(job->out);
        }
    }
    return TVSEG_OK;
}

bool tvs_can_annotate(tvs_span input)
{
    tvs_cursor cursor = tvs_cursor_over(input, NULL);
    if (tvs_has_binary_stl_size(cursor) || !tvs_is_ply(cursor))
        return false;
    tvs_ply_header header = {0};
    return tvs_ply_read_header(&cursor, &header) == TVSEG_OK && !header.has_strips;
}

tvseg_status tvs_annotate_ply(tvs_kept_output *out, tvs_span input, tvseg_error *error)
{
    tvs_cursor cursor = tvs_cursor_over(input, error);
    tvs_ply_header header = {0};
    TVS_TRY(tvs_ply_read_header(&cursor, &header));
    out->binary = cursor.binary;
    out->big_endian = cursor.big_endian;
    copy job = {out, input.begin, input.end};
    for (size_t i = 0; i < header.element_count; i++)
        if (is_marked(out, &header.elements[i]))
            declare_marks(&job, &header.elements[i]);
    for (size_t i = 0; i < header.element_count; i++)
        TVS_TRY(pass_rows(&job, &cursor, &header.elements[i]));
    copy_up_to(&job, input.end);
    return TVSEG_OK;
}
