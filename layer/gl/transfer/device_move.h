/* The moves that need neither the CPU nor a wait. */
#pragma once

#include "transfer/place.h"

enum rf_device_result {
    RF_DEVICE_DECLINED,
    RF_DEVICE_MOVED,
    RF_DEVICE_OUT_OF_MEMORY,
};

/* Both places must have the same size and hold one part, not both depth and stencil, and the source
 * must have no transfer steps. */
enum rf_device_result rf_move_on_device(struct rf_context *ctx, const struct rf_pixel_place *to,
                                        const struct rf_pixel_place *from, bool clamp);
