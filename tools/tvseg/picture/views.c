#include "views.h"

#include "load_bytes.h"
#include "message.h"
#include "paths.h"

/* In degrees: around the upward axis from the front, and above the horizon. */
typedef struct bearing {
    float azimuth, elevation;
} bearing;

typedef struct tour {
    bearing eyes[VIEW_COUNT];
    bearing lamp; /* its azimuth from the eye's, and its elevation on the eye's side */
} tour;

static const tour AROUND_A_SOLID = {
    {{-32, 26}, {52, 26}, {148, 26}, {232, 26}, {32, -38}, {212, -38}}, {-35, 42}};
static const tour AROUND_A_PLATE = {
    {{-24, 48}, {0, 90}, {156, 48}, {-24, -48}, {0, -90}, {156, -48}}, {-50, 48}};
/* A low lamp brings out the relief. */
static const tour ABOVE_A_SHEET = {{{-24, 42}, {0, 90}, {66, 42}, {156, 42}, {246, 42}, {-24, -48}},
                                   {-95, 35}};
static const tour BEFORE_A_WALL = {{{-42, 12}, {0, 4}, {42, 12}, {-12, 50}, {12, -32}, {160, 18}},
                                   {-45, 40}};

/* A sheet's mean normal is this long; a plate has this mean square of its normals along one axis.
 */
static const float SHEET_SHARE = 0.4F, PLATE_SHARE = 0.7F;

/* An upward direction that has this cosine with a coordinate axis becomes that axis. */
static const float SNAP_COSINE = 0.94F;

/* A sheet that is steeper than 45 degrees is a wall, such as a rock face. */
static const float WALL_COSINE = 0.707F;

static const vector AXES[] = {[UP_X] = {1, 0, 0}, [UP_Y] = {0, 1, 0}, [UP_Z] = {0, 0, 1}};

/* The means of n and of n n^T over the area. */
typedef struct normal_moments {
    vector mean;
    frame second;
} normal_moments;

/* A cloud counts as it is drawn, without its strays. */
static double weight_of(const scene *model, const double *areas, size_t element)
{
    return model->radii ? model->radii[element] * model->radii[element] : areas[element];
}

static normal_moments measure_normals(const scene *model)
{
    const double *areas = tvseg_mesh_element_areas(model->mesh);
    double total = 0, mean[3] = {0}, second[3][3] = {{0}};
    for (size_t e = 0; e < model->element_count; e++)
        total += weight_of(model, areas, e);
    for (size_t e = 0; e < model->element_count && total > 0; e++) {
        const vector n = model->normals[e];
        const double normal[] = {n.x, n.y, n.z}, share = weight_of(model, areas, e) / total;
        for (size_t i = 0; i < 3 && share > 0; i++) {
            mean[i] += share * normal[i];
            for (size_t j = 0; j < 3; j++)
                second[i][j] += share * normal[i] * normal[j];
        }
    }
    return (normal_moments){narrow(mean),
                            {narrow(second[0]), narrow(second[1]), narrow(second[2])}};
}

/* By power iteration, which is quick where one axis dominates, and only then does it matter. */
static vector dominant_axis(const frame *second)
{
    vector axis = {0.31F, 0.53F, 0.79F};
    for (int step = 0; step < 32; step++)
        axis = unit(mix(1, in_frame(second, axis), 0.01F, axis));
    return axis;
}

static vector snap_to_axis(vector direction)
{
    for (size_t i = UP_X; i <= UP_Z; i++)
        if (fabsf(dot(direction, AXES[i])) > SNAP_COSINE)
            return times(copysignf(1, dot(direction, AXES[i])), AXES[i]);
    return direction;
}

/* Graphics formats have y upwards by custom, and those of CAD and surveying z. */
static up_axis customary_up(const char *path)
{
    static const char *const y_up[] = {".obj", ".gltf", ".glb", ".fbx", ".x3d", ".wrl"};
    for (size_t i = 0; i < COUNT_OF(y_up); i++)
        if (has_extension(input_extension(path).text, y_up[i]))
            return UP_Y;
    return UP_Z;
}

