#include "mesh/options.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/error.h"
#include "mesh/input.h"

tvseg_mesh_options tvs_mesh_options_or_defaults(const tvseg_mesh_options *options)
{
    const tvseg_mesh_options defaults = {
        .weld = TVSEG_WELD_AUTO, .weld_tolerance = NAN, .orient = true, .threads = 0};
    return options ? *options : defaults;
}

tvseg_status tvseg_mesh_options_create(tvseg_mesh_options **options, tvseg_error *error)
{
    TVS_REQUIRE(options, error);
    *options = malloc(sizeof **options);
    if (!*options)
        return TVS_OUT_OF_MEMORY(error);
    **options = tvs_mesh_options_or_defaults(NULL);
    return TVSEG_OK;
}

void tvseg_mesh_options_free(tvseg_mesh_options *options)
{
    free(options);
}

tvseg_status tvseg_mesh_options_set_weld(tvseg_mesh_options *options, tvseg_weld weld,
                                         tvseg_error *error)
{
    TVS_REQUIRE(options, error);
    if (weld != TVSEG_WELD_AUTO && weld != TVSEG_WELD_ALWAYS && weld != TVSEG_WELD_NEVER)
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT, "%d is not a welding mode", (int)weld);
    options->weld = weld;
    return TVSEG_OK;
}

tvseg_weld tvseg_mesh_options_weld(const tvseg_mesh_options *options)
{
    return tvs_mesh_options_or_defaults(options).weld;
}

tvseg_status tvseg_mesh_options_set_weld_tolerance(tvseg_mesh_options *options, double tolerance,
                                                   tvseg_error *error)
{
    TVS_REQUIRE(options, error);
    if (!isfinite(tolerance) || tolerance < 0)
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT,
                        "the welding tolerance must be finite and not negative");
    options->weld_tolerance = tolerance;
    return TVSEG_OK;
}

double tvseg_mesh_options_weld_tolerance(const tvseg_mesh_options *options)
{
    return tvs_mesh_options_or_defaults(options).weld_tolerance;
}

tvseg_status tvseg_mesh_options_set_orient(tvseg_mesh_options *options, bool orient,
                                           tvseg_error *error)
{
    TVS_REQUIRE(options, error);
    options->orient = orient;
    return TVSEG_OK;
}

bool tvseg_mesh_options_orient(const tvseg_mesh_options *options)
{
    return tvs_mesh_options_or_defaults(options).orient;
}

tvseg_status tvseg_mesh_options_set_threads(tvseg_mesh_options *options, int threads,
                                            tvseg_error *error)
{
    TVS_REQUIRE(options, error);
    if (threads < 0 || threads > TVSEG_MAX_THREADS)
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT,
                        "the number of threads must be from 0 to %d, not %d", TVSEG_MAX_THREADS,
                        threads);
    options->threads = threads;
    return TVSEG_OK;
}

int tvseg_mesh_options_threads(const tvseg_mesh_options *options)
{
    return tvs_mesh_options_or_defaults(options).threads;
}

tvseg_status tvseg_mesh_options_set_accept_clouds(tvseg_mesh_options *options, bool accept,
                                                  tvseg_error *error)
{
    TVS_REQUIRE(options, error);
    options->accept_clouds = accept;
    return TVSEG_OK;
}

bool tvseg_mesh_options_accept_clouds(const tvseg_mesh_options *options)
{
    return tvs_mesh_options_or_defaults(options).accept_clouds;
}

tvseg_status tvseg_mesh_options_set_viewpoint(tvseg_mesh_options *options, const double *viewpoint,
                                              tvseg_error *error)
{
    TVS_REQUIRE(options, error);
    if (viewpoint && !tvs_is_in_range(vec3_load(viewpoint)))
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT,
                        "the viewpoint's coordinates must be finite, and at most 1e50");
    options->has_viewpoint = viewpoint != NULL;
    if (viewpoint)
        memmove(options->viewpoint, viewpoint, sizeof options->viewpoint);
    return TVSEG_OK;
}

const double *tvseg_mesh_options_viewpoint(const tvseg_mesh_options *options)
{
    return options && options->has_viewpoint ? options->viewpoint : NULL;
}
