/* Reorders the bytes of texels on their way from an image to a buffer, with a compute shader. */
#pragma once

#include "blit/blitter.h"
#include "pixel/client_shuffle.h"

enum {
    /* The range that is bound for the shader can be this much longer than the target. */
    RF_SHUFFLE_MARGIN = 512
};

/* `from` is one layer of an image with one sample. The rows of `to` start at multiples of 4 bytes
 * and do not overlap. Both must fit the device's range of a storage buffer: the target with its
 * margin, and the source at RF_MAX_PIXEL_SIZE bytes a texel. Returns false when memory runs out. */
bool rf_shuffle_to_buffer(struct rf_blitter *blitter, struct rf_gpu_slice to, size_t to_pitch,
                          const struct rf_gpu_region *from, const struct rf_shuffle *shuffle);
