#include "pen.h"

void tint_pixel(image *paper, size_t x, size_t y, vector colour, float opacity)
{
    uint8_t *rgb = paper->rgb + 3 * (y * paper->width + x);
    const vector tinted = mix(1 - opacity, colour_from(rgb), opacity, colour);
    rgb[0] = (uint8_t)(tinted.x + 0.5F);
    rgb[1] = (uint8_t)(tinted.y + 0.5F);
    rgb[2] = (uint8_t)(tinted.z + 0.5F);
}

static float distance_from_line(vector point, vector from, vector to)
{
    const vector way = mix(1, to, -1, from), offset = mix(1, point, -1, from);
    const float along = dot(offset, way), square = dot(way, way);
    return length(mix(1, offset, along <= 0 ? 0 : along >= square ? -1 : -along / square, way));
}

static size_t clamp_to(float coordinate, size_t size)
{
    return (size_t)lesser(greater(coordinate, 0), (float)size);
}

void draw_line(pen tool, vector from, vector to)
{
    const vector a = times(tool.zoom, from), b = times(tool.zoom, to);
    const float width = tool.zoom * tool.width, reach = (width + 1) / 2;
    const size_t left = clamp_to(lesser(a.x, b.x) - reach, tool.paper->width);
    const size_t right = clamp_to(greater(a.x, b.x) + reach + 1, tool.paper->width);
    const size_t bottom = clamp_to(greater(a.y, b.y) + reach + 1, tool.paper->height);
    for (size_t y = clamp_to(lesser(a.y, b.y) - reach, tool.paper->height); y < bottom; y++)
        for (size_t x = left; x < right; x++) {
            const vector middle = {(float)x + 0.5F, (float)y + 0.5F, 0};
            const float cover = reach - distance_from_line(middle, a, b);
            if (cover > 0)
                tint_pixel(tool.paper, x, y, tool.colour, lesser(cover, lesser(width, 1)));
        }
}
