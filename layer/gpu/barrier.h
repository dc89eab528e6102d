/* Ordering commands. Each resource remembers its last write and the reads since; a command
 * declares its uses, and what they must wait for collects in one barrier. */
#pragma once

#include "gpu/command.h"
#include "vulkan.h"

struct rf_vk_use {
    VkPipelineStageFlags2 stages;
    VkAccessFlags2 access;
};

#define RF_VK_COPY_FROM \
    ((struct rf_vk_use){VK_PIPELINE_STAGE_2_TRANSFER_BIT, VK_ACCESS_2_TRANSFER_READ_BIT})
#define RF_VK_COPY_TO \
    ((struct rf_vk_use){VK_PIPELINE_STAGE_2_TRANSFER_BIT, VK_ACCESS_2_TRANSFER_WRITE_BIT})

struct rf_vk_history {
    struct rf_vk_use write;
    struct rf_vk_use reads; /* since the write, which is visible to them */
    uint64_t last_write;    /* serials */
    uint64_t last_use;
};

struct rf_vk_barrier {
    VkMemoryBarrier2 memory;
    VkImageMemoryBarrier2 transitions[RF_GPU_MAX_BINDINGS + RF_GPU_MAX_TARGETS + 1];
    uint32_t transition_count;
};

/* A command that both reads and writes a resource declares the read first. */
void rf_vk_use(struct rf_gpu *gpu, struct rf_vk_history *history, struct rf_vk_use use);

/* Returns the layout that the whole image will be in: `layout`, or the general one. All of a
 * command's uses of one image are the same. */
VkImageLayout rf_vk_use_image(struct rf_gpu_image *image, struct rf_vk_use use,
                              VkImageLayout layout);

bool rf_vk_barrier_is_needed(const struct rf_gpu *gpu);

/* Ends the render pass, and records the barrier if one is needed. */
void rf_vk_barrier(struct rf_gpu *gpu);

/* Makes all that the batch wrote readable by the CPU. */
void rf_vk_barrier_to_host(struct rf_gpu *gpu);
