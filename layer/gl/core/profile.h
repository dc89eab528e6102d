/* A profile is the kind of NVIDIA hardware that a context presents. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "core/extensions.h"

struct rf_context;

struct rf_profile {
    bool nv3x_rules; /* NV float formats: nearest filtering, no blending, a program is required */
    uint32_t max_texture_size; /* the device may allow less */
    uint32_t max_3d_texture_size;
    uint32_t max_draw_buffers; /* no more than the device's */
};

/* Sets the context's profile and extensions from the options and the device. False when out of
 * memory. */
bool rf_apply_profile(struct rf_context *ctx);

/* The name of an extension that g80 lists and the chosen profile does not; otherwise NULL. */
const char *rf_withheld_extension(enum rf_extension extension);
