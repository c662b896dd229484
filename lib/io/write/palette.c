/* Rings of hues in Ottosson's Oklab, a space in which distance is perceived difference. */
#include "io/write/palette.h"

#include <stddef.h>

#include "geometry/vec3.h"

enum { HUES = 12 };

/* Lightness, chroma, and the turn of the first hue in steps between hues. */
static const struct {
    double lightness, chroma, turn;
} rings[TVS_PALETTE_SIZE / HUES] = {
    {0.74, 0.130, 0}, {0.86, 0.085, 0.5}, {0.66, 0.125, 0.5}, {0.79, 0.060, 0.25}, {0.62, 0.085, 0},
};

static const double FIRST_HUE = 250 * M_PI / 180, YELLOW_HUE = 100 * M_PI / 180;

/* Colours this far apart have a likeness of 1/e. */
static const double CONFUSION_DISTANCE = 0.085;

/* Shading changes lightness, so it tells less than hue does. */
static const double LIGHTNESS_WEIGHT = 0.6;

/* Lightness, a and b as x, y and z. */
static vec3 oklab_of(size_t colour)
{
    const size_t ring = colour / HUES, step = colour * 5 % HUES;
    const double hue = FIRST_HUE + 2 * M_PI * ((double)step + rings[ring].turn) / HUES;
    const double lightness = rings[ring].lightness, chroma = rings[ring].chroma;
    const double yellowness = pow((1 + cos(hue - YELLOW_HUE)) / 2, 4); /* dark yellow is muddy */
    return (vec3){lightness + 0.45 * yellowness * (1 - lightness), chroma * cos(hue),
                  chroma * sin(hue)};
}

static uint8_t encode_srgb(double linear)
{
    const double v = fmin(fmax(linear, 0), 1);
    return (uint8_t)lround(255 * (v <= 0.0031308 ? 12.92 * v : 1.055 * pow(v, 1 / 2.4) - 0.055));
}

static void convert_to_srgb(vec3 oklab, uint8_t rgb[3])
{
    static const vec3 to_cones[3] = {
        {1, 0.39633778, 0.21580376}, {1, -0.10556135, -0.06385417}, {1, -0.08948418, -1.29148555}};
    static const vec3 to_linear[3] = {{4.07674166, -3.30771159, 0.23096993},
                                      {-1.26843800, 2.60975740, -0.34131940},
                                      {-0.00419609, -0.70341861, 1.70761470}};
    double cones[3];
    for (size_t k = 0; k < 3; k++)
        cones[k] = pow(vec3_dot(to_cones[k], oklab), 3);
    for (size_t k = 0; k < 3; k++)
        rgb[k] = encode_srgb(vec3_dot(to_linear[k], vec3_load(cones)));
}

static float likeness(vec3 a, vec3 b)
{
    vec3 difference = vec3_scale(1 / CONFUSION_DISTANCE, vec3_sub(a, b));
    difference.x *= LIGHTNESS_WEIGHT;
    return (float)exp(-vec3_dot(difference, difference));
}

void tvs_palette_init(tvs_palette *palette)
{
    vec3 oklab[TVS_PALETTE_SIZE];
    for (size_t i = 0; i < TVS_PALETTE_SIZE; i++) {
        oklab[i] = oklab_of(i);
        convert_to_srgb(oklab[i], palette->rgb[i]);
        for (size_t j = 0; j <= i; j++)
            palette->likeness[i][j] = palette->likeness[j][i] = likeness(oklab[i], oklab[j]);
    }
}
