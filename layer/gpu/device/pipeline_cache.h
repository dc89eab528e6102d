/* The Vulkan driver's compiled pipelines, kept on disk for each program and device unless
 * REFLOAT_DEBUG has `nocache`. Nothing here can fail: the cache is then just empty. */
#pragma once

#include "device/vulkan.h"

struct rf_vk_pipeline_cache {
    VkPipelineCache handle; /* null if there is none */
    char *path;             /* NULL if it is not kept */
    bool unsaved;
    size_t saved_size;
    uint64_t due; /* when to save it, by rf_clock() */
    uint32_t delay_seconds;
};

void rf_vk_pipeline_cache_load(struct rf_gpu *gpu);
void rf_vk_pipeline_cache_grew(struct rf_gpu *gpu);

/* Many programs are killed rather than ended, so saving cannot wait for exit. */
void rf_vk_pipeline_cache_save_if_due(struct rf_gpu *gpu);
void rf_vk_pipeline_cache_save(struct rf_gpu *gpu);
