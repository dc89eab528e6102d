/* Shader stages and kinds of descriptor, in Vulkan's terms. */
#pragma once

#include "device/vulkan.h"
#include "gpu/shader.h"

struct rf_vk_stage {
    VkShaderStageFlagBits shader;
    VkPipelineStageFlags2 pipeline;
    bool reads_varyings;
    bool writes_varyings;
};

/* Kinds that differ only in whether they are written have the same type. */
struct rf_vk_descriptor_kind {
    VkDescriptorType type;
    bool written;
};

extern const struct rf_vk_stage rf_vk_stages[RF_GPU_STAGE_COUNT];

/* The row of RF_DESCRIPTOR_NONE means nothing. */
extern const struct rf_vk_descriptor_kind rf_vk_descriptor_kinds[RF_DESCRIPTOR_COUNT];
