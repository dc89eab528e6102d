/* The driver's formats in Vulkan's terms. */
#pragma once

#include "device/vulkan.h"
#include "gpu/command.h"

enum {
    RF_VK_COMPONENTS = RF_GPU_F32 + 1,
    RF_VK_CONVERSIONS = RF_GPU_KEEP_INTEGER + 1,
};

struct rf_vk_formats {
    uint8_t features[RF_FORMAT_COUNT];                          /* enum rf_gpu_format_feature */
    uint8_t linear_features[RF_FORMAT_COUNT];                   /* the same with linear tiling */
    uint8_t vertex_counts[RF_VK_COMPONENTS][RF_VK_CONVERSIONS]; /* bit n: n components are read */
};

extern const VkFormat rf_vk_format[RF_FORMAT_COUNT];

void rf_vk_formats_init(struct rf_gpu *gpu);

/* The other format through which an image can be viewed, or RF_FORMAT_NONE. */
enum rf_format rf_vk_alias_format(enum rf_format format);

/* VK_FORMAT_UNDEFINED if Vulkan has none. */
VkFormat rf_vk_vertex_format(struct rf_gpu_vertex_format format);
