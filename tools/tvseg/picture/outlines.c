/* Lines are found between neighbouring samples, so they cost the same for any mesh and hide
 * themselves. */
#include <string.h>

#include "canvas.h"

static const float SILHOUETTE_INK = 0.95F, BORDER_INK = 0.85F;

/* Lines would bury a region that is smaller than this many samples, so there they fade. */
static const float SMALL_REGION = 150 * SAMPLES * SAMPLES;

/* A smaller step in height is roughness. */
static const float LEAST_STEP = 2 * SAMPLES;

/* How far an element rises from one sample to the next. */
static float steepness(const canvas *sheet, uint32_t element, vector step)
{
    const vector normal = canvas_normal(sheet, element);
    return fabsf(dot(normal, step)) / greater(fabsf(normal.z), 0.01F);
}

static bool is_silhouette(const canvas *sheet, sample a, sample b, vector step)
{
    if (a.element == BACKGROUND || b.element == BACKGROUND)
        return true;
    const float roughness = canvas_roughness(sheet, a.element) + canvas_roughness(sheet, b.element);
    const float excess = fabsf(a.height - b.height) - LEAST_STEP - roughness;
    return excess > 0 && excess > steepness(sheet, a.element, step) &&
           excess > steepness(sheet, b.element, step);
}

static float ink_between(const canvas *sheet, sample a, sample b, vector step)
{
    const scene *model = sheet->model;
    if (is_silhouette(sheet, a, b, step))
        return SILHOUETTE_INK;
    if (model->paints[a.element] == model->paints[b.element])
        return 0;
    const float area = lesser(model->region_areas[a.element], model->region_areas[b.element]);
    return BORDER_INK * lesser(sheet->zoom * sqrtf(area / SMALL_REGION), 1);
}

/* A round pen that is about a pixel wide, and grows with a large canvas. */
static void stamp(canvas *sheet, int x, int y, uint8_t ink)
{
    const int radius = 1 + sheet->width / 3000;
    for (int j = -radius; j <= radius; j++)
        for (int i = -radius; i <= radius; i++) {
            if (i * i + j * j > radius * (radius + 1) || !canvas_contains(sheet, x + i, y + j))
                continue;
            uint8_t *there = &sheet->ink[canvas_index(sheet, x + i, y + j)];
            *there = *there > ink ? *there : ink;
        }
}

static inline void compare(canvas *sheet, int x, int y, int dx, int dy)
{
    const sample a = sheet->samples[canvas_index(sheet, x, y)];
    const sample b = sheet->samples[canvas_index(sheet, x + dx, y + dy)];
    if (a.element == b.element)
        return;
    const float ink = ink_between(sheet, a, b, (vector){(float)dx, (float)dy, 0});
    if (ink > 0)
        stamp(sheet, x, y, (uint8_t)(UINT8_MAX * ink));
}

void draw_outlines(canvas *sheet)
{
    memset(sheet->ink, 0, canvas_index(sheet, 0, sheet->height));
    for (int y = 0; y + 1 < sheet->height; y++)
        for (int x = 0; x + 1 < sheet->width; x++) {
            compare(sheet, x, y, 1, 0);
            compare(sheet, x, y, 0, 1);
        }
}
