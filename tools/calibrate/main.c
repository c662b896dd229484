/* tvseg-calibrate: fits the constants of lib/noise/noise.c and lib/tuning/beta.c again, on
 * generated scans, and prints how much the present ones lose. It takes a few minutes. */
#include <stdio.h>

#include "calibrate/curves.h"
#include "tuning/beta.h"

enum { MODEL_COUNT = 2 };

static const tvseg_model models[MODEL_COUNT] = {TVSEG_MODEL_ATV, TVSEG_MODEL_LTV};

typedef struct geometric_mean {
    double logarithms, count;
} geometric_mean;

typedef struct study {
    curve curves[MODEL_COUNT][SCAN_COUNT];
    geometric_mean strength_factor, height_factor, white_height;
} study;

static void add_to(geometric_mean *mean, double value)
{
    mean->logarithms += log(value);
    mean->count++;
}

static double value_of(geometric_mean mean)
{
    return exp(mean.logarithms / mean.count);
}

/* The root mean square of the vertices' distances from the true surface, in h. */
static double true_height(const scan *s)
{
    double sum = 0;
    for (size_t t = 0; t < s->truth->triangle_count; t++)
        for (size_t k = 0; k < 3; k++) {
            const vec3 shift = vec3_sub(s->noisy->positions[s->noisy->triangles[t][k]],
                                        s->truth->positions[s->truth->triangles[t][k]]);
            sum += s->truth->areas[t] / 3 * pow(vec3_dot(shift, s->truth->normals[t]), 2);
        }
    return sqrt(sum / s->truth->area) / s->noisy->scale;
}

static double true_strength(const scan *s)
{
    double sum = 0;
    for (size_t t = 0; t < s->truth->triangle_count; t++)
        sum += s->truth->areas[t] * tvs_sphere_distance(s->truth->normals[t], s->noisy->normals[t]);
    return sum / s->truth->area;
}

static void add_scan(study *job, size_t index)
{
    scan s = make_scan(index);
    for (size_t m = 0; m < MODEL_COUNT; m++)
        job->curves[m][index] = measure_curve(&s, models[m]);
    const tvs_survey *survey = &job->curves[0][index].survey;
    if (s.is_white || s.is_bumpy)
        add_to(&job->height_factor, true_height(&s) / survey->height);
    if (s.is_white) {
        add_to(&job->strength_factor, true_strength(&s) / survey->noise.strength);
        add_to(&job->white_height, survey->height / survey->noise.strength);
    }
    free_scan(&s);
}

static double loss_of(const curve *c, tvseg_model model, tvs_beta_law law, double factor)
{
    return curve_loss(c, factor * tvs_beta_by_law(&c->survey, model, law));
}

/* The mean loss. Taking it on either side of the law's beta too keeps that away from cliffs. */
static double misfit(const curve *curves, tvseg_model model, tvs_beta_law law)
{
    enum { FACTORS = 3 };
    static const double factors[FACTORS] = {0.8, 1, 1.25};
    double sum = 0;
    for (size_t i = 0; i < SCAN_COUNT; i++)
        for (size_t k = 0; k < FACTORS; k++)
            sum += loss_of(&curves[i], model, law, factors[k]);
    return sum / (FACTORS * SCAN_COUNT);
}

/* Pattern search: tries the constants up and down by a factor, in all combinations. */
static bool improve(const curve *curves, tvseg_model model, double step, tvs_beta_law *law)
{
    const tvs_beta_law start = *law;
    bool improved = false;
    for (int i = -1; i <= 1; i++)
        for (int j = -1; j <= 1; j++)
            for (int k = -1; k <= 1; k++) {
                const tvs_beta_law tried = {start.per_width * pow(step, i),
                                            start.half_strength * pow(step, j),
                                            start.round_curvature * pow(step, k)};
                if (misfit(curves, model, tried) < misfit(curves, model, *law)) {
                    *law = tried;
                    improved = true;
                }
            }
    return improved;
}

static void print_law(const char *name, const curve *curves, tvseg_model model)
{
    const tvs_beta_law present = tvs_fitted_law(model);
    tvs_beta_law law = present;
    for (int halvings = 0; halvings < 5; halvings++)
        while (improve(curves, model, pow(1.4, pow(0.5, halvings)), &law))
            ;
    printf("%s: {%.2f, %.3f, %.3f} loses %.2f, and the present {%.2f, %.3f, %.3f} %.2f\n", name,
           law.per_width, law.half_strength, law.round_curvature, misfit(curves, model, law),
           present.per_width, present.half_strength, present.round_curvature,
           misfit(curves, model, present));
}

static void print_losses(const study *job)
{
    puts("| Error (sizes in h) | A-TV, mean | worst | L-TV, mean | worst |\n|---|--:|--:|--:|--:|");
    for (size_t e = 0; e < ERROR_COUNT; e++) {
        printf("| %s |", error_name(e));
        for (size_t m = 0; m < MODEL_COUNT; m++) {
            double sum = 0, worst = 0;
            for (size_t i = e; i < SCAN_COUNT; i += ERROR_COUNT) {
                const double loss =
                    loss_of(&job->curves[m][i], models[m], tvs_fitted_law(models[m]), 1);
                sum += loss;
                worst = fmax(worst, loss);
            }
            printf(" %.1f | %.1f |", sum / SURFACE_COUNT, worst);
        }
        putchar('\n');
    }
}

int main(void)
{
    static study job;
    for (size_t i = 0; i < SCAN_COUNT; i++) {
        fprintf(stderr, "scan %zu of %d\r", i + 1, SCAN_COUNT);
        add_scan(&job, i);
    }
    print_losses(&job);
    printf("\nmultiply STRENGTH_PER_OVERHANG by %.2f and HEIGHT_PER_PULL by %.2f\n",
           value_of(job.strength_factor), value_of(job.height_factor));
    printf("as they are, WHITE_HEIGHT_PER_STRENGTH is %.2f\n", value_of(job.white_height));
    print_law("A-TV", job.curves[0], TVSEG_MODEL_ATV);
    print_law("L-TV", job.curves[1], TVSEG_MODEL_LTV);
    return 0;
}
