/* The layout and colours that the net and its legend share. */
#ifndef TOOLS_TVSEG_PICTURE_STEREONET_H
#define TOOLS_TVSEG_PICTURE_STEREONET_H

#include "pen.h"
#include "sets.h"

/* The page, in the units of the pen. */
enum { PAGE_WIDTH = 1500, PAGE_HEIGHT = 1000 };

/* The largest sets get a number on the net and a row in the legend. */
enum { NUMBERED_SETS = 16 };

/* Contours lie at the densities 1, 2, 4 and so on. */
enum { CONTOURS = 7 };

static const vector WHITE = {255, 255, 255}, BLACK = {28, 30, 36};

/* The shade above this many contours. It is grey, so that only the labels have colours. */
static inline vector shade_above(int contours)
{
    return mix(1, WHITE, -(float)contours, (vector){22, 21, 19});
}

static inline void draw_marker(pen tool, vector at, float width, vector colour)
{
    draw_dot(pen_with(tool, width + 3, BLACK), at);
    draw_dot(pen_with(tool, width, colour), at);
}

void draw_legend(pen tool, const pole_sets *marked);

#endif
