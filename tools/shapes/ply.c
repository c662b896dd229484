#include <stdio.h>
#include <string.h>

#include "shapes/shape.h"

static void write_header(const shape *s, FILE *file)
{
    fprintf(file,
            "ply\nformat binary_%s_endian 1.0\nelement vertex %zu\n"
            "property double x\nproperty double y\nproperty double z\n"
            "element face %zu\nproperty list uchar uint vertex_indices\nend_header\n",
            __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? "big" : "little", s->vertex_count,
            s->triangle_count);
}

bool shape_write_ply(const shape *s, const char *path)
{
    FILE *file = fopen(path, "wb");
    if (!file)
        return false;
    write_header(s, file);
    fwrite(s->positions, sizeof *s->positions, s->vertex_count, file);
    for (size_t t = 0; t < s->triangle_count; t++) {
        unsigned char record[1 + sizeof *s->triangles] = {3};
        memcpy(record + 1, s->triangles[t], sizeof *s->triangles);
        fwrite(record, sizeof record, 1, file);
    }
    const bool written = !ferror(file);
    return fclose(file) == 0 && written;
}
