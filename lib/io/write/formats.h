/* The writers, one for each format. Failures are left in the file. */
#ifndef TVS_IO_WRITE_FORMATS_H
#define TVS_IO_WRITE_FORMATS_H

#include <tvseg/regions.h>
#include <tvseg/shapes.h>

#include "io/write/file.h"
#include "io/write/palette.h"
#include "labelset/labelset.h"
#include "mesh/mesh.h"
#include "solver/result.h"

/* A mesh or cloud, its result, and as much of what follows from them as the format asked for. */
typedef struct tvs_content {
    const tvseg_mesh *mesh;
    const tvseg_result *result; /* NULL for a bare mesh */
    uint32_t *region_numbers;   /* of each element */
    uint8_t (*colours)[3];      /* of each label */
    tvseg_regions *regions;
    tvseg_outlines *outlines;
} tvs_content;

static inline const uint8_t *tvs_label_colour(const tvs_content *content, uint32_t label)
{
    return label == TVSEG_NO_LABEL ? TVS_NO_LABEL_COLOUR : content->colours[label];
}

static inline bool tvs_has_shapes(const tvs_content *content)
{
    return !content->result->labelset;
}

/* A label's name or a shape's kind, or NULL. */
static inline const char *tvs_label_name(const tvs_content *content, uint32_t label)
{
    if (tvs_has_shapes(content))
        return tvseg_shape_kind_name(tvseg_result_shape_kind(content->result, label));
    return tvseg_labelset_name(content->result->labelset, label);
}

/* The normal that gives a region its dip: that of its plane, but NULL for a curved shape. */
static inline const double *tvs_dipping_normal(const tvs_content *content, size_t region)
{
    if (!tvs_has_shapes(content))
        return tvseg_regions_plane(content->regions, region);
    const uint32_t shape = tvseg_regions_label(content->regions, region);
    const bool is_plane = tvseg_result_shape_kind(content->result, shape) == TVSEG_SHAPE_PLANE;
    return is_plane ? tvseg_result_shape_axis(content->result, shape) : NULL;
}

/* Files give dips in degrees. A bearing that rounds to 360 is 0. */
static inline double tvs_degrees(double radians)
{
    return fmod(radians * (180 / M_PI), 360);
}

typedef void tvs_writer(tvs_file *file, const tvs_content *content);

tvs_writer tvs_write_element_table, tvs_write_label_lines, tvs_write_assignment_table;
tvs_writer tvs_write_region_table, tvs_write_shape_table, tvs_write_geojson;
tvs_writer tvs_write_ply, tvs_write_binary_ply;
tvs_writer tvs_write_vertex_colour_ply, tvs_write_binary_vertex_colour_ply;
tvs_writer tvs_write_vtk, tvs_write_bare_obj;

/* Writes and commits both the OBJ file and its materials. */
tvseg_status tvs_write_obj(const char *path, const tvs_content *content, tvseg_error *error);

#endif
