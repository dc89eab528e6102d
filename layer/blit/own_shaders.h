/* The shaders of shaders/ that framebuffer and pixel operations use. */
#pragma once

#include "gpu/shader.h"

enum rf_own_shader {
    RF_SHADER_PAINT_VERTEX,
    RF_SHADER_FILL_FLOAT,
    RF_SHADER_FILL_INT,
    RF_SHADER_FILL_UINT,
    RF_SHADER_FILL_STENCIL,
    RF_SHADER_PAINT_FLOAT,
    RF_SHADER_PAINT_INT,
    RF_SHADER_PAINT_UINT,
    RF_SHADER_PAINT_RGB9E5,
    RF_SHADER_PAINT_DEPTH,
    RF_SHADER_PAINT_STENCIL,
    RF_SHADER_PAINT_ACCUMULATE,
    RF_SHADER_SHUFFLE_ROWS,
    RF_OWN_SHADER_COUNT,
};

/* What they find at their bindings. */
enum {
    RF_OWN_PARAMETERS,
    RF_OWN_SOURCE,
    RF_OWN_TARGET,
    RF_OWN_BINDING_COUNT,
};

/* Made on first use and kept as long as the device. NULL when out of memory. */
struct rf_gpu_shader *rf_own_shader(struct rf_gpu *gpu, enum rf_own_shader shader);
