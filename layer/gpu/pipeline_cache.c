#include "gpu.h"

void rf_vk_pipeline_cache_load(struct rf_gpu *gpu)
{
    const VkPipelineCacheCreateInfo info = {.sType = VK_STRUCTURE_TYPE_PIPELINE_CACHE_CREATE_INFO};
    VkPipelineCache handle;
    if (RF_VK(gpu, vkCreatePipelineCache, &info, NULL, &handle))
        gpu->pipeline_cache.handle = handle;
}
