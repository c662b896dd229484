/* The writers of results, one for each format. Failures are left in the file. */
#ifndef TVS_IO_WRITE_FORMATS_H
#define TVS_IO_WRITE_FORMATS_H

#include <tvseg/regions.h>

#include "io/write/file.h"
#include "labelset/labelset.h"
#include "mesh/mesh.h"
#include "solver/result.h"

/* A result, and as much of what follows from it as the format asked for. */
typedef struct tvs_content {
    const tvseg_result *result;
    const tvseg_mesh *mesh;
    uint32_t *region_numbers; /* of each triangle */
    uint8_t (*colours)[3];    /* of each label */
    tvseg_regions *regions;
} tvs_content;

void tvs_write_triangle_table(tvs_file *file, const tvs_content *content);
void tvs_write_assignment_table(tvs_file *file, const tvs_content *content);
void tvs_write_region_table(tvs_file *file, const tvs_content *content);
void tvs_write_ply(tvs_file *file, const tvs_content *content);
void tvs_write_binary_ply(tvs_file *file, const tvs_content *content);
void tvs_write_vtk(tvs_file *file, const tvs_content *content);

/* Writes and commits both the OBJ file and its materials. */
tvseg_status tvs_write_obj(const char *path, const tvs_content *content, tvseg_error *error);

#endif
