/* Descriptor sets for devices that cannot push descriptors. They come from pools that belong to a
 * batch, and are emptied when it retires. */
#pragma once

#include "base/array.h"
#include "device/vulkan.h"

struct rf_vk_descriptor_pools {
    RF_ARRAY(VkDescriptorPool) all;
    size_t used;
    /* In the last one that is used. */
    uint32_t sets_left;
    uint32_t descriptors_left;
};

/* A set for the batch that is recording, or null on failure. */
VkDescriptorSet rf_vk_allocate_set(struct rf_gpu *gpu, VkDescriptorSetLayout layout,
                                   uint32_t descriptor_count);
void rf_vk_reset_descriptor_pools(struct rf_gpu *gpu, struct rf_vk_descriptor_pools *pools);
