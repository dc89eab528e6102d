/* The state that the folders of this layer share. Each folder calls only those before it here:
 *
 *     x11, device, batch, memory, image, pipeline, command, present
 *
 * This header brings in the declarations of them all, so tests/gpu/call_order.py checks that. */
#pragma once

#include "batch/barrier.h"
#include "batch/rendering.h"
#include "batch/timeline.h"
#include "command/descriptor.h"
#include "command/sampler.h"
#include "device/capabilities.h"
#include "device/format.h"
#include "device/pipeline_cache.h"
#include "device/process.h"
#include "memory/allocator.h"
#include "memory/storage.h"
#include "memory/stream.h"
#include "pipeline/dynamic_state.h"
#include "pipeline/pipeline.h"

struct rf_gpu {
    VkInstance instance;
    VkPhysicalDevice adapter;
    VkDevice device;
    VkQueue queue;
    uint32_t queue_family;
    struct VolkDeviceTable vk;
    bool lost;

    struct rf_gpu_info info;
    struct rf_vk_features features;
    struct rf_vk_formats formats;

    struct rf_vk_timeline timeline;
    struct rf_vk_memory memory;
    struct rf_vk_spares spares;
    struct rf_vk_stream stream;
    struct rf_gpu_slice zeroes; /* stands in for an empty slice, which Vulkan cannot bind */

    struct rf_vk_samplers samplers;
    struct rf_vk_pipelines pipelines;
    struct rf_vk_pipeline_cache pipeline_cache;
    struct rf_map layouts;

    uint64_t command_number; /* counts draws and dispatches, failed ones too */
    struct rf_vk_barrier barrier;
    struct rf_vk_rendering rendering;
    uint64_t bound_serial; /* of the batch that the bound pipelines and the two below are for */
    struct rf_vk_descriptors descriptors;
    struct rf_vk_dynamic_state dynamic;
};

/* Whether new work may be given to the device. */
static inline bool rf_vk_usable(const struct rf_gpu *gpu)
{
    return !gpu->lost && rf_vk_callable();
}

/* The serial of the batch that is being recorded. */
static inline uint64_t rf_vk_now(const struct rf_gpu *gpu)
{
    return gpu->timeline.submitted + 1;
}

static inline struct rf_vk_batch *rf_vk_batch(struct rf_gpu *gpu, uint64_t serial)
{
    return &gpu->timeline.batches[serial % RF_VK_BATCHES];
}
