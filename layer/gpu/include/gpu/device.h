/* The one Vulkan device, queue and timeline that all contexts share.
 *
 * Nothing in gpu/ locks: callers hold the driver lock. Commands take effect in the order of the
 * calls, with whatever barriers they need between them. An object may be released while the
 * device still uses it. When memory runs out or the device is lost, a function returns NULL or
 * false and leaves existing objects intact. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/format.h"

struct rf_gpu;

enum rf_gpu_format_feature {
    RF_GPU_SAMPLED = 1 << 0, /* and copied to and from */
    RF_GPU_FILTERED = 1 << 1,
    RF_GPU_RENDERED = 1 << 2, /* as a colour, depth or stencil attachment */
    RF_GPU_BLENDED = 1 << 3,
    RF_GPU_STORED = 1 << 4,  /* as a storage image */
    RF_GPU_BLITTED = 1 << 5, /* as source and as destination */
};

struct rf_gpu_info {
    char name[256];
    char driver[512];
    bool is_cpu;
    bool logic_op;
    bool depth_bounds;
    bool depth_clamp;
    bool unfilled_polygons;
    bool precise_occlusion;
    bool timestamps;
    bool custom_borders; /* samplers take any border colour */
    bool presents;       /* to windows */
    /* Storage images and texel buffers are read much faster than textures and storage buffers, and
     * a stage can have all its textures that way. Past its slice, a texel buffer reads zero. */
    bool prefers_direct_loads;
    bool prefers_flat_constants; /* a fragment shader reads flat inputs much faster than uniforms */
    bool slow_image_stores;      /* a shader stores to an image more slowly than a draw fills it */
    float max_line_width;
    float max_point_size;
    float max_anisotropy;
    float max_lod_bias;
    uint32_t max_image_2d;
    uint32_t max_image_3d;
    uint32_t max_image_cube;
    uint32_t max_image_layers;
    uint32_t max_viewport;
    uint32_t subpixel_bits;
    uint32_t sample_counts; /* a mask of the counts that colour, depth and stencil all have */
    uint32_t max_targets;   /* colour images that one draw or dispatch can write */
    uint32_t max_varyings;  /* vectors that fit beside a position, a size and clip distances */
    uint32_t max_textures;  /* in one shader; at least 16 */
    uint32_t max_array_components; /* in the variables of one shader */
    uint32_t max_uniform_range;
    uint32_t max_storage_range;
    uint32_t max_vertex_stride;
    uint64_t max_buffer_size;
};

/* Opens the device that REFLOAT_DEVICE chooses on the first call, and keeps it until the process
 * ends. Returns NULL if there is none; rf_gpu_failure() then gives the cause and the cure in one
 * line. Thread-safe. */
struct rf_gpu *rf_gpu_open(void);
const char *rf_gpu_failure(void);

/* False once the device is lost, in the child of a fork, and while another thread exits. Every
 * command then fails, and shader compilers may have lost their globals. */
bool rf_gpu_works(const struct rf_gpu *gpu);

const struct rf_gpu_info *rf_gpu_info(const struct rf_gpu *gpu);

/* A mask of enum rf_gpu_format_feature. */
uint32_t rf_gpu_format_features(const struct rf_gpu *gpu, enum rf_format format);

/* A serial names a point on the timeline: this one is reached once everything asked for so far
 * has run. */
uint64_t rf_gpu_serial(struct rf_gpu *gpu);

/* Both submit the work that the serial needs, if it is still being recorded. */
bool rf_gpu_reached(struct rf_gpu *gpu, uint64_t serial);
void rf_gpu_wait(struct rf_gpu *gpu, uint64_t serial);

void rf_gpu_flush(struct rf_gpu *gpu);
