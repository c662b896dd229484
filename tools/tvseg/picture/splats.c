/* The points of a cloud as discs that lie across their normals.
 *
 * Discs overlap, and noise decides which is in front. So each is drawn as a dome: of those at much
 * the same height, a sample then sees the one whose centre is nearest, as in a Voronoi diagram.
 */
#include "canvas.h"

/* How far the rim of a dome lies behind its centre, in radii. */
static const float DOME_DEPTH = 1.5F;

/* A disc is drawn no flatter than this, so that one seen edge on leaves no gap. */
static const float LEAST_FACING = 0.3F;

/* In samples. A disc this large holds a sample wherever it lies. */
static const float LEAST_RADIUS = 0.75F;

/* In radii: what lies this far behind a disc is another surface, seen through a gap. */
static const float GAP_DEPTH = 3;

typedef struct disc {
    vector centre;
    float radius;
    float slope_x, slope_y; /* of its height */
} disc;

static disc disc_of(const canvas *sheet, uint32_t point)
{
    const vector normal = canvas_normal(sheet, point);
    const float facing = copysignf(greater(fabsf(normal.z), LEAST_FACING), normal.z);
    return (disc){sheet->points[point],
                  greater(sheet->zoom * sheet->model->radii[point], LEAST_RADIUS),
                  -normal.x / facing, -normal.y / facing};
}

/* From the centre to the place on the disc that a sample sees. */
static vector offset_on(const disc *d, int x, int y)
{
    const float dx = (float)x - d->centre.x, dy = (float)y - d->centre.y;
    return (vector){dx, dy, d->slope_x * dx + d->slope_y * dy};
}

static void draw_dome(canvas *sheet, uint32_t point)
{
    const disc d = disc_of(sheet, point);
    const int left = round_up(greater(d.centre.x - d.radius, 0));
    const int right = round_up(lesser(d.centre.x + d.radius, (float)sheet->width));
    const int bottom = round_up(lesser(d.centre.y + d.radius, (float)sheet->height));
    const float curvature = DOME_DEPTH / d.radius;
    for (int y = round_up(greater(d.centre.y - d.radius, 0)); y < bottom; y++) {
        sample *row = sheet->samples + canvas_index(sheet, 0, y);
        for (int x = left; x < right; x++) {
            const vector offset = offset_on(&d, x, y);
            const float squared = dot(offset, offset);
            const float height = d.centre.z + offset.z - curvature * squared;
            if (squared <= d.radius * d.radius && height > row[x].height)
                row[x] = (sample){height, point};
        }
    }
}

/* Gives the samples the heights of the discs themselves, for lines and shadows. */
static void flatten_domes(canvas *sheet)
{
    for (int y = 0; y < sheet->height; y++) {
        sample *row = sheet->samples + canvas_index(sheet, 0, y);
        for (int x = 0; x < sheet->width; x++)
            if (row[x].element != BACKGROUND) {
                const disc d = disc_of(sheet, row[x].element);
                row[x].height = d.centre.z + offset_on(&d, x, y).z;
            }
    }
}

/* The first sample after x that is about as high again, if that comes within a radius; or else x.
 */
static int across_gap(const canvas *sheet, const sample *row, int x)
{
    const float radius = greater(canvas_roughness(sheet, row[x].element), 2 * LEAST_RADIUS);
    for (int gap = 0; (float)gap <= radius && x + gap + 1 < sheet->width; gap++) {
        const float rise = row[x + gap + 1].height - row[x].height;
        if (rise > -GAP_DEPTH * radius)
            return rise < GAP_DEPTH * radius ? x + gap + 1 : x;
    }
    return x;
}

/* Chance leaves pinholes between random points, and each would get a line around it. */
static void close_pinholes(canvas *sheet)
{
    for (int y = 0; y < sheet->height; y++) {
        sample *row = sheet->samples + canvas_index(sheet, 0, y);
        for (int x = 0; x < sheet->width; x++)
            if (row[x].element != BACKGROUND)
                for (const int end = across_gap(sheet, row, x); x + 1 < end; x++)
                    row[x + 1] = row[x];
    }
}

void draw_splats(canvas *sheet)
{
    for (uint32_t point = 0; point < sheet->model->point_count; point++)
        if (sheet->model->radii[point] > 0)
            draw_dome(sheet, point);
    flatten_domes(sheet);
    close_pinholes(sheet);
}
