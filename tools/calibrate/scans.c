#include "calibrate/scans.h"

typedef enum error_kind { WHITE, BUMPS, OUTLIERS, PARTIAL, TERRACES } error_kind;

typedef struct sensor_error {
    const char *name;
    error_kind kind;
    double level, extent; /* the extent is the number of blurs, or the share of the vertices */
} sensor_error;

static const sensor_error errors[ERROR_COUNT] = {
    {"white 0.05", WHITE, 0.05, 0},   {"white 0.1", WHITE, 0.1, 0},
    {"white 0.2", WHITE, 0.2, 0},     {"white 0.35", WHITE, 0.35, 0},
    {"narrow bumps", BUMPS, 0.2, 2},  {"wide bumps", BUMPS, 0.4, 6},
    {"outliers", OUTLIERS, 0.5, 0.1}, {"partial", PARTIAL, 0.15, 0.35},
    {"rounded", TERRACES, 0.25, 0},   {"terraced", TERRACES, 0.8, 0},
};

typedef enum surface_kind { PART, POLYHEDRON, HILL, SPHERE, BLOB, PAPER_SPHERE } surface_kind;

const char *error_name(size_t error)
{
    return errors[error].name;
}

static shape polyhedron(void)
{
    shape s = shape_sphere(8);
    for (size_t i = 0; i < 5; i++)
        shape_subdivide(&s);
    return s;
}

static shape blob(uint64_t seed)
{
    shape s = shape_sphere(8000);
    shape_add_bumps(&s, 1.5, 60, seed);
    return s;
}

/* All but the depth map are turned, so that no face lies along the steps of rounded heights. */
static shape make_surface(surface_kind kind, uint64_t seed)
{
    if (kind == HILL)
        return shape_hill(100, seed);
    shape s = kind == PART         ? shape_part(16000)
              : kind == POLYHEDRON ? polyhedron()
              : kind == BLOB       ? blob(seed)
                             : shape_sphere(kind == SPHERE ? 4000 : SHAPE_PAPER_SPHERE_POINTS);
    shape_turn(&s, seed);
    return s;
}

static void add_error(shape *s, sensor_error error, double scale, uint64_t seed)
{
    if (error.kind == WHITE)
        shape_add_noise(s, error.level, seed);
    else if (error.kind == BUMPS)
        shape_add_bumps(s, error.level, (size_t)error.extent, seed);
    else if (error.kind == OUTLIERS)
        shape_add_outliers(s, error.level, error.extent, seed);
    else if (error.kind == PARTIAL)
        shape_add_partial_noise(s, error.level, error.extent, seed);
    else
        shape_round_heights(s, error.level * scale);
}

scan make_scan(size_t index)
{
    const sensor_error error = errors[index % ERROR_COUNT];
    const surface_kind surface = (surface_kind)(index / ERROR_COUNT);
    shape s = make_surface(surface, index);
    scan made = {.is_white = error.kind == WHITE,
                 .is_bumpy = error.kind == BUMPS,
                 .has_equator_labels = surface == PAPER_SPHERE,
                 .truth = shape_to_mesh(&s)};
    add_error(&s, error, tvseg_mesh_scale(made.truth), index + SCAN_COUNT);
    made.noisy = shape_into_mesh(s);
    return made;
}

void free_scan(scan *s)
{
    tvseg_mesh_free(s->noisy);
    tvseg_mesh_free(s->truth);
}
