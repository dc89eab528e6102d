/* The views of an image or of storage, which each keeps in a short list by recency. To get one, a
 * batch must be recording, and the view is good for it. A failure gives null. */
#pragma once

#include "gpu/shader.h"
#include "vulkan.h"

enum rf_vk_view_role {
    RF_VK_VIEW_TEXTURE,
    RF_VK_VIEW_TARGET,
    RF_VK_VIEW_STORAGE,
    RF_VK_VIEW_TEXEL_BUFFER,
};

struct rf_vk_view;

VkImageView rf_vk_get_view(const struct rf_gpu_view *wanted, enum rf_vk_view_role role);
VkBufferView rf_vk_get_texel_view(struct rf_gpu_slice slice, enum rf_format format);
void rf_vk_destroy_views(struct rf_gpu *gpu, struct rf_vk_view *list);

VkComponentMapping rf_vk_component_mapping(const uint8_t swizzle[4]);
