#include <math.h>
#include <stdio.h>

#include "samples.h"

typedef struct terrain {
    double east, north, spacing, jitter;
    bool rounded;
    const char *header;
    size_t coarse;
} terrain;

#define OFF "OFF 25 16 0\n"
#define FLOAT_PLY                                                                    \
    "ply\nformat ascii 1.0\nelement vertex 25\nproperty float x\nproperty float y\n" \
    "property float z\nelement face 16\nproperty list uchar int vertex_indices\nend_header\n"

static const terrain terrains[] = {
    {497230, 5419677, 2, 0.4, true, FLOAT_PLY, 25},
    {497230, 5419677, 2, 0.4, true, OFF, 25},        /* from a program that works in floats */
    {497230, 5419677, 2, 0.4, false, FLOAT_PLY, 0},  /* with more digits than it declares */
    {497230, 5419677, 100, 0.4, true, FLOAT_PLY, 0}, /* coarse itself */
    {497230, 5419677, 0.5, 0, false, OFF, 0},        /* a grid, whose numbers happen to be floats */
    {0, 0, 2, 0.4, true, FLOAT_PLY, 0},
};

static sample terrain_file(const terrain *land)
{
    sample file = sample_of(land->header);
    char row[100];
    for (int v = 0; v < 25; v++) {
        const int across = v % 5, along = v / 5;
        const double x = land->east + land->spacing * across + land->jitter * sin(7 * v);
        const double y = land->north + land->spacing * along + land->jitter * sin(5 * v);
        snprintf(row, sizeof row, "%.4f %.4f %.2f\n", land->rounded ? (float)x : x,
                 land->rounded ? (float)y : y, 280 + sin(v));
        put_text(&file, row);
    }
    for (int face = 0; face < 16; face++) {
        const int v = face + face / 4;
        snprintf(row, sizeof row, "4 %d %d %d %d\n", v, v + 1, v + 6, v + 5);
        put_text(&file, row);
    }
    return file;
}

TEST_LOOP(only_rounding_that_blurs_is_reported, COUNT_OF(terrains))
{
    const sample file = terrain_file(&terrains[_i]);
    tvseg_mesh *mesh;
    ASSERT_OK(tvseg_mesh_read_memory(file.bytes, file.size, NULL, &mesh, &test_error));
    ck_assert_uint_eq(tvseg_mesh_finding(mesh, TVSEG_FINDING_COARSE_VERTICES), terrains[_i].coarse);
    tvseg_mesh_free(mesh);
}
