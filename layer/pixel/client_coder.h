/* Converts between one layout of pixels and vectors, a piece of a row at a time. */
#pragma once

#include "pixel/client_shuffle.h"

enum {
    /* The vectors of a piece and its shuffled bytes take 8 KiB of the first-level cache. */
    RF_PIECE_PIXELS = 256
};

/* A pixel is shuffled to or from a texel of `format`, whose codec does the rest where it can. */
struct rf_pixel_coder {
    struct rf_pixel_layout layout;
    enum rf_format format;
    struct rf_shuffle gather;
    struct rf_shuffle scatter;
};

struct rf_pixel_coder rf_pixel_coder(const struct rf_pixel_layout *layout);

/* Both take up to RF_PIECE_PIXELS pixels, from pixel `first` of the row on. Integers have the sign
 * of the layout. */
void rf_unpack_piece(const struct rf_pixel_coder *coder, union rf_vector *pixels,
                     const uint8_t *row, size_t first, size_t count);

/* This may overwrite `pixels`. */
void rf_pack_piece(const struct rf_pixel_coder *coder, uint8_t *row, size_t first,
                   union rf_vector *pixels, size_t count);
