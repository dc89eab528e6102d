/* Views of images. memory/view.h says how they are kept. */
#pragma once

#include "memory/view.h"

/* Null on failure. */
VkImageView rf_vk_get_view(const struct rf_gpu_view *wanted, enum rf_vk_view_role role);

VkComponentMapping rf_vk_component_mapping(const uint8_t swizzle[4]);
