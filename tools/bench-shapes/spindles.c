#include "bench-shapes/spindles.h"

#include <math.h>
#include <stdlib.h>

enum { COARSE_SEGMENTS = 24, COARSE_ARC_STEPS = 6 };

static const double PI = 3.14159265358979323846, SPACING = 3;

const tvseg_shape_kind spindle_kinds[SPINDLE_FACES] = {
    TVSEG_SHAPE_PLANE, TVSEG_SHAPE_CONE,     TVSEG_SHAPE_CYLINDER, TVSEG_SHAPE_PLANE,
    TVSEG_SHAPE_TORUS, TVSEG_SHAPE_CYLINDER, TVSEG_SHAPE_SPHERE,
};

/* A point of the profile. */
typedef struct place {
    double r, z;
} place;

/* A circle of vertices, or a single one on the axis. */
typedef struct ring {
    size_t first, count;
} ring;

/* Only counts while the mesh has no arrays. */
typedef struct lathe {
    spindles made;
    size_t vertices, triangles;
    double edge, x, y, size;
    ring last;
} lathe;

static place between(place a, place b, double t)
{
    return (place){a.r + t * (b.r - a.r), a.z + t * (b.z - a.z)};
}

/* From t = 0 to 1 along a face. */
static place profile(size_t face, double t)
{
    const double r = SPINDLE_FLANGE_RADIUS, h = SPINDLE_FLANGE_HEIGHT, c = SPINDLE_CHAMFER;
    const double f = SPINDLE_FILLET_RADIUS, s = SPINDLE_SHAFT_RADIUS;
    const double top = h + f + SPINDLE_SHAFT_LENGTH, sine = sin(t * PI / 2);
    const double cosine = t < 1 ? cos(t * PI / 2) : 0;
    const place ends[] = {{0, 0}, {r - c, 0}, {r, c}, {r, h}, {s + f, h}, {s, h + f}, {s, top}};
    if (spindle_kinds[face] == TVSEG_SHAPE_TORUS)
        return (place){s + f - f * sine, h + f - f * cosine};
    if (spindle_kinds[face] == TVSEG_SHAPE_SPHERE)
        return (place){s * cosine, top + s * sine};
    return between(ends[face], ends[face + 1], t);
}

static ring add_ring(lathe *self, place at)
{
    const double even = self->edge > 0 ? round(2 * PI * at.r / self->edge) : COARSE_SEGMENTS;
    const ring added = {self->vertices, at.r > 0 ? (size_t)fmax(3, even) : 1};
    for (size_t i = 0; i < added.count && self->made.faces; i++) {
        const double angle = 2 * PI * (double)i / (double)added.count;
        double *position = self->made.mesh.positions[added.first + i];
        position[0] = self->x + self->size * at.r * cos(angle);
        position[1] = self->y + self->size * at.r * sin(angle);
        position[2] = self->size * at.z;
    }
    self->vertices += added.count;
    return added;
}

static uint32_t vertex_of(ring circle, size_t step)
{
    return (uint32_t)(circle.first + step % circle.count);
}

/* Each triangle takes the next side of the ring that lags behind. */
static void join_rings(lathe *self, ring low, ring high, uint32_t face)
{
    const size_t low_sides = low.count > 1 ? low.count : 0;
    const size_t high_sides = high.count > 1 ? high.count : 0;
    for (size_t i = 0, j = 0; i < low_sides || j < high_sides; self->triangles++) {
        const bool below = j == high_sides ||
                           (i < low_sides && (2 * i + 1) * high_sides < (2 * j + 1) * low_sides);
        const uint32_t a = vertex_of(low, i), c = vertex_of(high, j);
        const uint32_t b = below ? vertex_of(low, ++i) : vertex_of(high, ++j);
        if (self->made.faces) {
            uint32_t *corners = self->made.mesh.triangles[self->triangles];
            corners[0] = a, corners[1] = b, corners[2] = c;
            self->made.faces[self->triangles] = face;
        }
    }
}

static size_t steps_along(const lathe *self, size_t face)
{
    const place a = profile(face, 0), b = profile(face, 0.5);
    if (self->edge > 0)
        return (size_t)ceil(2.2 * hypot(b.r - a.r, b.z - a.z) / self->edge);
    return spindle_kinds[face] >= TVSEG_SHAPE_SPHERE ? COARSE_ARC_STEPS : 1;
}

static void turn_all(lathe *self, size_t count)
{
    const size_t columns = (size_t)ceil(sqrt((double)count));
    for (size_t spindle = 0; spindle < count; spindle++) {
        const size_t row = spindle / columns;
        self->x = SPACING * (double)(spindle % columns);
        self->y = SPACING * (double)row;
        self->size = 1 + 0.2 * fmod(0.618 * (double)spindle, 1);
        self->last = add_ring(self, profile(0, 0));
        for (size_t face = 0; face < SPINDLE_FACES; face++) {
            const size_t steps = steps_along(self, face);
            for (size_t step = 1; step <= steps; step++) {
                const ring next = add_ring(self, profile(face, (double)step / (double)steps));
                join_rings(self, self->last, next, (uint32_t)(spindle * SPINDLE_FACES + face));
                self->last = next;
            }
        }
    }
}

spindles spindles_make(size_t count, double edge)
{
    lathe counter = {.edge = edge};
    turn_all(&counter, count);
    lathe self = {
        .made = {shape_allocate(counter.vertices, counter.triangles),
                 calloc(counter.triangles + 1, sizeof *self.made.faces)},
        .edge = edge,
    };
    if (!self.made.faces)
        abort();
    turn_all(&self, count);
    return self.made;
}

void spindles_free(spindles *made)
{
    shape_free(&made->mesh);
    free(made->faces);
}
