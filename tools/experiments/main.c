/* tvseg-experiments: reruns the paper's experiments and those on denoising, and prints their tables
 * as Markdown. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "experiments.h"

enum { EXIT_USAGE = 2, DEFAULT_SEEDS = 5, MOST_SCANS = 32 };
enum { TIMES = SETUP_COUNT, DENOISED, ERRORS, COST, TABLE_COUNT };

static const char usage[] =
    "usage: tvseg-experiments [--table NAME]... [--seeds N] [--scan MESH TRUTH]... FANDISK\n"
    "  FANDISK       the fandisk mesh, in any unit; the tables 'sphere' and 'cost' need none\n"
    "  --table NAME  the paper's: sphere, nonuniform, uniform or times; on denoising: denoised,\n"
    "                errors or cost (default: all seven)\n"
    "  --seeds N     the noisy meshes for each figure, from 1 to 100 (default 5)\n"
    "  --scan MESH TRUTH\n"
    "                a further row of 'errors': a scan, and its triangles on the true surface\n"
    "Cells give the mean and the standard deviation over the seeds, and the best beta is bold.\n"
    "Only 'times' uses the paper's methods. OMP_NUM_THREADS sets the threads, but not for "
    "'cost'.\n";

static const char *const table_names[TABLE_COUNT] = {
    [SPHERE] = "sphere",     [NONUNIFORM] = "nonuniform", [UNIFORM] = "uniform", [TIMES] = "times",
    [DENOISED] = "denoised", [ERRORS] = "errors",         [COST] = "cost"};

typedef struct request {
    const char *fandisk;
    unsigned tables; /* a bit for each */
    int seeds;
    scan_files scans[MOST_SCANS];
    size_t scan_count;
} request;

static _Noreturn void refuse(const char *problem, const char *argument)
{
    fprintf(stderr, "tvseg-experiments: %s%s\n%s", problem, argument, usage);
    exit(EXIT_USAGE);
}

static unsigned parse_table(const char *name)
{
    for (unsigned i = 0; i < TABLE_COUNT; i++)
        if (strcmp(name, table_names[i]) == 0)
            return 1U << i;
    refuse("there is no table named ", name);
}

static int parse_seeds(const char *text)
{
    char *end;
    const long seeds = strtol(text, &end, 10);
    if (*end != '\0' || seeds < 1 || seeds > MOST_SEEDS)
        refuse("the number of seeds cannot be ", text);
    return (int)seeds;
}

/* Gives the number of arguments that it has used. */
static int add_scan(request *r, char **paths)
{
    if (r->scan_count == MOST_SCANS)
        refuse("there are too many scans at ", paths[0]);
    r->scans[r->scan_count++] = (scan_files){paths[0], paths[1]};
    return 2;
}

static request parse(int argc, char **argv)
{
    request r = {.seeds = DEFAULT_SEEDS};
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--table") == 0 && i + 1 < argc)
            r.tables |= parse_table(argv[++i]);
        else if (strcmp(argv[i], "--seeds") == 0 && i + 1 < argc)
            r.seeds = parse_seeds(argv[++i]);
        else if (strcmp(argv[i], "--scan") == 0 && i + 2 < argc)
            i += add_scan(&r, argv + i + 1);
        else if (argv[i][0] != '-' && !r.fandisk)
            r.fandisk = argv[i];
        else
            refuse("cannot use the argument ", argv[i]);
    }
    r.tables = r.tables ? r.tables : (1U << TABLE_COUNT) - 1;
    if (!r.fandisk && r.tables & ~(1U << SPHERE | 1U << COST))
        refuse("name the fandisk's file", "");
    return r;
}

static void print_tables(request r, const tvseg_mesh *fandisk)
{
    setup setups[SETUP_COUNT] = {0};
    for (setup_id id = 0; id < SETUP_COUNT; id++) {
        if (r.tables & (1U << id | 1U << TIMES | 1U << DENOISED))
            setups[id] = setup_create(id, fandisk);
        if (r.tables & 1U << id)
            print_quality_table(&setups[id], r.seeds);
    }
    if (r.tables & 1U << TIMES)
        print_time_table(setups, r.seeds);
    if (r.tables & 1U << DENOISED)
        print_denoised_table(setups, r.seeds);
    if (r.tables & 1U << ERRORS)
        print_error_table(fandisk, r.scans, r.scan_count, r.seeds);
    if (r.tables & 1U << COST)
        print_cost_table();
    for (setup_id id = 0; id < SETUP_COUNT; id++)
        setup_free(&setups[id]);
}

int main(int argc, char **argv)
{
    setvbuf(stdout, NULL, _IOLBF, 0); /* rows show as they are done */
    if (argc == 2 && strcmp(argv[1], "--help") == 0) {
        fputs(usage, stdout);
    } else {
        const request r = parse(argc, argv);
        tvseg_mesh *fandisk = NULL;
        if (r.fandisk)
            check(tvseg_mesh_read(r.fandisk, NULL, &fandisk, &failure));
        print_tables(r, fandisk);
        tvseg_mesh_free(fandisk);
    }
    if (fflush(stdout) == 0 && !ferror(stdout))
        return EXIT_SUCCESS;
    fputs("tvseg-experiments: could not write the output\n", stderr);
    return EXIT_FAILURE;
}
