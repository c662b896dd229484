/* Scan lines and a depth buffer. Two triangles cut a shared edge by the same arithmetic, so no
 * sample falls between them. */
#include "canvas.h"

/* Where a sheet is modelled twice, the side that faces the eye wins. */
static const float BACK_FACE_OFFSET = 0.25F;

static vector cut_edge(vector top, vector bottom, int y)
{
    const float t = ((float)y - top.y) / (bottom.y - top.y);
    return mix(1, top, t, mix(1, bottom, -1, top));
}

static void fill_span(canvas *sheet, int y, vector left, vector right, sample mark)
{
    const int begin = round_up(greater(left.x, 0));
    const int end = round_up(lesser(right.x, (float)sheet->width));
    if (begin >= end)
        return;
    const float slope = (right.z - left.z) / (right.x - left.x);
    sample *row = sheet->samples + canvas_index(sheet, 0, y);
    for (int x = begin; x < end; x++) {
        const float height = mark.height + left.z + slope * ((float)x - left.x);
        if (height > row[x].height)
            row[x] = (sample){height, mark.element};
    }
}

static void order_downwards(vector *upper, vector *lower)
{
    const vector a = *upper, b = *lower;
    *upper = a.y <= b.y ? a : b;
    *lower = a.y <= b.y ? b : a;
}

static void fill_triangle(canvas *sheet, uint32_t triangle)
{
    const uint32_t *corners = sheet->model->corners + 3 * (size_t)triangle;
    vector a = sheet->points[corners[0]], b = sheet->points[corners[1]];
    vector c = sheet->points[corners[2]];
    const bool faces_away = (b.x - a.x) * (c.y - a.y) > (b.y - a.y) * (c.x - a.x);
    const sample mark = {faces_away ? -BACK_FACE_OFFSET : 0, triangle};
    order_downwards(&a, &b);
    order_downwards(&b, &c);
    order_downwards(&a, &b);
    const int end = round_up(lesser(c.y, (float)sheet->height));
    for (int y = round_up(greater(a.y, 0)); y < end; y++) {
        const vector p = cut_edge(a, c, y);
        const vector q = (float)y < b.y ? cut_edge(a, b, y) : cut_edge(b, c, y);
        fill_span(sheet, y, p.x < q.x ? p : q, p.x < q.x ? q : p, mark);
    }
}

static void project(canvas *sheet)
{
    const vector middle = {(float)(sheet->width - 1) / 2, (float)(sheet->height - 1) / 2, 0};
    const vector shift = mix(1, middle, -sheet->zoom, sheet->view->centre);
    for (size_t v = 0; v < sheet->model->point_count; v++)
        sheet->points[v] =
            mix(sheet->zoom, in_frame(&sheet->view->axes, sheet->model->points[v]), 1, shift);
}

void rasterise(canvas *sheet)
{
    project(sheet);
    for (size_t i = 0; i < canvas_index(sheet, 0, sheet->height); i++)
        sheet->samples[i] = (sample){-INFINITY, BACKGROUND};
    if (sheet->model->radii)
        draw_splats(sheet);
    else
        for (uint32_t t = 0; t < sheet->model->element_count; t++)
            fill_triangle(sheet, t);
}
