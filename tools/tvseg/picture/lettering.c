/* A stroke font, so that pictures need none from the system. */
#include "pen.h"

/* A point is two digits, x and y. Tails reach down to y = 0, letters stand on 2, small ones reach 7
 * and capitals 9. The pen goes from point to point, bends towards one that follows a tilde, and is
 * lifted at a comma. */
static const char *const GLYPHS[128] = {
    [' '] = "12",
    ['%'] = "12 59,19 ~09 08 ~07 17 ~27 28 ~29 19,54 ~44 43 ~42 52 ~62 63 ~64 54",
    ['('] = "29 ~05 21",
    [')'] = "09 ~25 01",
    ['+'] = "05 45,27 23",
    [','] = "12 01",
    ['-'] = "05 35",
    ['.'] = "02 02",
    ['/'] = "01 39",
    ['0'] = "22 ~02 05 06 ~09 29 ~49 46 45 ~42 22",
    ['1'] = "08 29 22,02 42",
    ['2'] = "08 ~19 29 ~49 47 ~46 35 02 42",
    ['3'] = "08 ~19 29 ~49 47 ~46 26 ~46 44 ~42 22 ~12 03",
    ['4'] = "32 39 04 44",
    ['5'] = "49 09 06 26 ~46 44 ~42 22 ~12 03",
    ['6'] = "39 ~09 05 04 ~02 22 ~42 44 ~46 26 ~06 04",
    ['7'] = "09 49 12",
    ['8'] = "26 ~06 04 ~02 22 ~42 44 ~46 26 ~07 08 ~09 29 ~49 48 ~47 26",
    ['9'] = "12 ~42 46 47 ~49 29 ~09 07 ~05 25 ~45 47",
    ['?'] = "08 ~19 29 ~49 47 ~46 25 24,22 22",
    ['A'] = "02 39 62,14 54",
    ['B'] = "06 26 ~46 47 ~49 29 09 02 32 ~52 54 ~56 26",
    ['C'] = "58 ~49 39 ~09 06 05 ~02 32 ~42 53",
    ['D'] = "02 09 29 ~59 56 55 ~52 22 02",
    ['E'] = "49 09 02 42,06 36",
    ['F'] = "49 09 02,06 36",
    ['G'] = "58 ~49 39 ~09 06 05 ~02 32 ~42 53 55 35",
    ['H'] = "09 02,59 52,06 56",
    ['I'] = "09 02",
    ['J'] = "39 34 ~32 12 02",
    ['K'] = "09 02,59 05,16 52",
    ['L'] = "09 02 42",
    ['M'] = "02 09 34 69 62",
    ['N'] = "02 09 52 59",
    ['O'] = "32 ~02 05 06 ~09 39 ~69 66 65 ~62 32",
    ['P'] = "02 09 29 ~49 47 ~45 25 05",
    ['Q'] = "32 ~02 05 06 ~09 39 ~69 66 65 ~62 32,43 61",
    ['R'] = "02 09 29 ~49 47 ~45 25 05,25 42",
    ['S'] = "48 ~39 29 ~09 07 ~06 26 ~45 44 ~42 22 ~12 03",
    ['T'] = "09 69,39 32",
    ['U'] = "09 04 ~02 22 32 ~52 54 59",
    ['V'] = "09 32 69",
    ['W'] = "09 22 48 62 89",
    ['X'] = "09 52,59 02",
    ['Y'] = "09 35 69,35 32",
    ['Z'] = "09 59 02 52",
    ['_'] = "01 41",
    ['a'] = "47 42,45 ~47 27 ~07 05 04 ~02 22 ~42 44",
    ['b'] = "09 02,05 ~07 27 ~47 45 44 ~42 22 ~02 04",
    ['c'] = "37 27 ~07 05 04 ~02 22 32",
    ['d'] = "49 42,45 ~47 27 ~07 05 04 ~02 22 ~42 44",
    ['e'] = "05 45 ~47 27 ~07 05 04 ~02 22 ~32 43",
    ['f'] = "39 ~19 17 12,07 37",
    ['g'] = "47 42 ~40 20 10,45 ~47 27 ~07 05 04 ~02 22 ~42 44",
    ['h'] = "09 02,05 ~07 27 ~47 45 42",
    ['i'] = "07 02,09 09",
    ['j'] = "17 11 ~10 00,19 19",
    ['k'] = "09 02,37 04,15 42",
    ['l'] = "09 03 ~02 12",
    ['m'] = "07 02,06 ~17 27 ~37 35 32,36 ~47 57 ~67 65 62",
    ['n'] = "07 02,05 ~07 27 ~47 45 42",
    ['o'] = "22 ~02 04 05 ~07 27 ~47 45 44 ~42 22",
    ['p'] = "07 00,05 ~07 27 ~47 45 44 ~42 22 ~02 04",
    ['q'] = "47 40,45 ~47 27 ~07 05 04 ~02 22 ~42 44",
    ['r'] = "07 02,05 ~07 27 37",
    ['s'] = "37 17 ~07 06 ~05 15 ~34 33 ~32 22 02",
    ['t'] = "19 14 ~12 32,07 37",
    ['u'] = "47 42,07 04 ~02 22 ~42 44",
    ['v'] = "07 22 47",
    ['w'] = "07 12 36 52 67",
    ['x'] = "07 42,47 02",
    ['y'] = "07 22,47 22 ~10 00",
    ['z'] = "07 47 02 42",
};

