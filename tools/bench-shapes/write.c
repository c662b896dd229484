/* tvseg-spindles: writes turned parts to try `tvseg shapes` on. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bench-shapes/spindles.h"

static const char usage[] =
    "usage: tvseg-spindles even|coarse FILE.ply COUNT NOISE\n"
    "  even    has about 10,000 triangles a spindle, and coarse has slivers, as STL does\n"
    "  COUNT   of spindles, from 1 to 10000\n"
    "  NOISE   the deviation of the vertices in edge lengths, up to 10\n";

static double number_or_negative(const char *word, double most)
{
    char *end;
    const double value = strtod(word, &end);
    return end != word && *end == '\0' && value <= most ? value : -1;
}

int main(int argc, char **argv)
{
    const bool even = argc == 5 && strcmp(argv[1], "even") == 0;
    const bool known = even || (argc == 5 && strcmp(argv[1], "coarse") == 0);
    const double count = known ? number_or_negative(argv[3], 10000) : -1;
    const double noise = known ? number_or_negative(argv[4], 10) : -1;
    if (count < 1 || noise < 0) {
        fputs(usage, stderr);
        return 2;
    }
    spindles made = spindles_make((size_t)count, even ? 0.055 : SPINDLE_COARSE);
    if (noise > 0)
        shape_add_noise(&made.mesh, noise, 1);
    const bool written = shape_write_ply(&made.mesh, argv[2]);
    if (!written)
        perror(argv[2]);
    spindles_free(&made);
    return written ? EXIT_SUCCESS : EXIT_FAILURE;
}
