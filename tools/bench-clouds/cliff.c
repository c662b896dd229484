/* Three sets of parallel joints cut the rock into blocks, and those in front of a slope are gone.
 */
#include "bench-clouds/cliff.h"

#include <stdio.h>

#include "shapes/build.h"

enum { SETS = 3, JOINTS = 24 };

typedef struct attitude {
    double dip, direction; /* in degrees */
} attitude;

static const attitude joint_sets[SETS] = {{15, 140}, {80, 150}, {75, 235}}, slope = {55, 190};
static const double mean_spacings[SETS] = {1.6, 2, 2.4}, half_width = 12, half_height = 6;

static vec3 pole_of(attitude plane)
{
    const double dip = plane.dip * M_PI / 180, direction = plane.direction * M_PI / 180;
    return (vec3){sin(dip) * sin(direction), sin(dip) * cos(direction), cos(dip)};
}

typedef struct rock {
    vec3 steps[SETS];             /* along the other two sets, to get 1 further along this pole */
    double offsets[SETS][JOINTS]; /* of each joint along its pole */
} rock;

static rock joint_rock(void)
{
    rock r;
    shape_random random = {1};
    for (size_t set = 0; set < SETS; set++) {
        const vec3 line = vec3_cross(pole_of(joint_sets[(set + 1) % SETS]),
                                     pole_of(joint_sets[(set + 2) % SETS]));
        r.steps[set] = vec3_scale(1 / vec3_dot(line, pole_of(joint_sets[set])), line);
        for (size_t k = 0; k < JOINTS; k++)
            r.offsets[set][k] = mean_spacings[set] *
                                ((double)k - JOINTS / 2.0 + 0.6 * shape_random_uniform(&random));
    }
    return r;
}

/* One joint of each set. It names their corner, and the block that starts there. */
typedef struct corner {
    size_t joints[SETS];
} corner;

static corner next_along(corner c, size_t set)
{
    c.joints[set % SETS]++;
    return c;
}

static vec3 position_of(const rock *r, corner c)
{
    vec3 position = {0};
    for (size_t set = 0; set < SETS; set++)
        position = vec3_add_scaled(position, r->offsets[set][c.joints[set]], r->steps[set]);
    return position;
}

static bool is_standing(const rock *r, corner block)
{
    const vec3 p = position_of(r, block);
    return vec3_dot(pole_of(slope), p) < 1.2 * sin(p.x / 2.5) * cos(p.z / 3);
}

/* Adds the face between a block and the next, if it is open to the air and in the scan. */
static void add_face(shape *faces, const rock *r, corner block, size_t set)
{
    const corner a = next_along(block, set), b = next_along(a, set + 1);
    const corner corners[] = {a, b, next_along(b, set + 2), next_along(a, set + 2)};
    const vec3 p = position_of(r, a);
    if (is_standing(r, block) == is_standing(r, a) || fabs(p.x) > half_width ||
        fabs(p.z) > half_height)
        return;
    const size_t first = faces->vertex_count;
    for (size_t k = 0; k < 4; k++)
        shape_add_vertex(faces, position_of(r, corners[k]));
    shape_add_triangle(faces, first, first + 1, first + 2);
    shape_add_triangle(faces, first, first + 2, first + 3);
}

static shape cliff_faces(void)
{
    const rock r = joint_rock();
    const size_t side = JOINTS - 1, blocks = side * side * side;
    shape faces = shape_reserve(blocks * SETS * 4, blocks * SETS * 2);
    for (size_t b = 0; b < blocks; b++)
        for (size_t set = 0; set < SETS; set++)
            add_face(&faces, &r, (corner){{b % side, b / side % side, b / side / side}}, set);
    return faces;
}

static bool write_lines(const shape *cloud, const char *path)
{
    FILE *file = fopen(path, "w");
    if (!file)
        return false;
    for (size_t i = 0; i < cloud->vertex_count; i++) {
        const vec3 p = shape_position(cloud, i);
        fprintf(file, "%.5f %.5f %.5f\n", p.x, p.y, p.z);
    }
    const bool failed = ferror(file);
    return fclose(file) == 0 && !failed;
}

bool cliff_write(const char *path, size_t points, double noise)
{
    shape faces = cliff_faces(), cloud = shape_sample(&faces, points, noise, 1, NULL);
    const char *extension = strrchr(path, '.');
    const bool written = extension && strcmp(extension, ".ply") == 0 ? shape_write_ply(&cloud, path)
                                                                     : write_lines(&cloud, path);
    shape_free(&cloud);
    shape_free(&faces);
    return written;
}
