/* The order of the work, and the way back to the mesh's own numbers. */
#include "denoise/fit.h"

#include "denoise/flats.h"
#include "denoise/stages.h"
#include "problem/instance.h"

/* Over the geometric mean of the areas. Unlike h, that does not grow with a few huge ones. */
static const double HUGE_AREA = 256;
static const size_t FEW_TRIANGLES = 200;

/* The vertices settle under ties that spread a bump over about four sides. */
static const float SETTLING_TIE = 10;
enum { SETTLING_STEPS = 32, SETTLING_PARTS = 2 };

struct tvs_fit {
    tvs_pool pool, arrays;
    const tvseg_mesh *mesh;
    const tvs_fit_options *options;
    tvs_settings settings; /* of the present step */

    size_t phase;
    int steps;     /* taken in this phase */
    bool overtime; /* a deadline has passed in this phase */
    double done;   /* of this phase, which ends at 1 */

    tvs_instance instance;
    tvs_survey survey;
    tvs_noise *places; /* by node */
    tvs_plan plan;
    tvs_surface surface;
    tvs_fields fields;
    tvs_stages stages;
    tvs_flats flats;
    tvs_footings *footings;
    bool clean;   /* so that there is nothing to do */
    bool started; /* the fields are there */
};

/* A few would outweigh all the noisy ones in the survey. Many may be the scan itself. */
static void ignore_huge_triangles(double *areas, size_t count)
{
    double exponents = 0;
    for (size_t n = 0; n < count; n++)
        exponents += logb(areas[n]);
    const double largest = HUGE_AREA * exp2(exponents / (double)count);
    size_t huge = 0;
    for (size_t n = 0; n < count; n++)
        huge += areas[n] > largest;
    for (size_t n = 0; n < count && huge <= FEW_TRIANGLES; n++)
        areas[n] = areas[n] > largest ? 0 : areas[n];
}

static tvseg_status build_graph(tvs_fit *fit, tvseg_error *error)
{
    tvs_instance *instance = &fit->instance;
    TVS_TRY(
        tvs_instance_load(instance, fit->mesh, &(tvs_overlay){0}, fit->settings.threads, error));
    ignore_huge_triangles(instance->areas, instance->graph.node_count);
    return TVSEG_OK;
}

static tvseg_status measure_noise(tvs_fit *fit, tvseg_error *error)
{
    if (!fit->places)
        TVS_ALLOCATE(&fit->pool, fit->places, fit->instance.graph.node_count);
    TVS_TRY(tvs_pool_check(&fit->pool, error));
    TVS_TRY(tvs_measure_noise(&fit->instance.problem, &fit->settings, &fit->survey, fit->places,
                              error));
    if (fit->survey.finished)
        fit->clean = !tvs_plan_for(&fit->survey, fit->options->strength, &fit->plan);
    else
        fit->done = 0;
    return TVSEG_OK;
}

static tvseg_status lay_out(tvs_fit *fit, tvseg_error *error)
{
    tvs_instance_shed(&fit->instance);
    return tvs_surface_build(&fit->surface, fit->mesh, &fit->instance.graph, fit->settings.threads,
                             &fit->arrays, error);
}

static tvseg_status start_stages(tvs_fit *fit, tvseg_error *error)
{
    const int threads = fit->settings.threads;
    TVS_ALLOCATE(&fit->arrays, fit->footings, tvs_chunk_of(fit->surface.padded_triangles));
    TVS_TRY(tvs_fields_create(&fit->fields, &fit->surface, fit->options->fixed, fit->options->isa,
                              threads, &fit->arrays, error));
    TVS_TRY(tvs_stages_create(&fit->stages, &fit->fields, &fit->plan, fit->places, threads,
                              &fit->arrays, error));
    tvs_pool_free(&fit->pool, fit->places);
    fit->places = NULL;
    fit->started = true;
    return TVSEG_OK;
}

static tvseg_status run_stages(tvs_fit *fit, tvseg_error *error)
{
    (void)error;
    fit->done = tvs_stages_step(&fit->stages, fit->settings.threads);
    if (fit->done < 1)
        return TVSEG_OK;
    tvs_fields_shed(&fit->fields, &fit->arrays); /* A-TV needs the room */
    tvs_pool_free(&fit->arrays, fit->surface.spans);
    tvs_pool_free(&fit->arrays, fit->stages.detail.gentle);
    fit->surface.spans = NULL;
    fit->stages.detail.gentle = NULL;
    return TVSEG_OK;
}

static tvseg_status propose_planes(tvs_fit *fit, tvseg_error *error)
{
    return tvs_flats_propose(&fit->flats, &fit->stages.noise, fit->settings.threads, error);
}

static tvseg_status pose_labelling(tvs_fit *fit, tvseg_error *error)
{
    return tvs_flats_pose(&fit->flats, fit->settings.threads, error);
}

static tvseg_status label_flats(tvs_fit *fit, tvseg_error *error)
{
    bool solved;
    TVS_TRY(tvs_flats_iterate(&fit->flats, &fit->settings, &solved, error));
    fit->done = solved ? 1 : fit->steps / (fit->steps + 5.0);
    return TVSEG_OK;
}

