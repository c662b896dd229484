/* How far the normals of scans are from the truth, before and after denoising. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "experiments.h"
#include "geometry/vec3.h"

enum { HILL_CELLS = 120 };

typedef enum scan_id {
    WHITE_SPHERE,
    WHITE,
    BUMPS,
    OUTLIERS,
    PARTIAL,
    TERRACES,
    ROUNDED,
    SCAN_COUNT
} scan_id;

static const char *const titles[SCAN_COUNT] = {
    [WHITE_SPHERE] = "sphere, white noise of 0.2", [WHITE] = "fandisk, white noise of 0.2",
    [BUMPS] = "subdivided fandisk, bumps of 0.25", [OUTLIERS] = "fandisk, 8% outliers of 0.5",
    [PARTIAL] = "fandisk, 0.15 on two fifths",     [TERRACES] = "depth map, rounded to 1",
    [ROUNDED] = "depth map, rounded to 0.2",
};

typedef struct row {
    sample input, filtered, fitted, moved, ratio;
} row;

double degrees_off(const tvseg_mesh *truth, const double *normals)
{
    double sum = 0;
    for (size_t t = 0; t < tvseg_mesh_triangle_count(truth); t++) {
        const vec3 a = vec3_load(tvseg_mesh_triangle_normals(truth) + 3 * t);
        const vec3 b = vec3_load(normals + 3 * t);
        sum += tvseg_mesh_triangle_areas(truth)[t] *
               atan2(vec3_norm(vec3_cross(a, b)), vec3_dot(a, b));
    }
    return sum / tvseg_mesh_area(truth) * 180 / M_PI;
}

/* Takes over both meshes. */
static void add_scan(row *r, tvseg_mesh *scan, tvseg_mesh *truth)
{
    double *normals = tuned_filter_normals(scan, truth);
    const double filtered = degrees_off(truth, normals);
    tvseg_denoiser *denoiser;
    tvseg_mesh *moved;
    check(tvseg_denoiser_create(scan, &denoiser, &failure));
    check(tvseg_denoiser_run(denoiser, NULL, NULL, &failure));
    check(tvseg_denoiser_get_normals(denoiser, normals, tvseg_mesh_triangle_count(scan), &failure));
    check(tvseg_denoiser_get_mesh(denoiser, &moved, &failure));
    sample_add(&r->input, degrees_off(truth, tvseg_mesh_triangle_normals(scan)));
    sample_add(&r->filtered, filtered);
    sample_add(&r->fitted, degrees_off(truth, normals));
    sample_add(&r->moved, degrees_off(truth, tvseg_mesh_triangle_normals(moved)));
    sample_add(&r->ratio, degrees_off(truth, normals) / filtered);
    free(normals);
    tvseg_mesh_free(moved);
    tvseg_denoiser_free(denoiser);
    tvseg_mesh_free(scan);
    tvseg_mesh_free(truth);
}

static shape true_surface(scan_id id, const tvseg_mesh *fandisk, uint64_t seed)
{
    if (id == WHITE_SPHERE)
        return shape_sphere(SHAPE_PAPER_SPHERE_POINTS);
    if (id == TERRACES || id == ROUNDED)
        return shape_hill(HILL_CELLS, seed);
    shape s = shape_from_mesh(fandisk);
    if (id == BUMPS)
        shape_subdivide(&s);
    return s;
}

static void add_errors(shape *s, scan_id id, uint64_t seed)
{
    if (id == BUMPS)
        shape_add_bumps(s, 0.25, 3, seed);
    else if (id == OUTLIERS)
        shape_add_outliers(s, 0.5, 0.08, seed);
    else if (id == PARTIAL)
        shape_add_partial_noise(s, 0.15, 0.4, seed);
    else if (id == TERRACES || id == ROUNDED)
        shape_round_heights(s, id == TERRACES ? 1 : 0.2);
    else
        shape_add_noise(s, 0.2, seed);
}

static row simulated_row(scan_id id, const tvseg_mesh *fandisk, int seeds)
{
    row r = {0};
    for (uint64_t seed = 1; seed <= (uint64_t)seeds; seed++) {
        shape s = true_surface(id, fandisk, seed);
        tvseg_mesh *truth = shape_to_mesh(&s);
        add_errors(&s, id, seed);
        add_scan(&r, shape_into_mesh(s), truth);
    }
    return r;
}

static row row_from_files(scan_files files)
{
    tvseg_mesh *scan, *truth;
    check(tvseg_mesh_read(files.scan, NULL, &scan, &failure));
    check(tvseg_mesh_read(files.truth, NULL, &truth, &failure));
    if (tvseg_mesh_triangle_count(scan) != tvseg_mesh_triangle_count(truth))
        quit("a scan and its truth must have the same triangles");
    row r = {0};
    add_scan(&r, scan, truth);
    return r;
}

static void print_row(const char *title, row r, sample *log_ratio)
{
    printf("| %s |", title);
    sample_print(&r.input, 1);
    sample_print(&r.filtered, 2);
    sample_print(&r.fitted, 2);
    sample_print(&r.moved, 2);
    printf(" %.2f |\n", r.ratio.mean);
    sample_add(log_ratio, log(r.ratio.mean));
}

void print_error_table(const tvseg_mesh *fandisk, const scan_files *files, size_t file_count,
                       int seeds)
{
    printf("### Normals\n\n"
           "| Scan | Input | Tuned filter | Fitted normals | Moved triangles | Fit ÷ filter |\n"
           "|---|--:|--:|--:|--:|--:|\n");
    sample log_ratio = {0};
    for (scan_id id = 0; id < SCAN_COUNT; id++)
        print_row(titles[id], simulated_row(id, fandisk, seeds), &log_ratio);
    for (size_t i = 0; i < file_count; i++) {
        const char *slash = strrchr(files[i].scan, '/');
        print_row(slash ? slash + 1 : files[i].scan, row_from_files(files[i]), &log_ratio);
    }
    printf("| geometric mean | | | | | %.2f |\n\n", exp(log_ratio.mean));
}
