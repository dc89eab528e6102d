/* Ordering commands. Each resource remembers its last write and the reads since; a command
 * declares its uses, and what they must wait for collects in one barrier. */
#pragma once

#include "device/vulkan.h"
#include "gpu/command.h"

struct rf_vk_use {
    VkPipelineStageFlags2 stages;
    VkAccessFlags2 access;
};

#define RF_VK_COPY_FROM \
    ((struct rf_vk_use){VK_PIPELINE_STAGE_2_TRANSFER_BIT, VK_ACCESS_2_TRANSFER_READ_BIT})
#define RF_VK_COPY_TO \
    ((struct rf_vk_use){VK_PIPELINE_STAGE_2_TRANSFER_BIT, VK_ACCESS_2_TRANSFER_WRITE_BIT})

#define RF_VK_COLOR_USE                                                  \
    ((struct rf_vk_use){VK_PIPELINE_STAGE_2_COLOR_ATTACHMENT_OUTPUT_BIT, \
                        VK_ACCESS_2_COLOR_ATTACHMENT_READ_BIT |          \
                            VK_ACCESS_2_COLOR_ATTACHMENT_WRITE_BIT})
#define RF_VK_DEPTH_USE                                                  \
    ((struct rf_vk_use){VK_PIPELINE_STAGE_2_EARLY_FRAGMENT_TESTS_BIT |   \
                            VK_PIPELINE_STAGE_2_LATE_FRAGMENT_TESTS_BIT, \
                        VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_READ_BIT |  \
                            VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT})

struct rf_vk_history {
    struct rf_vk_use write;
    struct rf_vk_use reads; /* since the write, which is visible to them */
    uint64_t last_write;    /* serials */
    uint64_t last_use;
};

/* A change of the layout of all levels and layers of an image. */
struct rf_vk_transition {
    VkImage image;
    VkImageAspectFlags aspects;
    VkImageLayout from;
    VkImageLayout to;
};

struct rf_vk_barrier {
    VkMemoryBarrier2 memory;
    VkImageMemoryBarrier2 transitions[RF_MAX_BINDINGS + RF_GPU_MAX_TARGETS + 1];
    uint32_t transition_count;
};

/* A command that both reads and writes a resource declares the read first. */
void rf_vk_use(struct rf_gpu *gpu, struct rf_vk_history *history, struct rf_vk_use use);

/* The same for an image whose layout has to change first. */
void rf_vk_use_in_new_layout(struct rf_gpu *gpu, struct rf_vk_history *history,
                             struct rf_vk_use use, const struct rf_vk_transition *transition);

bool rf_vk_barrier_is_needed(const struct rf_gpu *gpu);

/* Ends the rendering, and records the barrier if one is needed. */
void rf_vk_barrier(struct rf_gpu *gpu);

/* Makes all that the batch wrote readable by the CPU. */
void rf_vk_barrier_to_host(struct rf_gpu *gpu);
