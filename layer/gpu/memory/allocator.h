/* Device memory. Vulkan may allow as few as 4096 allocations, so resources share large blocks. */
#pragma once

#include "device/vulkan.h"

enum rf_vk_memory_kind {
    RF_VK_MEMORY_DEVICE,   /* never mapped */
    RF_VK_MEMORY_SHARED,   /* coherent and fast for the CPU; for the device too if `has_shared` */
    RF_VK_MEMORY_UPLOAD,   /* coherent, but maybe slow to read */
    RF_VK_MEMORY_READBACK, /* cached, but maybe not coherent */
    RF_VK_MEMORY_KINDS,
};

/* For the sizes of blocks, and for memory that is kept only to save time. A 32-bit program may have
 * just 2 GiB of addresses, in pieces, and whatever is mapped takes some of them. */
#define RF_VK_MEMORY_BUDGET(bytes) (sizeof(void *) > 4 ? (bytes) : (bytes) / 4)

/* Every resource starts on a cache line, so that its mapping is aligned for any type. */
enum {
    RF_VK_CACHE_LINE = 64
};

struct rf_vk_block;

struct rf_vk_allocation {
    struct rf_vk_block *block;
    VkDeviceMemory memory;
    VkDeviceSize offset;
    VkDeviceSize size;
    unsigned char *data; /* NULL for RF_VK_MEMORY_DEVICE */
};

struct rf_vk_memory {
    VkPhysicalDeviceMemoryProperties properties;
    bool has_shared;
    struct rf_vk_block *blocks;
    uint32_t block_count;
    VkDeviceSize total_bytes;
    VkDeviceSize idle_bytes; /* in blocks that hold nothing */
};

void rf_vk_memory_init(struct rf_gpu *gpu);

/* `tiled` is for images with optimal tiling. The contents are whatever was there. Most callers want
 * rf_vk_allocate(), which tries harder. */
bool rf_vk_try_to_allocate(struct rf_gpu *gpu, const VkMemoryRequirements *requirements,
                           enum rf_vk_memory_kind kind, bool tiled,
                           struct rf_vk_allocation *allocation);
void rf_vk_free(struct rf_gpu *gpu, const struct rf_vk_allocation *allocation);

/* Gives the blocks that hold nothing back to Vulkan. */
void rf_vk_free_idle_blocks(struct rf_gpu *gpu);

/* For RF_VK_MEMORY_READBACK: after the CPU wrote, and before it reads. */
bool rf_vk_flush_memory(struct rf_gpu *gpu, const struct rf_vk_allocation *allocation);
bool rf_vk_invalidate_memory(struct rf_gpu *gpu, const struct rf_vk_allocation *allocation);
