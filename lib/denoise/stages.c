#include "denoise/stages.h"

#include "denoise/kernels.h"

/* Before this stage, creases are still so blurred that they would pass for curvature. */
static const int FIRST_CURVED_STAGE = 3;

tvseg_status tvs_stages_create(tvs_stages *stages, tvs_fields *fields, const tvs_plan *plan,
                               const tvs_noise *places, int threads, tvs_pool *pool,
                               tvseg_error *error)
{
    *stages = (tvs_stages){.fields = fields, .plan = *plan};
    TVS_TRY(tvs_local_create(&stages->noise, fields, &stages->plan, places, threads, pool, error));
    return tvs_detail_create(&stages->detail, &stages->noise, pool, error);
}

static void find_curvature(tvs_fields *fields, size_t steps, int threads)
{
    tvs_tables_swap(&fields->diagonal);
    tvs_tables_swap(&fields->mixed);
    tvs_fields_diffuse(fields, &fields->diagonal, TVS_UP_TO_CREASES, steps, threads);
    tvs_fields_diffuse(fields, &fields->mixed, TVS_UP_TO_CREASES, steps, threads);
    tvs_fields_on_triangles(fields, fields->creases->shrink, threads);
}

static void reweigh(tvs_fields *fields, const tvs_plan *plan, int stage, int threads)
{
    fields->stiffness = (float)tvs_plan_stiffness(plan, stage);
    fields->tie = (float)tvs_plan_tie(plan, stage);
    fields->crease_factor = (float)tvs_plan_crease_factor(plan, stage);
    fields->flat_factor = (float)tvs_plan_flat_factor(plan, stage);
    tvs_fields_on_triangles(fields, fields->creases->locate, threads);
    tvs_fields_on_triangles(fields, fields->creases->weigh, threads);
    if (stage >= FIRST_CURVED_STAGE)
        find_curvature(fields, plan->curvature_steps, threads);
    tvs_fields_on_triangles(fields, fields->creases->couple, threads);
    tvs_fields_anchor(fields, threads);
}

static void conclude(tvs_stages *stages, int stage, int threads)
{
    tvs_local_measure(&stages->noise, stage, threads);
    tvs_detail_note(&stages->detail, stage, threads);
}

double tvs_stages_step(tvs_stages *stages, int threads)
{
    enum { REWEIGH, DESCEND, CONCLUDE, STEPS_OF_A_STAGE };
    const tvs_plan *plan = &stages->plan;
    const size_t step = stages->steps % STEPS_OF_A_STAGE;
    const int stage = (int)(stages->steps / STEPS_OF_A_STAGE);
    if (step == REWEIGH)
        reweigh(stages->fields, plan, stage, threads);
    else if (step == DESCEND)
        tvs_fields_descend(stages->fields, plan->descent_steps, threads);
    else
        conclude(stages, stage, threads);
    const size_t total = STEPS_OF_A_STAGE * (size_t)plan->stage_count;
    if (++stages->steps == total)
        tvs_detail_restore(&stages->detail, threads);
    return (double)stages->steps / (double)total;
}
