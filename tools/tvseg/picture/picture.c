#include "picture.h"

#include <stdlib.h>
#include <string.h>

#include "canvas.h"
#include "image.h"
#include "message.h"

/* Around each view, as a share of its width; and the least size of a scene, in its own unit. */
static const float MARGIN = 0.035F, LEAST_SIZE = 0.01F;

/* All views have one scale, and their tiles are only as tall as they need. */
static canvas fit_canvas(const scene *model, const view *views, size_t tile_width)
{
    float wide = LEAST_SIZE, tall = LEAST_SIZE;
    for (size_t i = 0; i < VIEW_COUNT; i++) {
        wide = greater(wide, views[i].size.x);
        tall = greater(tall, views[i].size.y);
    }
    const float margins = 2 * MARGIN * (float)tile_width;
    const float zoom = ((float)tile_width - margins) / greater(wide, tall);
    return (canvas){.model = model,
                    .width = SAMPLES * (int)tile_width,
                    .height = SAMPLES * (int)ceilf(zoom * tall + margins),
                    .zoom = SAMPLES * zoom};
}

static void draw_views(canvas *sheet, const view *views, image *picture)
{
    const size_t stride = 3 * picture->width;
    memset(picture->rgb, UINT8_MAX, stride * picture->height);
    for (size_t i = 0; i < VIEW_COUNT; i++) {
        const size_t left = i % VIEW_COLUMNS * (picture->width / VIEW_COLUMNS);
        const size_t top = i / VIEW_COLUMNS * (picture->height / VIEW_ROWS);
        sheet->view = &views[i];
        rasterise(sheet);
        draw_outlines(sheet);
        shade(sheet, picture->rgb + top * stride + 3 * left, stride);
    }
}

static bool draw_scene(const scene *model, const settings *wanted, image *picture)
{
    view views[VIEW_COUNT];
    choose_views(model, wanted, views);
    picture->width = (size_t)given_or(wanted->picture_width, DEFAULT_PICTURE_WIDTH);
    canvas sheet = fit_canvas(model, views, picture->width / VIEW_COLUMNS);
    picture->height = (size_t)sheet.height / SAMPLES * VIEW_ROWS;
    picture->rgb = calloc(picture->width * picture->height, 3);
    sheet.points = calloc(model->point_count, sizeof *sheet.points);
    sheet.samples = calloc(canvas_index(&sheet, 0, sheet.height), sizeof *sheet.samples);
    sheet.ink = calloc(canvas_index(&sheet, 0, sheet.height), sizeof *sheet.ink);
    const bool has_memory = picture->rgb && sheet.points && sheet.samples && sheet.ink;
    if (has_memory)
        draw_views(&sheet, views, picture);
    free(sheet.points);
    free(sheet.samples);
    free(sheet.ink);
    return has_memory || FAIL("out of memory");
}

bool write_picture(const char *path, const tvseg_mesh *mesh, const tvseg_result *result,
                   const settings *wanted)
{
    scene model;
    image picture = {0};
    const bool drawn = scene_create(&model, mesh, result) && draw_scene(&model, wanted, &picture);
    scene_free(&model);
    const bool saved = drawn && save_image(&picture, path);
    free(picture.rgb);
    return saved;
}
