/* Fills and copies rectangles on the device, apart from all GL state. A plain clear or copy is used
 * where it gives the same result, and a draw with one of the driver's own shaders elsewhere. sRGB
 * values are neither decoded nor encoded. Functions return false when memory runs out. */
#pragma once

#include "base/format.h"
#include "blit/blitter.h"

struct rf_paint_target {
    /* One layer of one aspect, or for a fill of depth and stencil both. */
    struct rf_gpu_region region;
    /* Both are masks of colour components or of stencil bits, or 1 for depth. Components that the
     * target's format does not use may be overwritten, whatever the write mask says. */
    uint8_t components; /* those that the format uses */
    uint8_t write_mask;
};

struct rf_paint_source {
    /* One layer of one aspect. Lookups are clamped to it. Depth and stencil indices may come from
     * the red of a colour image, and go there. */
    struct rf_gpu_region region;
    uint8_t components; /* the others are read as (0, 0, 0, 1) */
    /* Where in the region the target's corner lies, and how far that moves for each pixel. */
    float origin[2];
    float step[2];
    /* These apply to colours that are not integers, in this order. */
    bool linear;
    float scale;
    bool clamp; /* to [0, 1] */
};

/* A source that is copied pixel for pixel. */
static inline struct rf_paint_source rf_paint_source(struct rf_gpu_region region,
                                                     uint8_t components)
{
    return (struct rf_paint_source){
        .region = region, .components = components, .step = {1, 1}, .scale = 1};
}

/* `value` is as rf_gpu_image_clear() takes it. */
bool rf_paint_fill(struct rf_blitter *blitter, const struct rf_paint_target *to,
                   const union rf_vector *value);

/* Whether rf_paint_copy() converts between two formats as the CPU would. It can write RGB9_E5 and
 * all that may be drawn to, but does not saturate integers. */
bool rf_can_paint(const struct rf_gpu *gpu, enum rf_format to, enum rf_format from);

/* The two may overlap. 32-bit floats that are only moved keep their bits. */
bool rf_paint_copy(struct rf_blitter *blitter, const struct rf_paint_target *to,
                   const struct rf_paint_source *from);

/* to = to * to_scale + from + bias, in a 2D image. `from` may be NULL. */
bool rf_paint_accumulate(struct rf_blitter *blitter, const struct rf_gpu_region *to, float to_scale,
                         const struct rf_paint_source *from, float bias);
