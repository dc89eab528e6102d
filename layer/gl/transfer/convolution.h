/* The convolution of an image, for a command of some dimensions. */
#pragma once

#include "transfer/place.h"

bool rf_convolves(const struct rf_context *ctx, unsigned dimensions);

/* The size that comes out, which may be 0. */
void rf_convolved_size(const struct rf_context *ctx, unsigned dimensions, uint32_t *width,
                       uint32_t *height);

/* Replaces a place that owns tightly packed vectors. False, with the GL error set, when memory runs
 * out. */
bool rf_convolve(struct rf_context *ctx, struct rf_pixel_place *place, unsigned dimensions);
