/* A rendering is the span between vkCmdBeginRendering() and vkCmdEndRendering(), which Vulkan also
 * calls a render pass instance. One stays open for as long as draws keep their targets and need no
 * barrier. image/targets.h begins them. */
#pragma once

#include "device/vulkan.h"
#include "gpu/command.h"

/* Targets are numbered with the colours first. */
enum {
    RF_VK_DEPTH_TARGET = RF_GPU_MAX_TARGETS,
    RF_VK_TARGETS,
};

struct rf_vk_attachments {
    VkImageView views[RF_VK_TARGETS];
};

struct rf_vk_rendering {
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

/* The number that an image has among some targets, or among those of the open rendering; or -1. */
int rf_vk_find_target(const struct rf_gpu_targets *targets, const struct rf_gpu_image *image);
int rf_vk_rendered_target(const struct rf_gpu *gpu, const struct rf_gpu_image *image);

bool rf_vk_is_rendering_to(const struct rf_gpu *gpu, const struct rf_gpu_targets *targets);

void rf_vk_end_rendering(struct rf_gpu *gpu); /* if one is open */
