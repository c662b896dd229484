/* The simplest kind that fits. Kinds start from each other's fits. */
#include "primitives/fit.h"

typedef struct contest {
    tvs_samples samples;
    const double *prices;
    tvs_fit best;
    double score; /* its misfit + price */
} contest;

static void enter(contest *self, tvs_fit fit)
{
    const double score = fit.misfit + self->prices[fit.surface.kind];
    if (score < self->score) {
        self->best = fit;
        self->score = score;
    }
}

/* Fits one kind from a start of any kind, unless its price alone rules it out. */
static tvs_surface try_kind(contest *self, const tvs_surface *start, tvseg_shape_kind kind)
{
    const tvs_surface recast = tvs_surface_recast(start, kind);
    if (self->prices[kind] >= self->score)
        return recast;
    const tvs_fit fit = tvs_fit_surface(&recast, self->samples, self->score - self->prices[kind]);
    enter(self, fit);
    return fit.surface;
}

/* A torus may be a cone in disguise, which no guess from the middle of a whole ring would find. */
static void try_hint(contest *self, const tvs_surface *hint)
{
    const tvs_surface fitted = try_kind(self, hint, hint->kind);
    if (hint->kind == TVSEG_SHAPE_TORUS)
        try_kind(self, &fitted, TVSEG_SHAPE_CONE);
    if (hint->kind == TVSEG_SHAPE_CONE) {
        try_kind(self, &fitted, TVSEG_SHAPE_CYLINDER);
        try_kind(self, &fitted, TVSEG_SHAPE_TORUS);
    }
}

/* A narrow ring of any kind lies close to a sphere, and then has its axis across its plane. */
static void try_ring(contest *self, vec3 axis)
{
    const tvs_surface touching = tvs_surface_touch(&self->best.surface, axis);
    const tvs_surface cone = try_kind(self, &touching, TVSEG_SHAPE_CONE);
    try_kind(self, &cone, TVSEG_SHAPE_CYLINDER);
    try_kind(self, &cone, TVSEG_SHAPE_TORUS);
}

/* Either of a torus's curvatures may be the stronger. */
static void try_guess(contest *self, vec3 plane_normal)
{
    const tvs_surface guess = tvs_guess_surface(self->samples);
    const tvs_surface cylinder = try_kind(self, &guess, TVSEG_SHAPE_CYLINDER);
    const tvs_surface tube = tvs_surface_transpose(&cylinder);
    try_kind(self, &cylinder, TVSEG_SHAPE_CONE);
    try_kind(self, &guess, TVSEG_SHAPE_SPHERE);
    if (self->best.surface.kind == TVSEG_SHAPE_SPHERE)
        try_ring(self, plane_normal);
    try_kind(self, &tube, TVSEG_SHAPE_TORUS);
    try_kind(self, &guess, TVSEG_SHAPE_TORUS);
}

tvs_fit tvs_fit_best_kind(tvs_samples samples, const double prices[TVSEG_SHAPE_FREEFORM],
                          const tvs_surface *hint)
{
    const tvs_fit plane = tvs_fit_plane(samples);
    contest self = {samples, prices, {plane.surface, INFINITY}, INFINITY};
    enter(&self, plane);
    if (hint && hint->kind != TVSEG_SHAPE_PLANE)
        try_hint(&self, hint);
    try_guess(&self, plane.surface.frame.centre);
    return self.best;
}
