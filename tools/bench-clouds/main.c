/* tvseg-clouds: writes a generated scan of a cliff, or times the command on it. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <tvseg/cloud.h>

#include "bench-clouds/cliff.h"
#include "bench-clouds/table.h"

enum { EXIT_USAGE = 2 };

static int print_usage(void)
{
    fputs("usage: tvseg-clouds cliff FILE [POINTS [NOISE]]\n"
          "       tvseg-clouds time TVSEG POINTS...\n"
          "  FILE    text, or binary if it ends in .ply\n"
          "  POINTS  from 3 to 100000000 (default 200000)\n"
          "  NOISE   the deviation of each coordinate in mean spacings, up to 10 (default 0.3)\n"
          "  TVSEG   the command to time\n",
          stderr);
    return EXIT_USAGE;
}

static bool read_number(const char *word, double least, double most, double *value)
{
    char *end;
    *value = strtod(word, &end);
    return end != word && *end == '\0' && *value >= least && *value <= most;
}

static int write_cliff(const char *path, char **words, int count)
{
    double points = 200000, noise = CLIFF_USUAL_NOISE;
    if (count > 2 || (count > 0 && !read_number(words[0], 3, TVSEG_MAX_POINTS, &points)) ||
        (count > 1 && !read_number(words[1], 0, 10, &noise)))
        return print_usage();
    if (cliff_write(path, (size_t)points, noise))
        return EXIT_SUCCESS;
    perror(path);
    return EXIT_FAILURE;
}

static int print_table(const char *command, char **words, int count)
{
    table_print_head();
    for (int i = 0; i < count; i++) {
        double points;
        if (!read_number(words[i], 3, TVSEG_MAX_POINTS, &points))
            return print_usage();
        if (!table_print_row(command, (size_t)points))
            return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}

int main(int argc, char **argv)
{
    if (argc > 2 && strcmp(argv[1], "cliff") == 0)
        return write_cliff(argv[2], argv + 3, argc - 3);
    if (argc > 3 && strcmp(argv[1], "time") == 0)
        return print_table(argv[2], argv + 3, argc - 3);
    return print_usage();
}
