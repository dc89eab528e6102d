/* Moves pixels between any two places: on the device where both are there and it can, and otherwise
 * on the CPU, straight from one mapping to the other. */
#pragma once

#include "transfer/place.h"

/* These ask for the members of struct rf_conversion that have the same names. */
enum rf_move_flag {
    RF_MOVE_SUM_LUMINANCE = 1 << 0,
    RF_MOVE_CLAMP = 1 << 1,
};

/* Moves all of `from`, through its steps, to the corner of `to`. Of depth and stencil, it moves
 * what both have. The two may overlap in one image. False, with the GL error set, when memory runs
 * out. */
bool rf_move_pixels(struct rf_context *ctx, const struct rf_pixel_place *to,
                    const struct rf_pixel_place *from, unsigned flags);

/* Replaces a place with a copy in memory that has been through its steps. */
bool rf_stage_pixels(struct rf_context *ctx, struct rf_pixel_place *place,
                     const struct rf_pixel_layout *layout);
