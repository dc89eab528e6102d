/* What the device can do, and creating it with that enabled. */
#pragma once

#include "device/vulkan.h"

/* The locations of varyings. A device counts the built-in outputs among them. */
enum {
    RF_VK_LOCATIONS = 32, /* at most */
    RF_VK_CLIP_VECTORS = 2,
    RF_VK_BUILT_IN_VECTORS = 2 + RF_VK_CLIP_VECTORS, /* with the position and the point size */
};

struct rf_vk_features {
    VkPhysicalDeviceProperties properties;
    VkDriverId driver;
    VkDeviceSize max_allocation_size;
    uint32_t max_push_descriptors; /* 0: none */
    uint32_t max_samplers;
    uint32_t timestamp_bits;
    bool discrete; /* REFLOAT_DEBUG=discrete */
    bool compressed_formats;
    bool special_values; /* shaders can ask for NaN, infinity and -0 to be preserved */
    bool alpha_to_one;
    bool bresenham_lines;
    bool seamed_cubes;
    bool swizzled_borders;     /* opaque black and custom borders are defined under a swizzle */
    bool border_needs_swizzle; /* a sampler must be told the swizzle of its view */
    bool dynamic_vertex_input;
    bool dynamic_blend;
};

/* Creates gpu->device on gpu->adapter, and fills gpu->features and gpu->info. */
bool rf_vk_create_device(struct rf_gpu *gpu);
