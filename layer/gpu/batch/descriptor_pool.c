#include "device/stage.h"
#include "gpu.h"

enum {
    POOL_SETS = 256,
    POOL_DESCRIPTORS = 768, /* of each type */
};

static bool add_pool(struct rf_gpu *gpu, struct rf_vk_descriptor_pools *pools)
{
    VkDescriptorPoolSize sizes[RF_DESCRIPTOR_COUNT];
    uint32_t type_count = 0;
    for (int kind = RF_DESCRIPTOR_NONE + 1; kind < RF_DESCRIPTOR_COUNT; kind++) {
        const struct rf_vk_descriptor_kind *row = &rf_vk_descriptor_kinds[kind];
        if (!row->written)
            sizes[type_count++] = (VkDescriptorPoolSize){row->type, POOL_DESCRIPTORS};
    }
    const VkDescriptorPoolCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
        .maxSets = POOL_SETS,
        .poolSizeCount = type_count,
        .pPoolSizes = sizes,
    };
    if (!RF_ARRAY_RESERVE(&pools->all, pools->all.count + 1) ||
        !RF_VK(gpu, vkCreateDescriptorPool, &info, NULL, &pools->all.items[pools->all.count]))
        return false;
    pools->all.count++;
    return true;
}

VkDescriptorSet rf_vk_allocate_set(struct rf_gpu *gpu, VkDescriptorSetLayout layout,
                                   uint32_t descriptor_count)
{
    struct rf_vk_descriptor_pools *pools = &rf_vk_batch(gpu, rf_vk_now(gpu))->descriptor_pools;
    if (!pools->sets_left || pools->descriptors_left < descriptor_count) {
        if (pools->used == pools->all.count && !add_pool(gpu, pools))
            return VK_NULL_HANDLE;
        pools->used++;
        pools->sets_left = POOL_SETS;
        pools->descriptors_left = POOL_DESCRIPTORS;
    }
    const VkDescriptorSetAllocateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
        .descriptorPool = pools->all.items[pools->used - 1],
        .descriptorSetCount = 1,
        .pSetLayouts = &layout,
    };
    VkDescriptorSet set;
    if (!RF_VK(gpu, vkAllocateDescriptorSets, &info, &set)) {
        pools->sets_left = 0;
        return VK_NULL_HANDLE;
    }
    pools->sets_left--;
    pools->descriptors_left -= descriptor_count;
    return set;
}

void rf_vk_reset_descriptor_pools(struct rf_gpu *gpu, struct rf_vk_descriptor_pools *pools)
{
    for (; pools->used; pools->used--)
        gpu->vk.vkResetDescriptorPool(gpu->device, pools->all.items[pools->used - 1], 0);
    pools->sets_left = 0;
}
