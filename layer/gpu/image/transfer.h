/* Copies whose source may be multisampled, and is then read by way of its snapshot. */
#pragma once

#include "image/staging.h"

bool rf_vk_download(const struct rf_vk_texel_span *to, const struct rf_gpu_region *from);
