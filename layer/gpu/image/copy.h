/* Copies into an image, each a whole command that takes care of pending clears. */
#pragma once

#include "image/staging.h"

bool rf_vk_upload(const struct rf_gpu_region *to, const struct rf_vk_texel_span *from);

/* As rf_gpu_image_copy(), for images with the same number of samples. */
bool rf_vk_copy_image(const struct rf_gpu_region *to, const struct rf_gpu_region *from);
