/* The benchmark: prints the tables of docs/performance.md. */
#include <stdio.h>
#include <string.h>

#include "tables.h"

static const struct {
    const char *name, *title;
    table *print;
} tables[] = {
    {"usual", "Against alpha expansion: usual problems", print_usual},
    {"hard", "Against alpha expansion: hard problems", print_hard},
    {"levels", "Vector kernels", print_levels},
    {"threads", "Threads", print_threads},
    {"growth", "Growth", print_growth},
    {"shuffled", "Shuffled faces", print_shuffled},
    {"heavy", "Heavy smoothing", print_heavy},
    {"automatic", "Automatic choices", print_automatic},
    {"files", "Ten million triangles, file to file", print_files},
};
enum { TABLES = sizeof tables / sizeof *tables };

static int usage(FILE *stream)
{
    fputs("usage: tools/benchmark [--fandisk FILE] [--bunny FILE] [--cad FILE] [TABLE...]\n\n"
          "Prints all tables unless some are named. The last needs 12 GB of memory.\n\n",
          stream);
    for (size_t i = 0; i < TABLES; i++)
        fprintf(stream, "  %-10s %s\n", tables[i].name, tables[i].title);
    return stream == stdout ? 0 : 2;
}

static unsigned bit_of_table(const char *name)
{
    for (unsigned i = 0; i < TABLES; i++)
        if (strcmp(name, tables[i].name) == 0)
            return 1U << i;
    return 0;
}

int main(int argc, char **argv)
{
    mesh_files files = {0};
    unsigned chosen = 0;
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--fandisk") == 0 && i + 1 < argc)
            files.fandisk = argv[++i];
        else if (strcmp(argv[i], "--bunny") == 0 && i + 1 < argc)
            files.bunny = argv[++i];
        else if (strcmp(argv[i], "--cad") == 0 && i + 1 < argc)
            files.cad = argv[++i];
        else if (bit_of_table(argv[i]))
            chosen |= bit_of_table(argv[i]);
        else
            return usage(strcmp(argv[i], "--help") == 0 ? stdout : stderr);
    }
    for (unsigned i = 0; i < TABLES; i++)
        if (!chosen || chosen >> i & 1) {
            printf("## %s\n\n", tables[i].title);
            tables[i].print(&files);
            putchar('\n');
        }
    return 0;
}
