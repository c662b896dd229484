#include "denoise/kernels.h"
#include "denoise/wave.h"

enum { GRAIN = 512, SIZE_STEPS = 3 };

/* Keeps 1 / size^2 and its products within floats, however small a fragment is. */
static const float LEAST_SQUARED_SIZE = 1e-12F;

void tvs_fields_on_triangles(tvs_fields *fields, tvs_block_fn *kernel, int threads)
{
    tvs_parallel_for(threads, fields->surface->padded_triangles, GRAIN, kernel, fields);
}

void tvs_fields_on_vertices(tvs_fields *fields, tvs_block_fn *kernel, int threads)
{
    tvs_parallel_for(threads, fields->surface->padded_vertices, GRAIN, kernel, fields);
}

void tvs_fields_anchor(tvs_fields *fields, int threads)
{
    tvs_fields_on_triangles(fields, fields->descent->share, threads);
    tvs_fields_on_vertices(fields, fields->descent->anchor, threads);
}

/* A wave has several steps under way, so each finds its tables by its number. */
static tvs_tables tables_after(tvs_tables tables, size_t steps)
{
    if (steps % 2)
        tvs_tables_swap(&tables);
    return tables;
}

static void descend_band(void *context, size_t pass, tvs_block triangles, tvs_block vertices)
{
    tvs_fields fields = *(const tvs_fields *)context;
    fields.normals = tables_after(fields.normals, pass / 2);
    if (pass % 2 == 0)
        fields.descent->turn(&fields, triangles);
    else
        fields.descent->move(&fields, vertices);
}

void tvs_fields_descend(tvs_fields *fields, size_t steps, int threads)
{
    tvs_wave(fields->surface, 2 * steps, threads, descend_band, fields);
    fields->normals = tables_after(fields->normals, steps);
}

static void settle_band(void *context, size_t pass, tvs_block triangles, tvs_block vertices)
{
    const tvs_settling *job = context;
    if (pass % 2 == 0)
        job->fields->descent->pull(context, triangles);
    else
        job->fields->descent->move(job->fields, vertices);
}

void tvs_fields_settle(tvs_fields *fields, const tvs_footings *footings, size_t steps, int threads)
{
    tvs_wave(fields->surface, 2 * steps, threads, settle_band, &(tvs_settling){fields, footings});
}

/* The semi-iterative scheme whose n steps are a box filter in one dimension, and so go as far as
 * n (n + 1) / 3 plain ones. Its first step has nothing before it but the table itself. */
static void diffuse_band(void *context, size_t pass, tvs_block triangles, tvs_block vertices)
{
    (void)vertices;
    tvs_diffusion job = *(const tvs_diffusion *)context;
    job.table = tables_after(job.table, pass);
    job.momentum = (2 * (float)pass - 1) / (2 * (float)pass + 3);
    job.fields->creases->diffuse(&job, triangles);
}

void tvs_fields_diffuse(const tvs_fields *fields, tvs_tables *table, tvs_reach reach, size_t steps,
                        int threads)
{
    tvs_wave(fields->surface, steps, threads, diffuse_band,
             &(tvs_diffusion){.fields = fields, .table = *table, .reach = reach});
    *table = tables_after(*table, steps);
}

static void load_triangles(void *context, tvs_block block)
{
    const tvs_fields *fields = context;
    const tvs_surface *surface = fields->surface;
    for (size_t t = block.begin; t < block.end; t++) {
        const vec3 normal =
            t < surface->triangle_count ? tvs_surface_normal(surface, t) : (vec3){0, 0, 1};
        fields->normals.now[t] = fields->normals.before[t] = tvs_quad_of(normal);
        const double squared_size = tvs_surface_squared_size(surface, t);
        fields->scratch.now[t].x = logf(fmaxf((float)squared_size, LEAST_SQUARED_SIZE));
    }
}

static void load_sizes(void *context, tvs_block block)
{
    const tvs_fields *fields = context;
    for (size_t t = block.begin; t < block.end; t++)
        fields->couplings[tvs_chunk_of(t)].inverse_size[tvs_lane_of(t)] =
            expf(-fields->scratch.now[t].x);
}

static void load_vertices(const tvs_fields *fields, const bool *fixed)
{
    const tvs_surface *surface = fields->surface;
    for (size_t v = 0; v < surface->vertex_count; v++)
        fields->anchors[tvs_chunk_of(v)].mobile[tvs_lane_of(v)] =
            fixed && fixed[surface->vertices[v]] ? 0 : 1;
}

static tvs_tables allocate_tables(tvs_pool *pool, size_t count)
{
    tvs_tables tables;
    TVS_ALLOCATE(pool, tables.now, count);
    TVS_ALLOCATE(pool, tables.before, count);
    return tables;
}

tvseg_status tvs_fields_create(tvs_fields *fields, const tvs_surface *surface, const bool *fixed,
                               tvs_isa isa, int threads, tvs_pool *pool, tvseg_error *error)
{
    const size_t count = surface->padded_triangles;
    *fields = (tvs_fields){.surface = surface,
                           .descent = TVS_KERNELS_FOR(tvs_fit_descent, isa),
                           .creases = TVS_KERNELS_FOR(tvs_fit_creases, isa)};
    fields->normals = allocate_tables(pool, count);
    fields->diagonal = allocate_tables(pool, count);
    fields->mixed = allocate_tables(pool, count);
    fields->scratch = allocate_tables(pool, count);
    TVS_ALLOCATE(pool, fields->couplings, tvs_chunk_of(count));
    TVS_ALLOCATE(pool, fields->misfits, count);
    TVS_ALLOCATE(pool, fields->corners, tvs_corner_slot(count, 0) + 1);
    TVS_ALLOCATE(pool, fields->moves, surface->padded_vertices);
    TVS_ALLOCATE(pool, fields->anchors, tvs_chunk_of(surface->padded_vertices));
    TVS_TRY(tvs_pool_check(pool, error));
    tvs_fields_on_triangles(fields, load_triangles, threads);
    tvs_fields_diffuse(fields, &fields->scratch, TVS_ACROSS_CREASES, SIZE_STEPS, threads);
    tvs_fields_on_triangles(fields, load_sizes, threads);
    load_vertices(fields, fixed);
    return TVSEG_OK;
}

static void free_tables(tvs_pool *pool, tvs_tables *tables)
{
    tvs_pool_free(pool, tables->now);
    tvs_pool_free(pool, tables->before);
    *tables = (tvs_tables){0};
}

void tvs_fields_shed(tvs_fields *fields, tvs_pool *pool)
{
    free_tables(pool, &fields->diagonal);
    free_tables(pool, &fields->mixed);
    free_tables(pool, &fields->scratch);
    tvs_pool_free(pool, fields->normals.before);
    fields->normals.before = NULL;
}
