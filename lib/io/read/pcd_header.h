/* The header of a PCD file, the Point Cloud Library's format: the fields of a point, and more. */
#ifndef TVS_IO_READ_PCD_HEADER_H
#define TVS_IO_READ_PCD_HEADER_H

#include "io/read/binary.h"

enum { TVS_PCD_MAX_FIELDS = 256, TVS_PCD_MAX_FIELD_COUNT = 65535 };

typedef enum tvs_pcd_encoding { TVS_PCD_TEXT, TVS_PCD_BINARY, TVS_PCD_COMPRESSED } tvs_pcd_encoding;

typedef struct tvs_pcd_field {
    int value; /* which of a point's values it holds, or -1 */
    tvs_number_type type;
    size_t count; /* of numbers */
} tvs_pcd_field;

/* Starts as {0}. */
typedef struct tvs_pcd_header {
    tvs_pcd_field fields[TVS_PCD_MAX_FIELDS];
    size_t field_count;
    uint64_t width, height, points;
    bool has_points;
    double viewpoint[7]; /* the sensor's position, and its rotation as w, x, y and z */
    tvs_pcd_encoding encoding;
} tvs_pcd_header;

/* Reads the header, and moves to the data. */
tvseg_status tvs_pcd_read_header(tvs_cursor *cursor, tvs_pcd_header *header);

#endif
