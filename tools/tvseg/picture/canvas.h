/* One view at several samples to a pixel, and the passes that fill it in. */
#ifndef TOOLS_TVSEG_PICTURE_CANVAS_H
#define TOOLS_TVSEG_PICTURE_CANVAS_H

#include "views.h"

/* Along each side of a pixel. */
enum { SAMPLES = 3 };

static const uint32_t BACKGROUND = UINT32_MAX;

typedef struct sample {
    float height; /* towards the eye */
    uint32_t element;
} sample;

/* Lengths are in samples, which lie at whole coordinates. */
typedef struct canvas {
    const scene *model;
    const view *view;
    int width, height;
    float zoom;     /* samples to a unit of the scene */
    vector *points; /* the scene's, projected */
    sample *samples;
    uint8_t *ink; /* how dark the line over each sample is */
} canvas;

static inline size_t canvas_index(const canvas *sheet, int x, int y)
{
    return (size_t)y * (size_t)sheet->width + (size_t)x;
}

static inline bool canvas_contains(const canvas *sheet, int x, int y)
{
    return x >= 0 && x < sheet->width && y >= 0 && y < sheet->height;
}

static inline vector canvas_normal(const canvas *sheet, uint32_t element)
{
    return in_frame(&sheet->view->axes, sheet->model->normals[element]);
}

/* In samples: how far noise alone may set an element apart from its neighbours in height. */
static inline float canvas_roughness(const canvas *sheet, uint32_t element)
{
    return sheet->model->radii ? sheet->zoom * sheet->model->radii[element] : 0;
}

/* Finds the element that each sample sees. */
void rasterise(canvas *sheet);

/* Its part for a cloud, once the points are projected and the samples cleared. */
void draw_splats(canvas *sheet);

/* Inks the silhouettes and the borders between regions. */
void draw_outlines(canvas *sheet);

/* Lights the samples and averages them into RGB pixels, whose rows are `stride` bytes apart. */
void shade(const canvas *sheet, uint8_t *pixels, size_t stride);

#endif
