/* Conversions that only move bytes: reordering, adding and dropping components, and swapping the
 * bytes of elements. */
#pragma once

#include "pixel/client.h"

enum {
    RF_MAX_PIXEL_SIZE = 16,
    RF_SHUFFLE_CONSTANT = 0x80,
};

struct rf_shuffle {
    uint8_t from_size;
    uint8_t to_size;
    bool is_copy;
    /* For each byte that is written, the one that is read, or RF_SHUFFLE_CONSTANT. Both arrays
     * cover as many whole pixels as fit, so that one vector instruction converts them. */
    uint8_t sources[RF_MAX_PIXEL_SIZE];
    uint8_t constants[RF_MAX_PIXEL_SIZE]; /* zero for bytes that have a source */
};

/* Returns false if the conversion needs more than a shuffle. A luminance is written from red. */
bool rf_plan_shuffle(struct rf_shuffle *shuffle, const struct rf_pixel_layout *to,
                     const struct rf_pixel_layout *from);

void rf_shuffle_pixels(const struct rf_shuffle *shuffle, void *to, const void *from, size_t count);
