/* Prints figures about a picture of three by two views, for picture.sh to judge; or, given a colour
 * in hexadecimal, where that lies in the square at the left of the picture. */
#include <png.h>
#include <stdbool.h>
#include <stdlib.h>

enum { COLOURS = 1 << 24, WHITE = COLOURS - 1, VIEWS = 6, DARK = 90 };

static void print_figure(const char *name, double value)
{
    printf("\"%s\": %g\n", name, value);
}

static void print_colours(const unsigned *counts, double pixels)
{
    unsigned colours = 0, patches = 0, ink = 0;
    for (unsigned c = 0; c < WHITE; c++) {
        colours += counts[c] > 0;
        patches += counts[c] > pixels / 300;
        if (c >> 16 < DARK && (c >> 8 & 255) < DARK && (c & 255) < DARK)
            ink += counts[c];
    }
    print_figure("colours", colours);
    print_figure("patches", patches);
    print_figure("ink", ink / pixels);
    print_figure("paper", counts[WHITE] / pixels);
}

static void print_census(const png_byte *rgb, size_t width, size_t height, unsigned *counts)
{
    size_t paper[VIEWS] = {0}, most = 0;
    for (size_t y = 0; y < height; y++)
        for (size_t x = 0; x < width; x++, rgb += 3) {
            const int colour = rgb[0] << 16 | rgb[1] << 8 | rgb[2];
            counts[colour]++;
            size_t *view = &paper[2 * y / height * 3 + 3 * x / width];
            *view += colour == WHITE;
            most = *view > most ? *view : most;
        }
    print_figure("width", (double)width);
    print_figure("emptiest_view", (double)(most * VIEWS) / (double)(width * height));
    print_colours(counts, (double)(width * height));
}

static void print_place(const png_byte *rgb, size_t width, size_t height, long colour)
{
    double count = 0, sum_x = 0, sum_y = 0;
    for (size_t y = 0; y < height; y++)
        for (size_t x = 0; x < width; x++, rgb += 3)
            if (x < height && (rgb[0] << 16 | rgb[1] << 8 | rgb[2]) == colour) {
                count++;
                sum_x += (double)x + 0.5;
                sum_y += (double)y + 0.5;
            }
    print_figure("pixels", count);
    print_figure("x", count > 0 ? sum_x / count : -1);
    print_figure("y", count > 0 ? sum_y / count : -1);
}

int main(int argc, char **argv)
{
    png_image png = {.version = PNG_IMAGE_VERSION};
    if (argc < 2 || !png_image_begin_read_from_file(&png, argv[1]))
        return EXIT_FAILURE;
    png.format = PNG_FORMAT_RGB;
    png_byte *rgb = calloc((size_t)png.width * png.height, 3);
    unsigned *counts = calloc(COLOURS, sizeof *counts);
    const bool loaded = rgb && counts && png_image_finish_read(&png, NULL, rgb, 0, NULL);
    if (loaded && argc > 2)
        print_place(rgb, png.width, png.height, strtol(argv[2], NULL, 16));
    else if (loaded)
        print_census(rgb, png.width, png.height, counts);
    free(rgb);
    free(counts);
    return loaded ? EXIT_SUCCESS : EXIT_FAILURE;
}