static const float CAPITAL = 7, MIDDLE = 5.5F, SPACING = 1.7F;

enum { BEND_LINES = 6 };

/* Nothing for the later bytes of a UTF-8 character. */
static const char *glyph_of(char character)
{
    const unsigned char code = (unsigned char)character;
    if ((code & 0xC0) == 0x80)
        return NULL;
    return code < 128 && GLYPHS[code] ? GLYPHS[code] : GLYPHS['?'];
}

/* Past a point, and past the blank or comma after it. */
static const char *after_point(const char *point)
{
    return point + (point[2] ? 3 : 2);
}

static float advance_of(const char *glyph)
{
    int widest = 0;
    for (const char *at = glyph; *at; at = after_point(at)) {
        at += *at == '~';
        widest = *at - '0' > widest ? *at - '0' : widest;
    }
    return (float)widest + SPACING;
}

static vector place_of(const char *point, vector origin, float scale)
{
    return mix(1, origin, scale,
               (vector){(float)(point[0] - '0'), MIDDLE - (float)(point[1] - '0'), 0});
}

/* A quadratic Bezier curve. */
static void draw_bend(pen tool, vector from, vector towards, vector to)
{
    vector last = from;
    for (int i = 1; i <= BEND_LINES; i++) {
        const float t = (float)i / BEND_LINES;
        const vector next = mix(1 - t, mix(1 - t, from, t, towards), t, mix(1 - t, towards, t, to));
        draw_line(tool, last, next);
        last = next;
    }
}

static void draw_glyph(pen tool, const char *glyph, vector origin, float scale)
{
    for (const char *from = glyph, *to; from[2]; from = to) {
        const char *next = after_point(from);
        to = *next == '~' ? after_point(next + 1) : next;
        const vector start = place_of(from, origin, scale), end = place_of(to, origin, scale);
        if (*next == '~')
            draw_bend(tool, start, place_of(next + 1, origin, scale), end);
        else if (from[2] != ',')
            draw_line(tool, start, end);
    }
}

float text_width(float height, const char *text)
{
    float width = -SPACING;
    for (; *text; text++)
        width += glyph_of(*text) ? advance_of(glyph_of(*text)) : 0;
    return height / CAPITAL * greater(width, 0);
}

void draw_text(pen tool, vector at, float height, float alignment, const char *text)
{
    at.x -= alignment * text_width(height, text);
    for (; *text; text++) {
        const char *glyph = glyph_of(*text);
        if (!glyph)
            continue;
        draw_glyph(tool, glyph, at, height / CAPITAL);
        at.x += height / CAPITAL * advance_of(glyph);
    }
}
