/* The tables against alpha expansion, on one thread each. */
#include <math.h>
#include <stdio.h>

#include "tables.h"

enum { USUAL_REPEATS = 9, HARD_REPEATS = 3, BUNNY_TRIANGLES = 69451 };

static const char HEADINGS[] = "| Mesh | Triangles | Labels | Smoothness | Expansion | A-TV | Gain "
                               "| Energy ÷ expansion's | Certified gap |";

static trial with(trial what, size_t labels, double smoothness)
{
    what.model = TVSEG_MODEL_ATV;
    what.labels = labels;
    what.smoothness = smoothness;
    return what;
}

static trial bunny(const mesh_files *files)
{
    return files->bunny
               ? (trial){.name = "bunny", .path = files->bunny}
               : (trial){.name = "part, less noise", .triangles = BUNNY_TRIANGLES, .noise = 0.05};
}

/* Prints a row's cells for A-TV, and for L-TV if it is given. Returns the logarithm of A-TV's gain.
 */
static double compare(trial atv, const trial *ltv, size_t repeats)
{
    contender all[] = {{.how = time_expansion, .what = atv},
                       {.how = time_solve, .what = atv},
                       {.how = time_solve, .what = ltv ? *ltv : atv}};
    for (size_t i = 0; i < sizeof all / sizeof *all; i++)
        all[i].what.threads = 1;
    measure_in_turns(all, ltv ? 3 : 2, repeats);
    const figures peer = all[0].median, own = all[1].median;
    printf("| %s | %zu | %zu | %g | %.1f ms | %.1f ms | %.1f× | %.5f | %.0e |", atv.name,
           own.triangles, atv.labels, atv.smoothness, 1e3 * peer.seconds, 1e3 * own.seconds,
           peer.seconds / own.seconds, own.energy / peer.energy, own.gap);
    if (ltv)
        printf(" %.1f ms | %.1f× |", 1e3 * all[2].median.seconds,
               peer.seconds / all[2].median.seconds);
    return log(peer.seconds / own.seconds);
}

static void print_mean(double logarithms, size_t count)
{
    printf("\nA-TV's gain in the geometric mean: %.1f×.\n", exp(logarithms / (double)count));
}

void print_usual(const mesh_files *files)
{
    printf("%s L-TV | Gain |\n|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|\n", HEADINGS);
    const trial atv[] = {noisy_sphere(TVSEG_MODEL_ATV), noisy_fandisk(files, TVSEG_MODEL_ATV),
                         with(bunny(files), 6, 0.5), with(bunny(files), 50, 0.14)};
    const trial ltv[] = {noisy_sphere(TVSEG_MODEL_LTV), noisy_fandisk(files, TVSEG_MODEL_LTV)};
    const size_t count = sizeof atv / sizeof *atv;
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        const bool both = i < sizeof ltv / sizeof *ltv;
        sum += compare(atv[i], both ? &ltv[i] : NULL, USUAL_REPEATS);
        puts(both ? "" : " | |");
    }
    print_mean(sum, count);
}

void print_hard(const mesh_files *files)
{
    printf("%s\n|---|--:|--:|--:|--:|--:|--:|--:|--:|\n", HEADINGS);
    const trial sphere = noisy_sphere(TVSEG_MODEL_ATV),
                fandisk = noisy_fandisk(files, TVSEG_MODEL_ATV),
                cad = {.name = "CAD export", .path = files->cad};
    const trial problems[] = {
        with(bunny(files), 6, 10), with(bunny(files), 6, 50), with(fandisk, 6, 10),
        with(bunny(files), 2, 2),  with(bunny(files), 2, 10), with(sphere, 500, 0.1),
        with(fandisk, 500, 0.14),  with(cad, 6, 0.5),         with(cad, 6, 2),
    };
    const size_t count = sizeof problems / sizeof *problems - (files->cad ? 0 : 2);
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += compare(problems[i], NULL, HARD_REPEATS);
        putchar('\n');
    }
    print_mean(sum, count);
}
