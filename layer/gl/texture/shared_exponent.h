/* Writes RGB9_E5 images on the device. No device need draw or store to that format, so compute
 * shaders encode words into a buffer, which is then copied to the image. */
#pragma once

#include "core/context.h"

/* Whether a region is RGB9_E5, and small enough for the functions below. */
bool rf_device_encodes_rgb9e5(const struct rf_context *ctx, const struct rf_gpu_region *region);

/* As rf_copy_from_framebuffer(), but texels whose source is outside the framebuffer become 0. */
bool rf_copy_to_rgb9e5(struct rf_context *ctx, const struct rf_gpu_region *to,
                       struct rf_gpu_rect from, unsigned dimensions);

/* As rf_resample(). */
bool rf_reduce_rgb9e5(struct rf_context *ctx, const struct rf_gpu_region *to,
                      const struct rf_gpu_region *from);
