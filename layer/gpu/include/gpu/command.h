/* Draws and dispatches. Each call describes all of its state, so callers share none; what has not
 * changed since the last call costs little. */
#pragma once

#include "gpu/query.h"
#include "gpu/shader.h"

enum {
    RF_GPU_MAX_TARGETS = 8,
    RF_GPU_MAX_INPUTS = 16
};

/* The first vertex of a primitive gives its flat varyings. */
enum rf_gpu_topology {
    RF_GPU_POINTS,
    RF_GPU_LINES,
    RF_GPU_LINE_STRIP,
    RF_GPU_TRIANGLES,
    RF_GPU_TRIANGLE_STRIP,
};

enum rf_gpu_component {
    RF_GPU_S8,
    RF_GPU_U8,
    RF_GPU_S16,
    RF_GPU_U16,
    RF_GPU_S32,
    RF_GPU_U32,
    RF_GPU_F16,
    RF_GPU_F32,
};

enum rf_gpu_conversion {
    RF_GPU_TO_FLOAT,
    RF_GPU_NORMALIZE,
    RF_GPU_KEEP_INTEGER,
};

struct rf_gpu_vertex_format {
    uint8_t component;  /* enum rf_gpu_component */
    uint8_t count;      /* 1 to 4 */
    uint8_t conversion; /* enum rf_gpu_conversion */
};

/* Every device reads 32-bit floats, and 32-bit integers that it keeps. */
bool rf_gpu_reads_vertex_format(const struct rf_gpu *gpu, struct rf_gpu_vertex_format format);

/* The offset and the stride are multiples of the size of a component. */
struct rf_gpu_input {
    struct rf_gpu_slice slice;
    uint32_t stride; /* 0 repeats one value */
    struct rf_gpu_vertex_format format;
};

enum rf_gpu_blend_factor {
    RF_GPU_ZERO,
    RF_GPU_ONE,
    RF_GPU_SOURCE_COLOR,
    RF_GPU_ONE_MINUS_SOURCE_COLOR,
    RF_GPU_TARGET_COLOR,
    RF_GPU_ONE_MINUS_TARGET_COLOR,
    RF_GPU_SOURCE_ALPHA,
    RF_GPU_ONE_MINUS_SOURCE_ALPHA,
    RF_GPU_TARGET_ALPHA,
    RF_GPU_ONE_MINUS_TARGET_ALPHA,
    RF_GPU_CONSTANT_COLOR,
    RF_GPU_ONE_MINUS_CONSTANT_COLOR,
    RF_GPU_CONSTANT_ALPHA,
    RF_GPU_ONE_MINUS_CONSTANT_ALPHA,
    RF_GPU_SOURCE_ALPHA_SATURATE,
};

enum rf_gpu_blend_op {
    RF_GPU_ADD,
    RF_GPU_SUBTRACT,
    RF_GPU_REVERSE_SUBTRACT,
    RF_GPU_MIN,
    RF_GPU_MAX,
};

/* Index 0 is for colour and 1 for alpha. */
struct rf_gpu_blend {
    uint8_t write_mask; /* red is bit 0 */
    uint8_t enabled;
    uint8_t source[2]; /* enum rf_gpu_blend_factor */
    uint8_t target[2];
    uint8_t op[2]; /* enum rf_gpu_blend_op */
};

enum rf_gpu_stencil_op {
    RF_GPU_KEEP,
    RF_GPU_SET_ZERO,
    RF_GPU_REPLACE,
    RF_GPU_INCREMENT,
    RF_GPU_DECREMENT,
    RF_GPU_INVERT,
    RF_GPU_INCREMENT_WRAP,
    RF_GPU_DECREMENT_WRAP,
};

struct rf_gpu_stencil {
    uint8_t compare; /* enum rf_compare */
    uint8_t fail;    /* enum rf_gpu_stencil_op */
    uint8_t depth_fail;
    uint8_t pass;
    uint8_t reference;
    uint8_t compare_mask;
    uint8_t write_mask;
    uint8_t unused;
};

enum rf_gpu_fill {
    RF_GPU_FILL,
    RF_GPU_FILL_EDGES,
    RF_GPU_FILL_CORNERS,
};

/* Fixed-function state, with no padding. Beside the viewport and the scissor, all zeroes is plain
 * drawing that writes no component. Features that rf_gpu_info() denies must be left off. */
struct rf_gpu_raster_state {
    struct rf_gpu_rect viewport;
    struct rf_gpu_rect scissor; /* inside the targets */
    float depth_range[2];
    float depth_bounds[2];
    float depth_bias_units;
    float depth_bias_slope;
    float line_width; /* 0 means 1 */
    float blend_color[4];
    uint32_t samples_dropped; /* a mask of samples that are never written */
    uint8_t discard;         /* nothing is rasterized, and no fragment shader or target is needed */
    uint8_t cull;            /* bit 0: front faces; bit 1: back faces */
    uint8_t front_clockwise; /* as GL sees it, with y pointing up */
    uint8_t fill;            /* enum rf_gpu_fill */
    uint8_t depth_clamp;
    uint8_t depth_test;
    uint8_t depth_compare; /* enum rf_compare */
    uint8_t depth_write;
    uint8_t depth_bounds_test;
    uint8_t stencil_test;
    uint8_t alpha_to_coverage;
    uint8_t logic_op;     /* 1 + the operation, in GL's order and in Vulkan's; 0 for none */
    uint8_t alpha_to_one; /* ignored by a device that lacks it */
    uint8_t unused[3];
    struct rf_gpu_stencil stencil[2]; /* front, back */
    struct rf_gpu_blend blend[RF_GPU_MAX_TARGETS];
};

/* A view with no image is no target. Sizes may differ, sample counts may not. */
struct rf_gpu_targets {
    struct rf_gpu_view colors[RF_GPU_MAX_TARGETS];
    struct rf_gpu_view depth_stencil;
    uint32_t width;
    uint32_t height;
};

struct rf_gpu_draw {
    /* By stage, or by name. NULL leaves a stage out; the vertex stage is always needed. */
    union {
        struct rf_gpu_shader *shaders[RF_GPU_DRAW_STAGES];
        struct {
            struct rf_gpu_shader *vertex_shader;
            struct rf_gpu_shader *fragment_shader;
        };
    };
    const struct rf_gpu_resource *resources; /* by binding; only those declared are read */
    const struct rf_gpu_targets *targets;
    const struct rf_gpu_raster_state *state;
    struct rf_gpu_query *occlusion; /* or NULL */

    uint32_t input_mask;
    const struct rf_gpu_input *inputs; /* by location */
    enum rf_gpu_topology topology;
    uint32_t count;
    /* The first vertex, or with indices what is added to each. */
    int32_t base_vertex;
    struct rf_gpu_slice indices; /* no buffer: not indexed */
    uint32_t index_size;         /* 2 or 4 */
};

bool rf_gpu_draw(struct rf_gpu *gpu, const struct rf_gpu_draw *draw);

bool rf_gpu_dispatch(struct rf_gpu *gpu, struct rf_gpu_shader *shader,
                     const struct rf_gpu_resource *resources, uint32_t groups_x, uint32_t groups_y);
