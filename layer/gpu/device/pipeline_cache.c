#include <stdlib.h>

#include "base/cache_file.h"
#include "base/clock.h"
#include "base/environment.h"
#include "base/log.h"
#include "base/options.h"
#include "gpu.h"

/* How long a new pipeline waits to be saved. The delay doubles, because each save stalls a frame.
 */
enum {
    FIRST_DELAY_SECONDS = 4,
    LONGEST_DELAY_SECONDS = 512,
};

/* A file for each program keeps what has to be read at start-up small. */
static uint64_t file_key(const VkPhysicalDeviceProperties *device)
{
    const uint64_t parts[] = {
        rf_hash(rf_program_name(), strlen(rf_program_name())),
        rf_hash(device->pipelineCacheUUID, VK_UUID_SIZE),
        device->vendorID,
        device->deviceID,
        device->driverVersion,
        sizeof(void *),
    };
    return rf_hash(parts, sizeof parts);
}

void rf_vk_pipeline_cache_load(struct rf_gpu *gpu)
{
    struct rf_vk_pipeline_cache *cache = &gpu->pipeline_cache;
    if (!(rf_options()->debug & RF_DEBUG_NO_CACHE))
        cache->path = rf_cache_file_path(file_key(&gpu->features.properties));
    size_t size = 0;
    void *contents = cache->path ? rf_cache_file_read(cache->path, &size) : NULL;
    VkPipelineCacheCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_CACHE_CREATE_INFO,
        .initialDataSize = contents ? size : 0,
        .pInitialData = contents,
    };
    VkPipelineCache handle;
    bool created = RF_VK(gpu, vkCreatePipelineCache, &info, NULL, &handle);
    if (!created && contents) {
        info.initialDataSize = 0;
        created = RF_VK(gpu, vkCreatePipelineCache, &info, NULL, &handle);
    }
    free(contents);
    cache->handle = created ? handle : VK_NULL_HANDLE;
    cache->saved_size = info.initialDataSize;
    cache->delay_seconds = FIRST_DELAY_SECONDS;
}

void rf_vk_pipeline_cache_grew(struct rf_gpu *gpu)
{
    struct rf_vk_pipeline_cache *cache = &gpu->pipeline_cache;
    if (!cache->handle || !cache->path || cache->unsaved)
        return;
    cache->unsaved = true;
    cache->due = rf_clock() + cache->delay_seconds * RF_SECOND;
}

void rf_vk_pipeline_cache_save_if_due(struct rf_gpu *gpu)
{
    struct rf_vk_pipeline_cache *cache = &gpu->pipeline_cache;
    if (!cache->unsaved || rf_clock() < cache->due)
        return;
    cache->delay_seconds = RF_MIN(2 * cache->delay_seconds, LONGEST_DELAY_SECONDS);
    rf_vk_pipeline_cache_save(gpu);
}

void rf_vk_pipeline_cache_save(struct rf_gpu *gpu)
{
    struct rf_vk_pipeline_cache *cache = &gpu->pipeline_cache;
    if (!cache->unsaved)
        return;
    cache->unsaved = false;
    size_t size;
    /* Some drivers keep nothing but the header, and pipelines that were found add nothing. */
    if (gpu->vk.vkGetPipelineCacheData(gpu->device, cache->handle, &size, NULL) != VK_SUCCESS ||
        size <= sizeof(VkPipelineCacheHeaderVersionOne) || size == cache->saved_size)
        return;
    void *contents = malloc(size);
    if (contents &&
        gpu->vk.vkGetPipelineCacheData(gpu->device, cache->handle, &size, contents) >= VK_SUCCESS &&
        rf_cache_file_write(cache->path, contents, size))
        cache->saved_size = size;
    else
        rf_log(RF_LOG_DEBUG, "the pipeline cache %s was not saved", cache->path);
    free(contents);
}
