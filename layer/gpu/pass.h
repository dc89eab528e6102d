/* The render pass, which stays open for as long as draws keep their targets and need no barrier. */
#pragma once

#include "barrier.h"

/* Targets are numbered with the colours first. */
enum {
    RF_VK_DEPTH_TARGET = RF_GPU_MAX_TARGETS,
    RF_VK_TARGETS,
};

#define RF_VK_COLOR_USE                                                  \
    ((struct rf_vk_use){VK_PIPELINE_STAGE_2_COLOR_ATTACHMENT_OUTPUT_BIT, \
                        VK_ACCESS_2_COLOR_ATTACHMENT_READ_BIT |          \
                            VK_ACCESS_2_COLOR_ATTACHMENT_WRITE_BIT})
#define RF_VK_DEPTH_USE                                                  \
    ((struct rf_vk_use){VK_PIPELINE_STAGE_2_EARLY_FRAGMENT_TESTS_BIT |   \
                            VK_PIPELINE_STAGE_2_LATE_FRAGMENT_TESTS_BIT, \
                        VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_READ_BIT |  \
                            VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT})

struct rf_vk_attachments {
    VkImageView views[RF_VK_TARGETS];
};

struct rf_vk_pass {
    bool open;
    struct rf_gpu_targets targets;
    struct rf_vk_attachments attachments;
    struct rf_gpu_query *counting; /* the occlusion query that is active */
};

static inline const struct rf_gpu_view *rf_vk_target(const struct rf_gpu_targets *targets,
                                                     int index)
{
    return index == RF_VK_DEPTH_TARGET ? &targets->depth_stencil : &targets->colors[index];
}

/* The number of the target that is an image, or -1. */
int rf_vk_find_target(const struct rf_gpu_targets *targets, const struct rf_gpu_image *image);
int rf_vk_pass_target(const struct rf_gpu *gpu, const struct rf_gpu_image *image);

bool rf_vk_pass_has_targets(const struct rf_gpu *gpu, const struct rf_gpu_targets *targets);

/* The steps to a new pass. The first stores the pending clears that it cannot load; the second
 * needs a batch that is recording; the third records the barrier. */
bool rf_vk_settle_targets(const struct rf_gpu_targets *targets);
bool rf_vk_find_attachments(const struct rf_gpu_targets *targets,
                            struct rf_vk_attachments *attachments);
void rf_vk_begin_pass(struct rf_gpu *gpu, const struct rf_gpu_targets *targets,
                      const struct rf_vk_attachments *attachments);

void rf_vk_end_pass(struct rf_gpu *gpu); /* if one is open */
