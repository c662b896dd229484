/* The colours that labels choose from. */
#ifndef TVS_IO_WRITE_PALETTE_H
#define TVS_IO_WRITE_PALETTE_H

#include <stdint.h>

enum { TVS_PALETTE_SIZE = 60 };

/* A grey, which the palette does not have. */
static const uint8_t TVS_NO_LABEL_COLOUR[3] = {160, 160, 160};

typedef struct tvs_palette {
    uint8_t rgb[TVS_PALETTE_SIZE][3];
    /* How easily two colours are confused: 1 for equal ones, falling to 0. */
    float likeness[TVS_PALETTE_SIZE][TVS_PALETTE_SIZE];
} tvs_palette;

/* The most pleasant colours come first. */
void tvs_palette_init(tvs_palette *palette);

#endif
