#include "bench-clouds/table.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "bench-clouds/cliff.h"
#include "core/clock.h"

enum { MOST_RUNS = 3, MOST_REPEATED_POINTS = 1000000, PATH_SIZE = 4096 };

typedef struct files {
    char cloud[PATH_SIZE + 16], labels[PATH_SIZE + 16], report[PATH_SIZE + 16];
} files;

typedef struct run {
    double seconds, read, learn, solve, write;
    double peak_bytes;
} run;

static double phase_of(const char *report, const char *key)
{
    const char *seconds = strstr(report, "\"seconds\""),
               *at = seconds ? strstr(seconds, key) : NULL;
    return at ? strtod(at + strlen(key), NULL) : NAN;
}

static bool read_phases(const char *path, run *into)
{
    char report[16384] = {0};
    FILE *file = fopen(path, "r");
    if (!file)
        return false;
    const size_t size = fread(report, 1, sizeof report - 1, file);
    fclose(file);
    into->read = phase_of(report, "\"read\":");
    into->learn = phase_of(report, "\"learn\":");
    into->solve = phase_of(report, "\"solve\":");
    into->write = phase_of(report, "\"write\":");
    return size > 0;
}

static bool run_command(const char *command, const files *paths, run *into)
{
    fflush(stdout);
    const double start = tvs_clock();
    const pid_t child = fork();
    if (child == 0) {
        if (freopen(paths->report, "w", stdout))
            execlp(command, command, "segment", paths->cloud, "--unoriented", "--quiet", "--json",
                   "-o", paths->labels, (char *)NULL);
        perror(command);
        _exit(EXIT_FAILURE);
    }
    int status;
    struct rusage usage;
    if (child < 0 || wait4(child, &status, 0, &usage) < 0 || status != 0)
        return false;
    into->seconds = tvs_clock() - start;
    into->peak_bytes = 1024.0 * (double)usage.ru_maxrss;
    return read_phases(paths->report, into);
}

static int compare_runs(const void *first, const void *second)
{
    const double a = ((const run *)first)->seconds, b = ((const run *)second)->seconds;
    return (a > b) - (a < b);
}

static bool print_median(const char *command, const files *paths, size_t points)
{
    run runs[MOST_RUNS];
    const size_t count = points <= MOST_REPEATED_POINTS ? MOST_RUNS : 1;
    for (size_t i = 0; i < count; i++)
        if (!run_command(command, paths, &runs[i]))
            return false;
    qsort(runs, count, sizeof *runs, compare_runs);
    const run *r = &runs[count / 2];
    printf("| %zu | %.2f s | %.2f s | %.2f s | %.2f s | %.2f s | %.0f |\n", points, r->read,
           r->learn, r->solve, r->write, r->seconds, r->peak_bytes / (double)points);
    return true;
}

void table_print_head(void)
{
    puts("| Points | Read, normals and graph | Learn labels | Solve | Write | File to file | "
         "Peak bytes a point |\n|--:|--:|--:|--:|--:|--:|--:|");
}

bool table_print_row(const char *command, size_t points)
{
    const char *temporary = getenv("TMPDIR");
    char folder[PATH_SIZE];
    snprintf(folder, sizeof folder, "%s/tvseg-clouds-XXXXXX", temporary ? temporary : "/tmp");
    if (!mkdtemp(folder)) {
        perror(folder);
        return false;
    }
    files paths;
    snprintf(paths.cloud, sizeof paths.cloud, "%s/cliff.xyz", folder);
    snprintf(paths.labels, sizeof paths.labels, "%s/labels.csv", folder);
    snprintf(paths.report, sizeof paths.report, "%s/report.json", folder);
    const bool done = cliff_write(paths.cloud, points, CLIFF_USUAL_NOISE) &&
                      print_median(command, &paths, points);
    if (!done)
        fprintf(stderr, "tvseg-clouds: could not time %zu points in %s\n", points, folder);
    remove(paths.cloud);
    remove(paths.labels);
    remove(paths.report);
    remove(folder);
    return done;
}
