/* The blitter fills, copies and converts rectangles on the device, and knows nothing of GL state.
 * The caller holds the driver lock.
 *
 * It owns scratch images and a scratch buffer for the intermediate results of one command. It keeps
 * the last ones that it used, so that a repeated command creates nothing. */
#pragma once

#include "gpu/buffer.h"
#include "gpu/image.h"

/* One command may need one image of each kind at once. */
enum rf_scratch_kind {
    RF_SCRATCH_PIXELS,    /* a pixel rectangle that is about to be drawn */
    RF_SCRATCH_CONVERTED, /* converted pixels on their way to a pack buffer */
    RF_SCRATCH_FLATTENED, /* a copy of a source that a 2D sampler could not read */
    RF_SCRATCH_STENCIL,   /* stencil indices as colours, so that they can be sampled */
    RF_SCRATCH_ENCODED,   /* the words of RGB9_E5 texels */
    RF_SCRATCH_COUNT,
};

/* Set `gpu` and leave the rest, which is private, as zeroes. */
struct rf_blitter {
    struct rf_gpu *gpu;
    struct rf_gpu_image *images[RF_SCRATCH_COUNT];
    struct rf_gpu_slice buffer;
};

void rf_blitter_release(struct rf_blitter *blitter);

/* Returns the corner of a 2D image, with undefined contents and all the aspects of its format. It
 * is good until the next call for that kind. The region has no image when memory runs out. */
struct rf_gpu_region rf_scratch_region(struct rf_blitter *blitter, enum rf_scratch_kind kind,
                                       enum rf_format format, uint32_t width, uint32_t height);

/* Returns the start of the scratch buffer, or a slice with no buffer when memory runs out. */
struct rf_gpu_slice rf_scratch_slice(struct rf_blitter *blitter, size_t size);
