/* SPIR-V modules, and the resources that they are given. */
#pragma once

#include "base/compare.h"
#include "base/descriptor.h"
#include "gpu/image.h"

struct rf_gpu_shader;

/* The stages of a draw come first, in the order in which they run. */
enum rf_gpu_stage {
    RF_GPU_VERTEX,
    RF_GPU_FRAGMENT,
    RF_GPU_COMPUTE,
    RF_GPU_STAGE_COUNT,
};

enum {
    RF_GPU_DRAW_STAGES = RF_GPU_FRAGMENT + 1
};

/* Stages of one draw may share a binding, if they declare the same type of descriptor there. */
struct rf_gpu_shader_desc {
    enum rf_gpu_stage stage;
    const uint32_t *words;
    size_t word_count;
    struct rf_descriptors descriptors;
};

/* Destroying a shader also destroys the pipelines that were made from it. */
struct rf_gpu_shader *rf_gpu_shader_create(struct rf_gpu *gpu,
                                           const struct rf_gpu_shader_desc *desc);
void rf_gpu_shader_destroy(struct rf_gpu_shader *shader); /* takes NULL */

enum rf_gpu_wrap {
    RF_GPU_REPEAT,
    RF_GPU_MIRRORED_REPEAT,
    RF_GPU_CLAMP_TO_EDGE,
    RF_GPU_CLAMP_TO_BORDER,
};

enum rf_gpu_mipmap {
    RF_GPU_MIPMAP_NONE,
    RF_GPU_MIPMAP_NEAREST,
    RF_GPU_MIPMAP_LINEAR,
};

/* Compared by its bytes. Cube maps are filtered face by face where the device can. */
struct rf_gpu_sampler_desc {
    uint8_t linear_magnify;
    uint8_t linear_minify;
    uint8_t mipmap;  /* enum rf_gpu_mipmap */
    uint8_t wrap[3]; /* enum rf_gpu_wrap */
    uint8_t compare; /* 1 + enum rf_compare; 0 for none */
    uint8_t integer_border;
    float min_lod;
    float max_lod;
    float lod_bias;
    float anisotropy;
    /* In the image's own components, before any swizzle. A device without custom border colours
     * takes the nearest of transparent black, black and white. */
    union rf_vector border;
};

/* How a shader or a draw sees an image. */
struct rf_gpu_view {
    struct rf_gpu_image *image;
    /* The image's own; or the unsigned format with the layout of its 32-bit floats; or RGBA8 for
     * RGBA8_SRGB. */
    enum rf_format format;
    uint16_t layer; /* of a target, or of a storage image, which is never 1D or 3D */
    uint8_t level;
    uint8_t level_count; /* textures, which have the image's type; they read depth, not stencil */
    uint8_t swizzle[4];  /* textures: enum rf_swizzle */
};

/* What one binding holds; its type in the shader says which part is read. An image that one binding
 * reads and the same command writes is read as it was before the command. */
struct rf_gpu_resource {
    struct rf_gpu_slice slice;
    struct rf_gpu_view view;
    struct rf_gpu_sampler_desc sampler;
};

/* Whether lookups in a texture get the very border colour of its sampler. Every device has
 * transparent black and white. */
bool rf_gpu_has_border(const struct rf_gpu *gpu, const struct rf_gpu_resource *resource);
