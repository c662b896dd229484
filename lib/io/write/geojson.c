/* GeoJSON: a line for each region, with its outline in the coordinates of the input. */
#include "io/read/encoding.h"
#include "io/write/formats.h"
#include "io/write/put.h"
#include "io/write/rows.h"

/* Room for a feature's properties, apart from its name; for the text around a ring, and a corner.
 */
enum { PROPERTY_BYTES = 1024, RING_BYTES = 4, CORNER_BYTES = 3 * TVS_NUMBER_BYTES + 2 };

/* An escape takes this much. */
enum { CHARACTER_BYTES = 6 };

static char *put_hex(char *at, uint8_t byte)
{
    static const char digits[] = "0123456789abcdef";
    return tvs_put_bytes(at, (const char[]){digits[byte / 16], digits[byte % 16]}, 2);
}

/* JSON must be UTF-8, so a byte that is none is taken for Latin-1. */
static char *put_string(char *at, const char *string)
{
    at = tvs_put_text(at, "\"");
    for (tvs_span text = {string, string + strlen(string)}; text.begin < text.end;) {
        const uint8_t byte = (uint8_t)*text.begin;
        const bool needs_escape = byte < ' ' || byte == 0x7F || byte == '"' || byte == '\\';
        const size_t length = needs_escape ? 0 : tvs_utf8_length(text);
        at = length ? tvs_put_bytes(at, text.begin, length)
                    : put_hex(tvs_put_text(at, "\\u00"), byte);
        text.begin += length ? length : 1;
    }
    return tvs_put_text(at, "\",");
}

static char *put_key(char *at, const char *key)
{
    return tvs_put_text(tvs_put_text(tvs_put_text(at, "\""), key), "\":");
}

static char *put_real(char *at, const char *key, double value)
{
    at = put_key(at, key);
    return isfinite(value) ? tvs_put_real(at, value, ',') : tvs_put_text(at, "null,");
}

static char *put_shape(char *at, const tvseg_result *result, uint32_t shape)
{
    at = put_real(at, "radius", tvseg_result_shape_radius(result, shape));
    at = put_real(at, "tube_radius", tvseg_result_shape_tube_radius(result, shape));
    at = put_real(at, "half_angle", tvseg_result_shape_half_angle(result, shape));
    return put_real(at, "residual", tvseg_result_shape_residual(result, shape));
}

static char *put_properties(char *at, const tvs_content *content, size_t r)
{
    const tvseg_regions *regions = content->regions;
    const uint32_t label = tvseg_regions_label(regions, r);
    const bool is_shape = tvs_has_shapes(content);
    const char *name = tvs_label_name(content, label);
    const double *normal = tvs_dipping_normal(content, r);
    at = tvs_put_count(put_key(at, "region"), r, ',');
    at = tvs_put_count(put_key(at, is_shape ? "shape" : "label"), label, ',');
    if (name)
        at = put_string(put_key(at, is_shape ? "kind" : "name"), name);
    at = put_key(at, tvs_mesh_is_cloud(content->mesh) ? "points" : "triangles");
    at = tvs_put_count(at, tvseg_regions_triangle_count(regions, r), ',');
    at = put_real(at, "area", tvseg_regions_area(regions, r));
    at = put_real(at, "dip", tvs_degrees(tvseg_dip(normal)));
    at = put_real(at, "dip_direction", tvs_degrees(tvseg_dip_direction(normal)));
    at = put_real(at, "plane_error", tvseg_regions_plane_error(regions, r));
    if (is_shape)
        at = put_shape(at, content->result, label);
    at = tvs_put_text(at, "\"fill\":\"#");
    for (size_t k = 0; k < 3; k++)
        at = put_hex(at, content->colours[label][k]);
    return tvs_put_text(at, "\"");
}

/* GeoJSON wants outer rings to run anticlockwise on the map, so those of an overhang are turned. */
static char *put_polygon(char *at, const tvs_content *content, size_t r)
{
    const bool faces_down = tvseg_regions_plane(content->regions, r)[2] < 0;
    for (size_t ring = 0; ring < tvseg_outlines_ring_count(content->outlines, r); ring++) {
        const double *corners;
        const size_t count = tvseg_outlines_ring(content->outlines, r, ring, &corners);
        at = tvs_put_text(at, ring ? ",[" : "[");
        for (size_t i = 0; i < count; i++)
            at = tvs_put_reals(tvs_put_text(at, i ? ",[" : "["),
                               corners + 3 * (faces_down ? count - 1 - i : i), 3, ',', ']');
        at = tvs_put_text(at, "]");
    }
    return at;
}

static char *put_feature(const void *content, size_t r, char *at)
{
    at = tvs_put_text(at, r ? ",\n" : "\n");
    at = put_properties(tvs_put_text(at, "{\"type\":\"Feature\",\"properties\":{"), content, r);
    at = tvs_put_text(at, "},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[");
    return tvs_put_text(put_polygon(at, content, r), "]}}");
}

static size_t feature_bytes(const tvs_content *content, size_t r)
{
    const char *name = tvs_label_name(content, tvseg_regions_label(content->regions, r));
    size_t bytes = PROPERTY_BYTES + (name ? CHARACTER_BYTES * strlen(name) : 0);
    for (size_t ring = 0; ring < tvseg_outlines_ring_count(content->outlines, r); ring++)
        bytes += RING_BYTES + CORNER_BYTES * tvseg_outlines_ring(content->outlines, r, ring, NULL);
    return bytes;
}

void tvs_write_geojson(tvs_file *file, const tvs_content *content)
{
    tvs_rows rows = {tvseg_regions_count(content->regions), 1, put_feature, content};
    for (size_t r = 0; r < rows.count; r++) {
        const size_t bytes = feature_bytes(content, r);
        rows.max_bytes = bytes > rows.max_bytes ? bytes : rows.max_bytes;
    }
    tvs_file_print(file, "{\"type\":\"FeatureCollection\",\"features\":[");
    tvs_write_rows(file, 1, rows); /* the longest row sets the blocks, so most hold little */
    tvs_file_print(file, "\n]}\n");
}
