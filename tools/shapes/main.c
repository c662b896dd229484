/* tvseg-shape: writes a generated mesh to try the library on. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "shapes/build.h"

enum { EXIT_USAGE = 2, FEWEST_TRIANGLES = 12 };

static const char usage[] =
    "usage: tvseg-shape part|sphere|box|scan FILE.ply [TRIANGLES [NOISE [SEED]]]\n"
    "  scan       is the part with a depth sensor's errors: bumps, terraces, outliers and holes\n"
    "  TRIANGLES  roughly how many, from 12 to 500000000 (default 20000)\n"
    "  NOISE      the deviation of the vertices in edge lengths, up to 10 (default 0.1)\n"
    "  SEED       of the noise (default 1)\n";

/* Leaves the value as it is if the argument is absent. */
static bool read_number(int argc, char **argv, int index, double least, double most, double *value)
{
    if (index >= argc)
        return true;
    char *end;
    *value = strtod(argv[index], &end);
    return end != argv[index] && *end == '\0' && *value >= least && *value <= most;
}

static bool generate(const char *name, double triangles, shape *s)
{
    if (strcmp(name, "part") == 0 || strcmp(name, "scan") == 0)
        *s = shape_part((size_t)triangles);
    else if (strcmp(name, "sphere") == 0)
        *s = shape_sphere((size_t)triangles / 2 + 2);
    else if (strcmp(name, "box") == 0)
        *s = shape_box((size_t)round(sqrt(triangles / 12)));
    else
        return false;
    return true;
}

static void add_sensor_errors(shape *s, double level, uint64_t seed)
{
    const double scale = shape_scale(s);
    shape_add_bumps(s, level, 2, seed);
    shape_round_heights(s, 2 * level * scale);
    shape_add_outliers(s, 3 * level, 0.01, seed + 1);
    shape_punch_holes(s, s->triangle_count / 1000, seed + 2);
}

int main(int argc, char **argv)
{
    double triangles = 20000, noise = 0.1, seed = 1;
    shape s;
    if (argc < 3 || argc > 6 ||
        !read_number(argc, argv, 3, FEWEST_TRIANGLES, TVSEG_MAX_TRIANGLES, &triangles) ||
        !read_number(argc, argv, 4, 0, 10, &noise) ||
        !read_number(argc, argv, 5, 0, 0x1p53, &seed) || !generate(argv[1], triangles, &s)) {
        fputs(usage, stderr);
        return EXIT_USAGE;
    }
    if (noise > 0 && strcmp(argv[1], "scan") == 0)
        add_sensor_errors(&s, noise, (uint64_t)seed);
    else if (noise > 0)
        shape_add_noise(&s, noise, (uint64_t)seed);
    const bool written = shape_write_ply(&s, argv[2]);
    if (!written)
        perror(argv[2]);
    shape_free(&s);
    return written ? EXIT_SUCCESS : EXIT_FAILURE;
}