static tvseg_status adopt_planes(tvs_fit *fit, tvseg_error *error)
{
    TVS_TRY(tvs_flats_adopt(&fit->flats, &fit->settings, fit->footings, error));
    tvs_flats_release(&fit->flats);
    return TVSEG_OK;
}

/* From the input, and only the corners of triangles with some noise move. */
static void start_settling(tvs_fields *fields, const tvs_local_noise *noise, int threads)
{
    const tvs_surface *surface = fields->surface;
    fields->tie = SETTLING_TIE;
    tvs_fields_anchor(fields, threads);
    for (size_t v = 0; v < surface->padded_vertices; v++)
        fields->moves[v] = (tvs_quad){0};
    for (size_t t = 0; t < surface->triangle_count; t++)
        if (tvs_local_cleanness(noise, t) < 1)
            for (size_t k = 0; k < 3; k++)
                fields->moves[tvs_surface_corner(surface, t, k)].w = 1;
    for (size_t v = 0; v < surface->padded_vertices; v++)
        fields->anchors[tvs_chunk_of(v)].step[tvs_lane_of(v)] *= fields->moves[v].w;
    for (size_t c = 0; c < tvs_chunk_of(surface->padded_vertices); c++)
        fields->anchors[c].velocity = (tvs_vectors){0};
}

static tvseg_status settle_vertices(tvs_fit *fit, tvseg_error *error)
{
    (void)error;
    tvs_fields *fields = &fit->fields;
    if (fit->steps == 0)
        start_settling(fields, &fit->stages.noise, fit->settings.threads);
    tvs_fields_settle(fields, fit->footings, SETTLING_STEPS / SETTLING_PARTS,
                      fit->settings.threads);
    fit->done = (fit->steps + 1.0) / SETTLING_PARTS;
    return TVSEG_OK;
}

/* A step ends its phase unless it lowers `done`. */
static const struct {
    tvseg_status (*step)(tvs_fit *fit, tvseg_error *error);
    int percent; /* of the usual time */
} PHASES[] = {
    {build_graph, 2},  {measure_noise, 6},   {lay_out, 3},        {start_stages, 3},
    {run_stages, 60},  {propose_planes, 2},  {pose_labelling, 2}, {label_flats, 13},
    {adopt_planes, 3}, {settle_vertices, 6},
};

enum { PHASE_COUNT = sizeof PHASES / sizeof *PHASES };

tvseg_status tvs_fit_create(const tvseg_mesh *mesh, const tvs_fit_options *options, tvs_fit **fit,
                            tvseg_error *error)
{
    tvs_pool pool = {.lasting = true};
    if (!TVS_ALLOCATE(&pool, *fit, 1))
        return TVS_OUT_OF_MEMORY(error);
    (*fit)->pool = pool;
    (*fit)->mesh = mesh;
    (*fit)->options = options;
    return TVSEG_OK;
}

void tvs_fit_free(tvs_fit *fit)
{
    if (!fit)
        return;
    tvs_flats_release(&fit->flats);
    tvs_instance_release(&fit->instance);
    tvs_pool_release(&fit->arrays);
    tvs_pool_release(&fit->pool);
}

tvseg_status tvs_fit_step(tvs_fit *fit, const tvs_settings *settings, tvseg_error *error)
{
    const double before = fit->done;
    fit->settings = *settings;
    fit->settings.isa = fit->options->isa;
    if (fit->overtime) /* work that must start again would never end under a short time limit */
        fit->settings.deadline.end = 0;
    fit->done = 1;
    const tvseg_status status = PHASES[fit->phase].step(fit, error);
    if (status != TVSEG_OK) {
        fit->done = before;
    } else if (fit->done < 1) {
        fit->steps++;
        fit->overtime |= tvs_deadline_passed(&settings->deadline);
    } else {
        fit->phase = fit->clean ? PHASE_COUNT : fit->phase + 1;
        fit->done = fit->steps = 0;
        fit->overtime = false;
    }
    return status;
}

double tvs_fit_progress(const tvs_fit *fit)
{
    double percent = fit->phase < PHASE_COUNT ? fit->done * PHASES[fit->phase].percent : 0;
    for (size_t i = 0; i < fit->phase; i++)
        percent += PHASES[i].percent;
    return percent / 100;
}

tvs_noise tvs_fit_noise(const tvs_fit *fit)
{
    return fit->started ? fit->survey.noise : (tvs_noise){0};
}

void tvs_fit_turn_normals(const tvs_fit *fit, vec3 *normals)
{
    for (size_t t = 0; fit->started && t < fit->mesh->triangle_count; t++) {
        const uint32_t node = fit->instance.graph.nodes[tvs_mesh_original(fit->mesh, (uint32_t)t)];
        normals[t] = vec3_unit(vec3_of_quad(fit->fields.normals.now[fit->surface.triangles[node]]));
    }
}

void tvs_fit_move_vertices(const tvs_fit *fit, vec3 *positions)
{
    for (size_t v = 0; fit->started && v < fit->surface.vertex_count; v++) {
        vec3 *position = &positions[fit->surface.vertices[v]];
        *position =
            vec3_add_scaled(*position, fit->mesh->scale, vec3_of_quad(fit->fields.moves[v]));
    }
}
