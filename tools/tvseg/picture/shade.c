/* Two lamps that move with the eye, and soft shadow where nearby surface hides the sky. The shadow
 * tells apart parallel faces, which have one label and one shade. */
#include "canvas.h"

enum { SAMPLES_IN_A_PIXEL = SAMPLES * SAMPLES, TAPS = 4 };

static const vector FILL_LAMP = {0.5F, 0, 0.866F};
static const float AMBIENT = 0.3F, KEY = 0.66F, FILL = 0.26F;
static const vector PAPER = {1, 1, 1}, INK = {0.012F, 0.014F, 0.02F};

/* The back of a surface keeps its colour, with this much grey in it. */
static const float BACK_GREY = 0.3F;

/* The reach of the shadow, as a share of the canvas's width, and its greatest darkness. */
static const float SHADOW_REACH = 0.035F, SHADOW = 1.1F;

typedef struct tap {
    int x, y;
} tap;

/* The samples of a pixel share out one spiral of places to look for shadow. */
typedef struct painter {
    const canvas *sheet;
    float reach;
    tap taps[SAMPLES_IN_A_PIXEL][TAPS];
} painter;

static painter prepare(const canvas *sheet)
{
    const float golden_angle = (float)M_PI * (3 - sqrtf(5));
    painter brush = {.sheet = sheet, .reach = SHADOW_REACH * (float)sheet->width};
    for (int i = 0; i < SAMPLES_IN_A_PIXEL * TAPS; i++) {
        const float radius = brush.reach * (float)(i + 1) / (SAMPLES_IN_A_PIXEL * TAPS);
        const float angle = golden_angle * (float)i;
        brush.taps[i % SAMPLES_IN_A_PIXEL][i / SAMPLES_IN_A_PIXEL] =
            (tap){(int)ceilf(radius * cosf(angle)), (int)ceilf(radius * sinf(angle))};
    }
    return brush;
}

/* The mean sine of the angle by which the surface at the taps rises above the tangent plane. What
 * lies far in front casts no shadow. */
static float occlusion(const painter *brush, int x, int y, vector normal)
{
    const canvas *sheet = brush->sheet;
    const tap *taps = brush->taps[y % SAMPLES * SAMPLES + x % SAMPLES];
    const sample own = sheet->samples[canvas_index(sheet, x, y)];
    const float least_rise = 1 + canvas_roughness(sheet, own.element) / 2;
    float sum = 0;
    for (const tap *at = taps; at < taps + TAPS; at++) {
        if (!canvas_contains(sheet, x + at->x, y + at->y))
            continue;
        const sample other = sheet->samples[canvas_index(sheet, x + at->x, y + at->y)];
        const vector towards = {(float)at->x, (float)at->y, other.height - own.height};
        if (other.element == BACKGROUND || dot(towards, normal) < least_rise)
            continue;
        const float distance = sqrtf(dot(towards, towards)), far = distance / (3 * brush->reach);
        sum += dot(towards, normal) / (distance * (1 + far * far));
    }
    return sum / TAPS;
}

static vector lit_surface(const painter *brush, int x, int y, uint32_t element)
{
    const scene *model = brush->sheet->model;
    vector normal = canvas_normal(brush->sheet, element);
    vector colour = model->colours[model->paints[element]];
    if (normal.z < 0) {
        normal = times(-1, normal);
        colour = mix(1 - BACK_GREY, colour, 0.3F * BACK_GREY, PAPER);
    }
    const float light = AMBIENT + KEY * greater(dot(normal, brush->sheet->view->lamp), 0) +
                        FILL * greater(dot(normal, FILL_LAMP), 0);
    return times(light * greater(1 - SHADOW * occlusion(brush, x, y, normal), 0), colour);
}

static vector sample_colour(const painter *brush, int x, int y)
{
    const size_t i = canvas_index(brush->sheet, x, y);
    const uint32_t element = brush->sheet->samples[i].element;
    const vector colour = element == BACKGROUND ? PAPER : lit_surface(brush, x, y, element);
    const float ink = (float)brush->sheet->ink[i] / UINT8_MAX;
    return mix(1 - ink, colour, ink, INK);
}

static uint8_t encode(float linear)
{
    return linear >= 1 ? UINT8_MAX : (uint8_t)lrintf(UINT8_MAX * powf(linear, 1 / DISPLAY_GAMMA));
}

static void shade_pixel(const painter *brush, int left, int top, uint8_t *rgb)
{
    vector sum = {0, 0, 0};
    for (int y = top; y < top + SAMPLES; y++)
        for (int x = left; x < left + SAMPLES; x++)
            sum = mix(1, sum, 1, sample_colour(brush, x, y));
    rgb[0] = encode(sum.x / SAMPLES_IN_A_PIXEL);
    rgb[1] = encode(sum.y / SAMPLES_IN_A_PIXEL);
    rgb[2] = encode(sum.z / SAMPLES_IN_A_PIXEL);
}

void shade(const canvas *sheet, uint8_t *pixels, size_t stride)
{
    const painter brush = prepare(sheet);
    for (int top = 0; top < sheet->height; top += SAMPLES, pixels += stride) {
        uint8_t *rgb = pixels;
        for (int left = 0; left < sheet->width; left += SAMPLES, rgb += 3)
            shade_pixel(&brush, left, top, rgb);
    }
}
