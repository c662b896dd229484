/* Pixels, and saving them as PNG. */
#ifndef TOOLS_TVSEG_PICTURE_IMAGE_H
#define TOOLS_TVSEG_PICTURE_IMAGE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct image {
    size_t width, height;
    uint8_t *rgb;
} image;

/* The file appears whole or not at all, as the library's do. Says what went wrong. */
bool save_image(const image *picture, const char *path);

#endif
