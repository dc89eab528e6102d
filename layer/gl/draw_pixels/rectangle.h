/* Turns rectangles of pixels into fragments. */
#pragma once

#include "transfer/place.h"

enum rf_rectangle_kind {
    RF_RECTANGLE_PIXELS, /* of the place's group */
    RF_RECTANGLE_BITMAP, /* stencil indices, which make fragments where they are not zero */
};

/* Draws with the corner of the first pixel at a window position. Call after rf_prepare_to_draw().
 * Returns false, with the GL error set, if memory runs out. */
bool rf_draw_rectangle(struct rf_context *ctx, enum rf_rectangle_kind kind,
                       const struct rf_pixel_place *pixels, const double corner[2],
                       const float zoom[2]);