/* x to the right, y to the front, z upwards. */
static frame stand_upright(vector up)
{
    const vector side = AXES[fabsf(up.x) < SNAP_COSINE ? UP_X : UP_Y];
    const vector right = unit(mix(1, side, -dot(side, up), up));
    return (frame){right, cross(right, up), up};
}

static frame stand_facing(vector up, vector front)
{
    const vector right = unit(cross(up, front));
    return (frame){right, cross(right, up), up};
}

/* Plates and sheets other than walls are laid flat, so that no view meets them edge on. Only where
 * z is up does a steep sheet mean a wall: terrains come in formats that have y up, too. A cloud
 * that faces down is from a depth camera, which looks along z and has y down. */
static const tour *choose_tour(const scene *model, const settings *wanted, frame *world)
{
    const normal_moments moments = measure_normals(model);
    const bool is_sheet = dot(moments.mean, moments.mean) > SHEET_SHARE * SHEET_SHARE;
    const vector across = is_sheet ? unit(moments.mean) : dominant_axis(&moments.second);
    const bool is_flat = is_sheet || dot(across, in_frame(&moments.second, across)) > PLATE_SHARE;
    const bool is_told = wanted->picture_up != UP_AUTO;
    const up_axis axis = is_told ? (up_axis)wanted->picture_up : customary_up(wanted->mesh);
    if (is_sheet && (is_told || axis == UP_Z) && fabsf(dot(AXES[axis], across)) < WALL_COSINE) {
        *world = stand_facing(AXES[axis], across);
        return &BEFORE_A_WALL;
    }
    if (is_sheet && !is_told && model->radii && across.z < -WALL_COSINE) {
        *world = stand_facing(times(-1, AXES[UP_Y]), times(-1, AXES[UP_Z]));
        return &BEFORE_A_WALL;
    }
    *world = stand_upright(is_flat && !is_told ? snap_to_axis(across) : AXES[axis]);
    if (!is_flat || fabsf(dot(world->z, across)) < SNAP_COSINE)
        return &AROUND_A_SOLID;
    return is_sheet ? &ABOVE_A_SHEET : &AROUND_A_PLATE;
}

static frame look_from(const frame *world, bearing from)
{
    const float a = from.azimuth * (float)M_PI / 180, e = from.elevation * (float)M_PI / 180;
    const vector level = mix(sinf(a), world->x, cosf(a), world->y);
    return (frame){mix(cosf(a), world->x, -sinf(a), world->y),
                   mix(sinf(e), level, -cosf(e), world->z), mix(cosf(e), level, sinf(e), world->z)};
}

static view enclose(const scene *model, frame axes, vector lamp)
{
    vector low = in_frame(&axes, model->points[0]), high = low;
    for (size_t v = 0; v < model->point_count; v++) {
        const vector p = in_frame(&axes, model->points[v]);
        const float r = model->radii ? model->radii[v] : 0;
        low = (vector){lesser(low.x, p.x - r), lesser(low.y, p.y - r), lesser(low.z, p.z - r)};
        high =
            (vector){greater(high.x, p.x + r), greater(high.y, p.y + r), greater(high.z, p.z + r)};
    }
    return (view){axes, in_frame(&axes, lamp), mix(0.5F, low, 0.5F, high), mix(-1, low, 1, high)};
}

void choose_views(const scene *model, const settings *wanted, view views[VIEW_COUNT])
{
    frame world;
    const tour *route = choose_tour(model, wanted, &world);
    for (size_t i = 0; i < VIEW_COUNT; i++) {
        const bearing eye = route->eyes[i];
        const bearing lamp = {eye.azimuth + route->lamp.azimuth,
                              copysignf(route->lamp.elevation, eye.elevation)};
        views[i] = enclose(model, look_from(&world, eye), look_from(&world, lamp).z);
    }
}
