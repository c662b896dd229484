#include "placement.h"

#include <stdlib.h>

/* The bulk of a cloud leaves out this share of its points at either end of each axis. Points are
 * drawn up to MARGIN times the bulk's size beyond it. */
static const double TAIL = 0.01, MARGIN = 0.25;

/* A disc reaches this share of the way to its furthest neighbour, which closes the gaps of a square
 * grid with some to spare. */
static const float REACH = 0.8F;

/* The bounds of its radius in spacings, the root of its area. The least gives it that area. With
 * the greatest, r, random points leave a share exp(-pi r^2) of the surface open: 1 in 25,000. */
static const double LEAST_RADIUS = 0.56, GREATEST_RADIUS = 1.8;

/* A stray point stands for much area. Its disc is no larger than that of this quantile. */
static const double LARGEST_DISC = 0.98;

enum { SAMPLED_POINTS = 2048 };

typedef struct box {
    double low[3], high[3];
} box;

static const box EMPTY_BOX = {{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};

static void box_include(box *bounds, const double *position)
{
    for (size_t k = 0; k < 3; k++) {
        bounds->low[k] = position[k] < bounds->low[k] ? position[k] : bounds->low[k];
        bounds->high[k] = position[k] > bounds->high[k] ? position[k] : bounds->high[k];
    }
}

static double box_size(const box *bounds)
{
    double longest = 0;
    for (size_t k = 0; k < 3; k++)
        longest = fmax(longest, bounds->high[k] - bounds->low[k]);
    return longest > 0 ? longest : 1;
}

static bool is_near(const box *bounds, double margin, const double *position)
{
    for (size_t k = 0; k < 3; k++)
        if (position[k] < bounds->low[k] - margin || position[k] > bounds->high[k] + margin)
            return false;
    return true;
}

static vector place(const box *bounds, double size, const double *position)
{
    double point[3];
    for (size_t k = 0; k < 3; k++)
        point[k] = (position[k] - (bounds->low[k] / 2 + bounds->high[k] / 2)) / size;
    return narrow(point);
}

double place_mesh(scene *model)
{
    const double(*positions)[3] = (const double(*)[3])tvseg_mesh_positions(model->mesh);
    box bounds = EMPTY_BOX;
    for (size_t i = 0; i < 3 * model->element_count; i++)
        box_include(&bounds, positions[model->corners[i]]);
    const double size = box_size(&bounds);
    for (size_t i = 0; i < 3 * model->element_count; i++)
        model->points[model->corners[i]] = place(&bounds, size, positions[model->corners[i]]);
    return size;
}

static int ascending(const void *first, const void *second)
{
    const double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

/* Of values[stride p], over an even sample of the points p that have area. */
static double quantile(const scene *model, const double *values, size_t stride, double share)
{
    const double *areas = tvseg_mesh_element_areas(model->mesh);
    size_t total = 0, count = 0;
    for (size_t p = 0; p < model->point_count; p++)
        total += areas[p] > 0;
    double sample[SAMPLED_POINTS] = {0};
    const size_t step = total / SAMPLED_POINTS + 1;
    for (size_t p = 0, seen = 0; p < model->point_count; p++)
        if (areas[p] > 0 && seen++ % step == 0)
            sample[count++] = values[stride * p];
    qsort(sample, count, sizeof *sample, ascending);
    return sample[(size_t)(share * (double)count)];
}

static void reach_neighbours(scene *model)
{
    const uint32_t *ends = tvseg_mesh_edge_vertices(model->mesh);
    for (size_t e = 0; e < tvseg_mesh_edge_count(model->mesh); e++, ends += 2) {
        const float reach =
            REACH * length(mix(1, model->points[ends[0]], -1, model->points[ends[1]]));
        for (size_t k = 0; k < 2; k++)
            model->radii[ends[k]] = greater(model->radii[ends[k]], reach);
    }
}

double place_cloud(scene *model)
{
    const double *positions = tvseg_mesh_positions(model->mesh);
    const double *areas = tvseg_mesh_element_areas(model->mesh);
    box bulk, bounds = EMPTY_BOX;
    for (size_t k = 0; k < 3; k++) {
        bulk.low[k] = quantile(model, positions + k, 3, TAIL);
        bulk.high[k] = quantile(model, positions + k, 3, 1 - TAIL);
    }
    const double margin = MARGIN * box_size(&bulk);
    for (size_t p = 0; p < model->point_count; p++)
        if (areas[p] > 0 && is_near(&bulk, margin, positions + 3 * p))
            box_include(&bounds, positions + 3 * p);
    const double size = box_size(&bounds), largest = quantile(model, areas, 1, LARGEST_DISC);
    for (size_t p = 0; p < model->point_count; p++)
        if (areas[p] > 0 && is_near(&bounds, 0, positions + 3 * p))
            model->points[p] = place(&bounds, size, positions + 3 * p);
    reach_neighbours(model);
    for (size_t p = 0; p < model->point_count; p++) {
        const bool is_drawn = areas[p] > 0 && is_near(&bounds, 0, positions + 3 * p);
        const double spacing = is_drawn ? sqrt(fmin(areas[p], largest)) / size : 0;
        model->radii[p] =
            (float)fmin(fmax(model->radii[p], LEAST_RADIUS * spacing), GREATEST_RADIUS * spacing);
    }
    return size;
}
