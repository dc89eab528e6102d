/* Pipeline layouts, which hold just the bindings that a pipeline's shaders declare. */
#pragma once

#include "batch/barrier.h"

struct rf_vk_layout_key {
    struct rf_descriptors stages[RF_GPU_STAGE_COUNT];
};

struct rf_vk_binding {
    VkDescriptorType type;
    uint8_t number;
    bool written;
    struct rf_vk_use use;
};

/* Compared by its bytes. */
union rf_vk_descriptor {
    VkDescriptorBufferInfo buffer;
    VkDescriptorImageInfo image;
    VkBufferView texels;
};

struct rf_vk_layout {
    struct rf_vk_layout_key key;
    uint32_t references;
    VkDescriptorSetLayout set_layout;
    VkPipelineLayout handle;
    bool pushed;
    uint32_t count;
    struct rf_vk_binding *bindings; /* those that are only read come first */
    VkWriteDescriptorSet writes[];  /* write n points at rf_vk_descriptors.wanted[n] */
};

static inline bool rf_vk_binds_image(VkDescriptorType type)
{
    return type == VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER ||
           type == VK_DESCRIPTOR_TYPE_STORAGE_IMAGE;
}

/* Layouts are shared by their key. NULL on failure. */
struct rf_vk_layout *rf_vk_layout_get(struct rf_gpu *gpu, const struct rf_vk_layout_key *key);
void rf_vk_layout_unref(struct rf_gpu *gpu, struct rf_vk_layout *layout);
