/* The paper's Tables 2 to 4, and the search for the best beta. */
#include <math.h>
#include <stdio.h>

#include "experiments.h"

/* Beta runs from an eighth of the paper's best to eight times it, in factors of sqrt(2). */
enum { STEPS_TO_DOUBLE = 2, MIDDLE = 3 * STEPS_TO_DOUBLE, BETA_COUNT = 2 * MIDDLE + 1 };

typedef struct row {
    double beta;
    sample labels_used, percent_correct, rand_index;
    const score *in_paper; /* NULL where the paper has no such row */
} row;

static void lay_out(row rows[BETA_COUNT], const published *paper)
{
    for (int i = 0; i < BETA_COUNT; i++)
        rows[i] = (row){.beta = paper->best_beta * exp2((double)(i - MIDDLE) / STEPS_TO_DOUBLE)};
    const long stride = lround(STEPS_TO_DOUBLE * log2(paper->factor));
    for (long k = 0; k < 3; k++)
        rows[MIDDLE + (k - 1) * stride].in_paper = &paper->scores[k];
}

static void sweep(row rows[BETA_COUNT], const setup *s, tvseg_model model, int seed)
{
    tvseg_mesh *mesh = setup_noisy_mesh(s, seed);
    for (row *r = rows; r < rows + BETA_COUNT; r++) {
        const score found = trial_run(s, mesh, (recipe){.model = model, .beta = r->beta}).score;
        sample_add(&r->labels_used, found.labels_used);
        sample_add(&r->percent_correct, found.percent_correct);
        sample_add(&r->rand_index, found.rand_index);
    }
    tvseg_mesh_free(mesh);
}

static void print_row(const row *r, const char *model, bool best)
{
    printf(best ? "| %s | **%.4g** |" : "| %s | %.4g |", model, r->beta);
    sample_print(&r->labels_used, 1);
    sample_print(&r->percent_correct, 1);
    sample_print(&r->rand_index, 3);
    if (r->in_paper)
        printf(" %.0f | %.1f | %.3f |\n", r->in_paper->labels_used, r->in_paper->percent_correct,
               r->in_paper->rand_index);
    else
        printf(" | | |\n");
}

static void print_model(const setup *s, tvseg_model model, int seeds)
{
    row rows[BETA_COUNT];
    lay_out(rows, model == TVSEG_MODEL_ATV ? &s->atv : &s->ltv);
    for (int seed = 1; seed <= seeds; seed++)
        sweep(rows, s, model, seed);
    const row *best = rows;
    for (const row *r = rows; r < rows + BETA_COUNT; r++)
        best = r->percent_correct.mean > best->percent_correct.mean ? r : best;
    for (const row *r = rows; r < rows + BETA_COUNT; r++)
        if (r == best || r->in_paper)
            print_row(r, model == TVSEG_MODEL_ATV ? "A-TV" : "L-TV", r == best);
}

void print_quality_table(const setup *s, int seeds)
{
    printf("### %s\n\n"
           "| Model | β | Labels used | Correct, %% | Rand index "
           "| Paper: labels | Paper: correct | Paper: Rand |\n"
           "|---|--:|--:|--:|--:|--:|--:|--:|\n",
           s->title);
    print_model(s, TVSEG_MODEL_ATV, seeds);
    print_model(s, TVSEG_MODEL_LTV, seeds);
    printf("\n");
}
