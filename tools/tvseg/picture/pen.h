/* Smooth lines, dots and lettering on an image. Places have y downwards, and z is not used. */
#ifndef TOOLS_TVSEG_PICTURE_PEN_H
#define TOOLS_TVSEG_PICTURE_PEN_H

#include "image.h"
#include "vector.h"

/* It has a round tip. */
typedef struct pen {
    image *paper;
    float zoom; /* pixels to a unit of places and widths */
    float width;
    vector colour; /* red, green and blue, up to 255 */
} pen;

static inline pen pen_with(pen tool, float width, vector colour)
{
    return (pen){tool.paper, tool.zoom, width, colour};
}

/* Lays a colour over a pixel of the image, with an opacity up to 1. */
void tint_pixel(image *paper, size_t x, size_t y, vector colour, float opacity);

void draw_line(pen tool, vector from, vector to);

static inline void draw_dot(pen tool, vector at)
{
    draw_line(tool, at, at);
}

/* The share of a text's width that lies to the left of its place. */
static const float FLUSH_LEFT = 0, CENTRED = 0.5F, FLUSH_RIGHT = 1;

/* `height` is that of a capital, whose middle is level with `at`. Letters beyond ASCII, and the
 * rarer signs, come out as question marks. */
void draw_text(pen tool, vector at, float height, float alignment, const char *text);

float text_width(float height, const char *text);

#endif
