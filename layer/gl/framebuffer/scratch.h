/* Images and a buffer for the intermediate results of one command. Each context keeps the last ones
 * it used, so that a repeated command creates nothing. */
#pragma once

#include "core/context.h"

/* One command may need one image of each kind at once. */
enum rf_scratch_kind {
    RF_SCRATCH_PIXELS,    /* a pixel rectangle that is about to be drawn */
    RF_SCRATCH_CONVERTED, /* on its way to a pack buffer */
    RF_SCRATCH_FLATTENED, /* a source that a 2D sampler could not read */
    RF_SCRATCH_STENCIL,
    RF_SCRATCH_ENCODED,
    RF_SCRATCH_COUNT,
};

struct rf_scratch {
    struct rf_gpu_image *images[RF_SCRATCH_COUNT];
    struct rf_gpu_slice buffer;
};

/* The corner of a 2D image, with any contents, and all the aspects of its format. The region has no
 * image when memory runs out. */
struct rf_gpu_region rf_scratch_region(struct rf_context *ctx, enum rf_scratch_kind kind,
                                       enum rf_format format, uint32_t width, uint32_t height);

/* The start of a buffer, likewise. */
struct rf_gpu_slice rf_scratch_slice(struct rf_context *ctx, size_t size);

void rf_scratch_release(struct rf_scratch *scratch);
