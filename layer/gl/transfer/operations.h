/* Pixel transfer operations, the imaging subset among them. They all run on the CPU. */
#pragma once

#include "transfer/place.h"

/* In the order that they apply. Those of colours are repeated for each enum rf_transfer_phase. */
enum rf_transfer_step {
    RF_STEP_DEPTH_SCALE,
    RF_STEP_INDEX_SHIFT,
    RF_STEP_STENCIL_MAP,
    RF_STEP_INDEX_TO_COLOR,
    RF_STEP_SCALE,
    RF_STEP_COLOR_MAP,
    RF_STEP_TABLE,
    RF_STEP_CONVOLUTION_SCALE,
    RF_STEP_CONVOLUTION_TABLE,
    RF_STEP_MATRIX,
    RF_STEP_MATRIX_SCALE,
    RF_STEP_MATRIX_TABLE,
    RF_STEP_HISTOGRAM,
    RF_STEP_MINMAX,
    RF_STEP_PACKED_FLOAT, /* rounds to R11F_G11F_B10F, for storage that has more range */
};

/* Subjects a place to the current modes, for a command of some dimensions. Operations that need
 * the whole image run at once, and may shrink it or leave no pixels; the rest become the place's
 * steps. Release the place afterwards. False, with the GL error set, when memory runs out. */
bool rf_start_transfer(struct rf_context *ctx, struct rf_pixel_place *place, unsigned dimensions);

/* Whether the histogram or the minmax table swallows the colours of a transfer. */
bool rf_sinks_colors(const struct rf_context *ctx);

/* Those of a place's steps that concern the part being moved. */
uint32_t rf_steps_of_part(uint32_t steps, enum rf_pixel_group group);

struct rf_transfer_run {
    struct rf_context *ctx;
    uint32_t steps;
};

/* The transform of a struct rf_conversion whose owner is a struct rf_transfer_run. */
void rf_run_transfer_steps(void *run, union rf_vector *pixels, size_t count);

void rf_scale_and_bias(const struct rf_scale_bias *factors, union rf_vector *pixels, size_t count);

/* The layout of an array of union rf_vector that holds colours. */
static inline struct rf_pixel_layout rf_vector_layout(uint8_t components)
{
    return rf_stored_layout(RF_FORMAT_RGBA32F, RF_GROUP_COLOR, components);
}
