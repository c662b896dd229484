#include "regions/polygon.h"

typedef struct ring {
    const vec3 *corners;
    size_t sides;
} ring;

static ring ring_of(const tvseg_outlines *outlines, size_t r, size_t index)
{
    const double *corners;
    const size_t count = tvseg_outlines_ring(outlines, r, index, &corners);
    return (ring){(const vec3 *)corners, count - 1};
}

static double turn(vec3 up, vec3 a, vec3 b, vec3 c)
{
    return vec3_dot(up, vec3_cross(vec3_sub(b, a), vec3_sub(c, a)));
}

static double distance_from_side(vec3 point, const vec3 *side)
{
    const vec3 way = vec3_sub(side[1], side[0]), offset = vec3_sub(point, side[0]);
    const double share = fmin(fmax(vec3_dot(offset, way) / vec3_dot(way, way), 0), 1);
    return vec3_norm(vec3_add_scaled(offset, -share, way));
}

static bool sides_meet(vec3 up, const vec3 *s, const vec3 *t)
{
    const double length = vec3_norm(vec3_sub(s[1], s[0]));
    const double first = turn(up, s[0], s[1], t[0]), second = turn(up, s[0], s[1], t[1]);
    const bool in_line = fmax(fabs(first), fabs(second)) < 1e-7 * length * length;
    return distance_from_side(t[0], s) < 1e-9 * length ||
           (!in_line && first * second < 0 &&
            turn(up, t[0], t[1], s[0]) * turn(up, t[0], t[1], s[1]) < 0);
}

/* By the sum of the angles that the sides take up. */
static long winding_number(vec3 up, ring around, vec3 point)
{
    double angle = 0;
    for (const vec3 *c = around.corners; c < around.corners + around.sides; c++)
        angle += atan2(turn(up, point, c[0], c[1]),
                       vec3_dot(vec3_sub(c[0], point), vec3_sub(c[1], point)));
    return lround(angle / (2 * M_PI));
}

/* An assertion that holds costs a system call, so those in loops are spelt out. */
static void check_apart(vec3 up, ring a, ring b)
{
    for (size_t i = 0; i < a.sides; i++)
        for (size_t j = 0; j < b.sides; j++) {
            const size_t gap = (i + a.sides - j) % a.sides;
            const bool are_joined = a.corners == b.corners && (gap <= 1 || gap == a.sides - 1);
            if (!are_joined && sides_meet(up, a.corners + i, b.corners + j))
                ck_abort_msg("the sides %zu and %zu meet", i, j);
        }
}

static double check_ring(vec3 up, vec3 centroid, double size, ring own)
{
    double area = 0, off_plane = 0;
    for (const vec3 *c = own.corners; c < own.corners + own.sides; c++) {
        area += turn(up, centroid, c[0], c[1]) / 2;
        off_plane = fmax(off_plane, fabs(vec3_dot(up, vec3_sub(*c, centroid))));
    }
    if (own.sides < 3 || vec3_norm(vec3_sub(own.corners[0], own.corners[own.sides])) != 0 ||
        !(off_plane <= 1e-7 * size))
        ck_abort_msg("a ring is open or off its plane");
    return area;
}

polygon_facts check_outline(const tvseg_regions *regions, const tvseg_outlines *outlines, size_t r)
{
    const vec3 up = vec3_load(tvseg_regions_plane(regions, r));
    const vec3 centroid = vec3_load(tvseg_regions_centroid(regions, r));
    const size_t rings = tvseg_outlines_ring_count(outlines, r);
    ck_assert_uint_gt(rings, 0);
    polygon_facts facts = {.holes = rings - 1};
    for (size_t i = 0; i < rings; i++) {
        const ring own = ring_of(outlines, r, i);
        const double area = check_ring(up, centroid, sqrt(tvseg_regions_area(regions, r)), own);
        if (i == 0 ? area <= 0 : area >= 0)
            ck_abort_msg("ring %zu runs the wrong way", i);
        facts.area += area;
        facts.corners += own.sides;
        for (size_t j = 0; j < rings; j++) {
            const ring other = ring_of(outlines, r, j);
            check_apart(up, own, other);
            if (i != j && winding_number(up, other, own.corners[0]) != (j == 0))
                ck_abort_msg("ring %zu is on the wrong side of ring %zu", i, j);
        }
    }
    return facts;
}

double distance_from_outline(const tvseg_outlines *outlines, size_t r, vec3 point)
{
    double least = INFINITY;
    for (size_t i = 0; i < tvseg_outlines_ring_count(outlines, r); i++) {
        const ring own = ring_of(outlines, r, i);
        for (size_t side = 0; side < own.sides; side++)
            least = fmin(least, distance_from_side(point, own.corners + side));
    }
    return least;
}

tvseg_outlines *find_outlines(const tvseg_regions *regions, double tolerance)
{
    tvseg_outlines *outlines;
    ASSERT_OK(tvseg_outlines_create(regions, tolerance, &outlines, &test_error));
    return outlines;
}
