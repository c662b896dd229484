/* A Schmidt net with the density of the surface's poles, and the poles and planes of the sets. */
#include "stereonet.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "message.h"
#include "picture.h"
#include "poles.h"

static const vector CENTRE = {500, 500, 0};
static const float RADIUS = 425, DEGREE = (float)M_PI / 180;
static const vector CONTOUR_GREY = {96, 100, 110}, NET_GREY = {120, 124, 134};
static const float NET_WIDTH = 0.25F, MARKER = 17, SMALL_MARKER = 7, NUMBER_HEIGHT = 17;

/* More great circles than this would hide the poles. */
enum { SETS_WITH_PLANES = 6 };

static const vector EAST = {1, 0, 0}, NORTH = {0, 1, 0}, DOWN = {0, 0, -1};

static vector on_page(vector place)
{
    return mix(1, CENTRE, RADIUS, (vector){place.x, -place.y, 0});
}

static void draw_density(pen tool, const pole_density *density)
{
    const float pixel = 1 / (tool.zoom * RADIUS); /* on the net */
    for (size_t y = 0; y < tool.paper->height; y++)
        for (size_t x = 0; x < tool.paper->width; x++) {
            const vector place = {((float)x + 0.5F) * pixel - CENTRE.x / RADIUS,
                                  CENTRE.y / RADIUS - ((float)y + 0.5F) * pixel, 0};
            if (dot(place, place) > 1)
                continue;
            float slope;
            const float level = density_at(density, place, &slope);
            tint_pixel(tool.paper, x, y, shade_above((int)greater(level + 1, 0)), 1);
            const float off_contour = fabsf(level - greater(rintf(level), 0));
            if (off_contour < slope * pixel)
                tint_pixel(tool.paper, x, y, CONTOUR_GREY, 1 - off_contour / (slope * pixel));
        }
}

/* The directions centre + cos(t) start + sin(t) lowest, for t up to half a turn. */
static void draw_half_circle(pen tool, vector centre, vector start, vector lowest)
{
    vector last = on_page(net_place(mix(1, centre, 1, start)));
    for (int degrees = 2; degrees <= 180; degrees += 2) {
        const float t = DEGREE * (float)degrees;
        const vector direction = mix(1, centre, 1, mix(cosf(t), start, sinf(t), lowest));
        const vector next = on_page(net_place(direction));
        draw_line(tool, last, next);
        last = next;
    }
}

static void draw_net(pen tool)
{
    const vector none = {0, 0, 0};
    for (int degrees = 10; degrees < 180; degrees += 10) {
        const float c = cosf(DEGREE * (float)degrees), s = sinf(DEGREE * (float)degrees);
        const pen faint = pen_with(tool, NET_WIDTH, NET_GREY);
        draw_half_circle(faint, none, NORTH, mix(c, EAST, s, DOWN));
        draw_half_circle(faint, times(c, NORTH), times(s, EAST), times(s, DOWN));
    }
    const pen bold = pen_with(tool, 2, BLACK);
    draw_half_circle(bold, none, NORTH, EAST);
    draw_half_circle(bold, none, NORTH, times(-1, EAST));
    draw_line(bold, on_page(times(-0.02F, EAST)), on_page(times(0.02F, EAST)));
    draw_line(bold, on_page(times(-0.02F, NORTH)), on_page(times(0.02F, NORTH)));
}

static void draw_compass(pen tool)
{
    static const char *const names[] = {"N", "030", "060", "E", "120", "150",
                                        "S", "210", "240", "W", "300", "330"};
    for (int degrees = 0; degrees < 360; degrees += 10) {
        const float angle = DEGREE * (float)degrees;
        const vector way = mix(sinf(angle), EAST, cosf(angle), NORTH);
        const bool is_named = degrees % 30 == 0, is_cardinal = degrees % 90 == 0;
        draw_line(pen_with(tool, 1.6F, BLACK), on_page(way),
                  on_page(times(is_named ? 1.035F : 1.018F, way)));
        if (is_named)
            draw_text(pen_with(tool, is_cardinal ? 2.6F : 1.5F, BLACK), on_page(times(1.11F, way)),
                      is_cardinal ? 24 : 13, CENTRED, names[degrees / 30]);
    }
}

