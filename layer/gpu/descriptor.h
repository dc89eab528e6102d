/* The one descriptor set: its layouts, and giving a command its resources. It is pushed where the
 * device can, and otherwise comes from pools that belong to the batch. */
#pragma once

#include "barrier.h"
#include "base/array.h"

enum rf_vk_binding_type {
    RF_VK_UNIFORM_BUFFER,
    RF_VK_STORAGE_BUFFER,
    RF_VK_TEXEL_BUFFER,
    RF_VK_TEXTURE,
    RF_VK_STORAGE_IMAGE,
    RF_VK_BINDING_TYPES,
};

extern const VkDescriptorType rf_vk_descriptor_types[RF_VK_BINDING_TYPES];

static inline bool rf_vk_binds_image(enum rf_vk_binding_type type)
{
    return type == RF_VK_TEXTURE || type == RF_VK_STORAGE_IMAGE;
}

/* Masks of one shader's bindings. */
struct rf_vk_bindings {
    uint64_t of_type[RF_VK_BINDING_TYPES];
    uint64_t written;
};

struct rf_vk_layout_key {
    struct rf_vk_bindings stages[RF_GPU_COMPUTE + 1];
};

struct rf_vk_binding {
    uint8_t number;
    uint8_t type; /* enum rf_vk_binding_type */
    bool written;
    struct rf_vk_use use;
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

/* Compared by its bytes. */
union rf_vk_descriptor {
    VkDescriptorBufferInfo buffer;
    VkDescriptorImageInfo image;
    VkBufferView texels;
};

struct rf_vk_descriptors {
    /* For the command that is being prepared, in the order of its layout. */
    struct rf_gpu_image *images[RF_GPU_MAX_BINDINGS];
    union rf_vk_descriptor wanted[RF_GPU_MAX_BINDINGS];
    VkDescriptorSet set;
    bool changed;

    struct rf_vk_bound_set {
        const struct rf_vk_layout *layout;
        union rf_vk_descriptor descriptors[RF_GPU_MAX_BINDINGS];
    } bound[2]; /* by VkPipelineBindPoint */
};

struct rf_vk_descriptor_pools {
    RF_ARRAY(VkDescriptorPool) all;
    size_t used;
    /* In the last one that is used. */
    uint32_t sets_left;
    uint32_t descriptors_left;
};

/* Layouts are shared by their key. */
struct rf_vk_layout *rf_vk_layout_get(struct rf_gpu *gpu, const struct rf_vk_layout_key *key);
void rf_vk_layout_unref(struct rf_gpu *gpu, struct rf_vk_layout *layout);

/* The steps of a command, in order; see rf_vk_begin(). The first settles images and takes
 * snapshots of the textures that are among `targets`, which may be NULL, or are stored to. The
 * second needs a batch that is recording. The third declares the uses, and the last records. */
bool rf_vk_settle_resources(struct rf_gpu *gpu, const struct rf_vk_layout *layout,
                            const struct rf_gpu_resource *resources,
                            const struct rf_gpu_targets *targets);
bool rf_vk_find_descriptors(struct rf_gpu *gpu, struct rf_vk_layout *layout,
                            const struct rf_gpu_resource *resources, VkPipelineBindPoint point);
void rf_vk_use_resources(struct rf_gpu *gpu, const struct rf_vk_layout *layout,
                         const struct rf_gpu_resource *resources);
void rf_vk_bind_descriptors(struct rf_gpu *gpu, const struct rf_vk_layout *layout,
                            VkPipelineBindPoint point);

void rf_vk_forget_descriptors(struct rf_gpu *gpu);

/* Null on failure. */
VkDescriptorSet rf_vk_allocate_set(struct rf_gpu *gpu, const struct rf_vk_layout *layout);
void rf_vk_reset_descriptor_pools(struct rf_gpu *gpu, struct rf_vk_descriptor_pools *pools);
