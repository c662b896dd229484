/* Bilateral steps on the normals, with the vertices following them. */
#include "denoise/fit.h"

#include <string.h>

enum { STEPS = 20 };

struct tvs_fit {
    tvs_pool pool;
    const tvseg_mesh *mesh;
    const tvs_fit_options *options;
    vec3 *normals, *sums, *positions;
    int steps;
};

tvseg_status tvs_fit_create(const tvseg_mesh *mesh, const tvs_fit_options *options, tvs_fit **fit,
                            tvseg_error *error)
{
    tvs_fit made = {.mesh = mesh, .options = options};
    TVS_ALLOCATE(&made.pool, made.normals, mesh->triangle_count);
    TVS_ALLOCATE(&made.pool, made.sums, mesh->triangle_count);
    TVS_ALLOCATE(&made.pool, made.positions, mesh->vertex_count);
    if (!TVS_ALLOCATE(&made.pool, *fit, 1) || made.pool.failed) {
        tvs_pool_release(&made.pool);
        *fit = NULL;
        return TVS_OUT_OF_MEMORY(error);
    }
    memcpy(made.normals, mesh->normals, mesh->triangle_count * sizeof *made.normals);
    memcpy(made.positions, mesh->positions, mesh->vertex_count * sizeof *made.positions);
    **fit = made;
    return TVSEG_OK;
}

void tvs_fit_free(tvs_fit *fit)
{
    if (fit)
        tvs_pool_release(&fit->pool);
}

static void filter_normals(const tvs_fit *fit)
{
    const tvseg_mesh *mesh = fit->mesh;
    memcpy(fit->sums, fit->normals, mesh->triangle_count * sizeof *fit->sums);
    for (size_t e = 0; e < mesh->edge_count; e++) {
        const uint32_t a = mesh->edges[e][0], b = mesh->edges[e][1];
        const double weight =
            fit->options->strength * exp(6 * (vec3_dot(fit->normals[a], fit->normals[b]) - 1));
        fit->sums[a] = vec3_add_scaled(fit->sums[a], weight, fit->normals[b]);
        fit->sums[b] = vec3_add_scaled(fit->sums[b], weight, fit->normals[a]);
    }
    for (size_t t = 0; t < mesh->triangle_count; t++)
        if (vec3_normalise(&fit->sums[t]))
            fit->normals[t] = fit->sums[t];
}

static void follow_normals(const tvs_fit *fit)
{
    for (size_t t = 0; t < fit->mesh->triangle_count; t++)
        for (size_t k = 0; k < 3; k++) {
            const uint32_t *corners = fit->mesh->triangles[t];
            vec3 *x = &fit->positions[corners[k]];
            const vec3 side = vec3_sub(fit->positions[corners[(k + 1) % 3]], *x);
            if (!fit->options->fixed || !fit->options->fixed[corners[k]])
                *x = vec3_add_scaled(*x, vec3_dot(fit->normals[t], side) / 6, fit->normals[t]);
        }
}

tvseg_status tvs_fit_step(tvs_fit *fit, int threads, tvseg_error *error)
{
    (void)threads;
    (void)error;
    filter_normals(fit);
    follow_normals(fit);
    fit->steps++;
    return TVSEG_OK;
}

double tvs_fit_progress(const tvs_fit *fit)
{
    return (double)fit->steps / STEPS;
}

void tvs_fit_turn_normals(const tvs_fit *fit, vec3 *normals)
{
    for (size_t t = 0; t < fit->mesh->triangle_count; t++)
        normals[t] = fit->normals[fit->mesh->hosts[t]];
}

void tvs_fit_move_vertices(const tvs_fit *fit, vec3 *positions)
{
    memcpy(positions, fit->positions, fit->mesh->vertex_count * sizeof *positions);
}
