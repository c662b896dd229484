/* The header of a PLY file: a list of elements, each a table with a column for each property. */
#ifndef TVS_IO_READ_PLY_HEADER_H
#define TVS_IO_READ_PLY_HEADER_H

#include "io/read/binary.h"

enum { TVS_PLY_MAX_ELEMENTS = 64, TVS_PLY_MAX_PROPERTIES = 1024 };

/* The coordinates and the normal come first, and so index an array. */
typedef enum tvs_ply_role {
    TVS_PLY_X,
    TVS_PLY_Y,
    TVS_PLY_Z,
    TVS_PLY_NX,
    TVS_PLY_NY,
    TVS_PLY_NZ,
    TVS_PLY_POLYGON,
    TVS_PLY_STRIPS,
    TVS_PLY_IGNORED,
} tvs_ply_role;

/* Kept to 16 bytes, since a header lies on the stack. */
typedef struct tvs_ply_property {
    const char *name; /* in the header, where space ends it */
    tvs_number_type type;
    tvs_number_type length_type; /* of size 0 unless the property is a list */
    uint8_t role;                /* a tvs_ply_role */
} tvs_ply_property;

typedef struct tvs_ply_element {
    tvs_span name;
    uint64_t rows;
    const tvs_ply_property *properties;
    size_t property_count;
    unsigned roles; /* a bit for each role among the properties */
} tvs_ply_element;

/* Starts as {0}. */
typedef struct tvs_ply_header {
    tvs_ply_element elements[TVS_PLY_MAX_ELEMENTS];
    tvs_ply_property properties[TVS_PLY_MAX_PROPERTIES];
    size_t element_count, property_count;
    bool has_format, binary;
    uint64_t vertex_count, face_count;
    bool has_strips, has_normals;
    bool needs_doubles; /* some coordinate is not a float */
} tvs_ply_header;

static inline bool tvs_ply_has_role(const tvs_ply_element *element, tvs_ply_role role)
{
    return element->roles >> role & 1;
}

/* Reads the header, checks that the file is large enough for it, and moves to the data. */
tvseg_status tvs_ply_read_header(tvs_cursor *cursor, tvs_ply_header *header);

/* Moves to just after the last value of the next row. */
tvseg_status tvs_ply_skip_row(tvs_cursor *cursor, const tvs_ply_element *element);

#endif
