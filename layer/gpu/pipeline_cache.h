/* The Vulkan driver's compiled pipelines. */
#pragma once

#include "vulkan.h"

struct rf_vk_pipeline_cache {
    VkPipelineCache handle; /* null if there is none */
};

void rf_vk_pipeline_cache_load(struct rf_gpu *gpu);