static void draw_plane(pen tool, const pole_set *set)
{
    const float dip = (float)tvseg_dip(set->normal);
    const float bearing = (float)tvseg_dip_direction(set->normal);
    const vector strike = mix(-cosf(bearing), EAST, sinf(bearing), NORTH);
    const vector outward = mix(sinf(bearing), EAST, cosf(bearing), NORTH);
    draw_half_circle(pen_with(tool, 3, set->colour), (vector){0, 0, 0}, strike,
                     mix(cosf(dip), outward, sinf(dip), DOWN));
}

static vector pole_on_page(const pole_set *set)
{
    return on_page(net_place(pole_of(narrow(set->normal))));
}

static bool is_clear(vector spot, const vector *taken, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (fabsf(spot.x - taken[i].x) < 1.9F * NUMBER_HEIGHT &&
            fabsf(spot.y - taken[i].y) < 1.4F * NUMBER_HEIGHT)
            return false;
    return length(mix(1, spot, -1, CENTRE)) < RADIUS - NUMBER_HEIGHT;
}

/* The first place on a spiral around a pole that lies in the net and clear of the others. */
static vector find_spot(vector pole, const vector *taken, size_t count)
{
    for (int step = 0;; step++) {
        const float angle = 30 * DEGREE * (float)step, reach = 2 * NUMBER_HEIGHT + (float)step;
        const vector spot = mix(1, pole, reach, (vector){cosf(angle), -sinf(angle), 0});
        if (is_clear(spot, taken, count) || reach > RADIUS)
            return spot;
    }
}

static void draw_number(pen tool, vector spot, uint32_t label)
{
    char text[16];
    snprintf(text, sizeof text, "%lu", (unsigned long)label);
    draw_text(pen_with(tool, 9, WHITE), spot, NUMBER_HEIGHT, CENTRED, text);
    draw_text(pen_with(tool, 2.4F, BLACK), spot, NUMBER_HEIGHT, CENTRED, text);
}

/* The larger sets are drawn last, and so on top. */
static void draw_sets(pen tool, const pole_sets *marked)
{
    const size_t numbered = marked->count < NUMBERED_SETS ? marked->count : NUMBERED_SETS;
    vector taken[2 * NUMBERED_SETS], *poles = taken, *spots = taken + numbered;
    for (size_t i = numbered; i-- > 0;) {
        poles[i] = pole_on_page(&marked->sets[i]);
        if (i < SETS_WITH_PLANES)
            draw_plane(tool, &marked->sets[i]);
    }
    for (size_t i = marked->count; i-- > numbered;)
        draw_marker(tool, pole_on_page(&marked->sets[i]), SMALL_MARKER, marked->sets[i].colour);
    for (size_t i = 0; i < numbered; i++) {
        spots[i] = find_spot(poles[i], taken, numbered + i);
        const vector back = unit(mix(1, poles[i], -1, spots[i]));
        draw_line(pen_with(tool, 1.2F, BLACK), poles[i], mix(1, spots[i], NUMBER_HEIGHT, back));
    }
    for (size_t i = numbered; i-- > 0;) {
        draw_marker(tool, poles[i], MARKER, marked->sets[i].colour);
        draw_number(tool, spots[i], marked->sets[i].label);
    }
}

static bool draw_page(const tvseg_result *result, const pole_sets *marked, image *page)
{
    pole_density *density = calloc(1, sizeof *density);
    page->rgb = calloc(page->width * page->height, 3);
    const bool has_memory = density && page->rgb;
    if (has_memory) {
        const pen tool = {.paper = page, .zoom = (float)page->width / PAGE_WIDTH};
        memset(page->rgb, UINT8_MAX, 3 * page->width * page->height);
        measure_density(result, density);
        draw_density(tool, density);
        draw_net(tool);
        draw_compass(tool);
        draw_sets(tool, marked);
        draw_legend(tool, marked);
    }
    free(density);
    return has_memory || FAIL("out of memory");
}

bool write_stereonet(const char *path, const tvseg_result *result, const settings *wanted)
{
    const size_t width = (size_t)given_or(wanted->picture_width, DEFAULT_PICTURE_WIDTH);
    image page = {.width = width, .height = width * PAGE_HEIGHT / PAGE_WIDTH};
    pole_sets marked;
    const bool saved =
        find_sets(result, &marked) && draw_page(result, &marked, &page) && save_image(&page, path);
    free(marked.sets);
    free(page.rgb);
    return saved;
}
