/* The right side of a stereonet: the table of sets, and the scale of densities. */
#include <stdio.h>
#include <string.h>

#include "stereonet.h"

static const float LEFT = 1020, RIGHT = 1470, LETTER = 15, STROKE = 1.8F;
static const float TABLE_TOP = 150, ROW = 36, SCALE_TOP = 850, SCALE_BOX = 56;

/* The right ends of the columns of numbers, and the start of the names. */
enum { LABEL_END = 1085, DIP_END = 1145, DIRECTION_END = 1260, SHARE_END = 1350, NAMES = 1372 };

static void write_text(pen tool, float x, float y, float alignment, const char *text)
{
    draw_text(pen_with(tool, STROKE, BLACK), (vector){x, y, 0}, LETTER, alignment, text);
}

static long whole_degrees(double radians)
{
    return lround(radians * 180 / M_PI) % 360;
}

/* As much of it as fits. */
static void write_name(pen tool, float y, const char *name)
{
    char text[32];
    snprintf(text, sizeof text, "%s", name);
    while (NAMES + text_width(LETTER, text) > PAGE_WIDTH - LETTER)
        text[strlen(text) - 1] = '\0';
    write_text(tool, NAMES, y, FLUSH_LEFT, text);
}

static void draw_row(pen tool, float y, const pole_set *set)
{
    char text[32];
    draw_marker(tool, (vector){LEFT + 10, y, 0}, 17, set->colour);
    snprintf(text, sizeof text, "%lu", (unsigned long)set->label);
    write_text(tool, LABEL_END, y, FLUSH_RIGHT, text);
    snprintf(text, sizeof text, "%02ld", whole_degrees(tvseg_dip(set->normal)));
    write_text(tool, DIP_END, y, FLUSH_RIGHT, text);
    snprintf(text, sizeof text, "%03ld", whole_degrees(tvseg_dip_direction(set->normal)));
    write_text(tool, DIRECTION_END, y, FLUSH_RIGHT, text);
    snprintf(text, sizeof text, "%.1f%%", 100 * set->share);
    write_text(tool, SHARE_END, y, FLUSH_RIGHT, text);
    if (set->name)
        write_name(tool, y, set->name);
}

static void draw_table(pen tool, const pole_sets *marked)
{
    write_text(tool, LEFT, TABLE_TOP, FLUSH_LEFT, marked->are_shapes ? "Plane" : "Label");
    write_text(tool, DIP_END, TABLE_TOP, FLUSH_RIGHT, "Dip");
    write_text(tool, DIRECTION_END, TABLE_TOP, FLUSH_RIGHT, "Direction");
    write_text(tool, SHARE_END, TABLE_TOP, FLUSH_RIGHT, "Area");
    float y = TABLE_TOP + 0.6F * ROW;
    draw_line(pen_with(tool, 1, BLACK), (vector){LEFT, y, 0}, (vector){RIGHT, y, 0});
    y += 0.7F * ROW;
    for (size_t i = 0; i < marked->count && i < NUMBERED_SETS; i++) {
        draw_row(tool, y, &marked->sets[i]);
        y += ROW;
    }
    if (marked->count > NUMBERED_SETS) {
        char text[48];
        snprintf(text, sizeof text, "and %zu smaller", marked->count - NUMBERED_SETS);
        write_text(tool, LEFT, y, FLUSH_LEFT, text);
    }
}

static void draw_scale(pen tool)
{
    const float bar = SCALE_TOP + ROW, half = 12;
    write_text(tool, LEFT, SCALE_TOP, FLUSH_LEFT, "Density of poles, % per 1% of the net");
    for (int contours = 1; contours <= CONTOURS; contours++) {
        const float x = LEFT + SCALE_BOX * (float)(contours - 1);
        for (int i = 0; i < (int)SCALE_BOX; i++)
            draw_line(pen_with(tool, 3, shade_above(contours)),
                      (vector){x + (float)i, bar - half, 0}, (vector){x + (float)i, bar + half, 0});
        char text[16];
        snprintf(text, sizeof text, "%d", 1 << (contours - 1));
        write_text(tool, x, bar + ROW, CENTRED, text);
    }
}

void draw_legend(pen tool, const pole_sets *marked)
{
    draw_text(pen_with(tool, 2.4F, BLACK), (vector){LEFT, 50, 0}, 20, FLUSH_LEFT,
              "Poles to planes");
    write_text(tool, LEFT, 88, FLUSH_LEFT, "Lower hemisphere, equal area");
    draw_table(tool, marked);
    draw_scale(tool);
}
