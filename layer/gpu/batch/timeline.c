#include "base/options.h"
#include "base/stats.h"
#include "gpu.h"

enum {
    /* A batch that keeps this much released memory alive is submitted... */
    BATCH_BYTES = RF_VK_MEMORY_BUDGET(32 << 20),
    /* ...and recording waits while the batches in flight keep this much. */
    IN_FLIGHT_BYTES = RF_VK_MEMORY_BUDGET(128 << 20),
    /* What a command costs the device besides its pixels, in pixels. */
    COMMAND_WORK = 8 << 10,
    /* Work that is worth a submission of its own when the device is idle. */
    EARLY_WORK = 512 << 10,
    /* A CPU device sets up a whole batch in one thread before it rasterizes. Small ones overlap
     * with the program, and stay in the cache. */
    CPU_BATCH_VERTICES = 96 << 10,
};

bool rf_vk_timeline_init(struct rf_gpu *gpu)
{
    const VkSemaphoreCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO,
        .pNext =
            &(VkSemaphoreTypeCreateInfo){
                .sType = VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO,
                .semaphoreType = VK_SEMAPHORE_TYPE_TIMELINE,
            },
    };
    gpu->timeline.synchronous = rf_options()->debug & RF_DEBUG_SYNC;
    return RF_VK(gpu, vkCreateSemaphore, &info, NULL, &gpu->timeline.semaphore);
}

static void retire(struct rf_gpu *gpu, uint64_t serial)
{
    struct rf_vk_timeline *timeline = &gpu->timeline;
    while (timeline->completed < serial) {
        struct rf_vk_batch *batch = rf_vk_batch(gpu, ++timeline->completed);
        rf_vk_collect_queries(gpu, batch->query_pools);
        rf_vk_reset_descriptor_pools(gpu, &batch->descriptor_pools);
        batch->released_bytes = 0;
        while (batch->released) {
            struct rf_vk_object *object = batch->released;
            batch->released = object->next;
            object->destroy(gpu, object);
        }
    }
}

bool rf_vk_is_done(struct rf_gpu *gpu, uint64_t serial)
{
    struct rf_vk_timeline *timeline = &gpu->timeline;
    if (serial <= timeline->completed)
        return true;
    uint64_t reached;
    if (serial > timeline->submitted || !rf_vk_usable(gpu) ||
        !RF_VK(gpu, vkGetSemaphoreCounterValue, timeline->semaphore, &reached))
        return false;
    /* A lost device may report any value. */
    retire(gpu, RF_MIN(reached, timeline->submitted));
    return serial <= timeline->completed;
}

static bool wait_for_submitted(struct rf_gpu *gpu, uint64_t serial)
{
    if (rf_vk_is_done(gpu, serial))
        return true;
    if (!rf_vk_usable(gpu))
        return false;
    const VkSemaphoreWaitInfo info = {
        .sType = VK_STRUCTURE_TYPE_SEMAPHORE_WAIT_INFO,
        .semaphoreCount = 1,
        .pSemaphores = &gpu->timeline.semaphore,
        .pValues = &serial,
    };
    rf_stat_add(RF_STAT_WAITS, 1);
    VkResult result;
    int failures = 0;
    do
        result = gpu->vk.vkWaitSemaphores(gpu->device, &info, UINT64_MAX);
    while (rf_vk_should_retry(gpu, result, "vkWaitSemaphores", &failures));
    if (result != VK_SUCCESS)
        return false;
    retire(gpu, serial);
    return true;
}

bool rf_vk_wait(struct rf_gpu *gpu, uint64_t serial)
{
    if (serial > gpu->timeline.submitted)
        rf_gpu_flush(gpu);
    return wait_for_submitted(gpu, RF_MIN(serial, gpu->timeline.submitted)) && rf_vk_usable(gpu);
}

void rf_vk_release(struct rf_gpu *gpu, struct rf_vk_object *object, uint64_t last_use,
                   uint64_t bytes)
{
    if (!rf_vk_callable())
        return;
    if (last_use <= gpu->timeline.completed) {
        object->destroy(gpu, object);
        return;
    }
    struct rf_vk_batch *batch = rf_vk_batch(gpu, last_use);
    object->next = batch->released;
    batch->released = object;
    batch->released_bytes += bytes;
}

static bool create_commands(struct rf_gpu *gpu, struct rf_vk_batch *batch)
{
    const VkCommandPoolCreateInfo pool_info = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
        .flags = VK_COMMAND_POOL_CREATE_TRANSIENT_BIT,
        .queueFamilyIndex = gpu->queue_family,
    };
    VkCommandPool pool;
    if (!RF_VK(gpu, vkCreateCommandPool, &pool_info, NULL, &pool))
        return false;
    const VkCommandBufferAllocateInfo info = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
        .commandPool = pool,
        .commandBufferCount = 1,
    };
    if (!RF_VK(gpu, vkAllocateCommandBuffers, &info, &batch->commands)) {
        gpu->vk.vkDestroyCommandPool(gpu->device, pool, NULL);
        return false;
    }
    batch->pool = pool;
    return true;
}

/* The serial that must be reached before another batch is recorded. */
static uint64_t throttle_serial(struct rf_gpu *gpu)
{
    const struct rf_vk_timeline *timeline = &gpu->timeline;
    uint64_t bytes = 0;
    uint64_t serial = timeline->submitted;
    for (int count = 1; serial > timeline->completed; serial--, count++) {
        bytes += rf_vk_batch(gpu, serial)->released_bytes;
        if (count == RF_VK_BATCHES || (count > 1 && bytes > IN_FLIGHT_BYTES))
            break;
    }
    return serial;
}

bool rf_vk_begin(struct rf_gpu *gpu)
{
    if (RF_UNLIKELY(!rf_vk_usable(gpu)))
        return false;
    if (gpu->timeline.commands)
        return true;

    if (!wait_for_submitted(gpu, throttle_serial(gpu)))
        return false;
    struct rf_vk_batch *batch = rf_vk_batch(gpu, rf_vk_now(gpu));
    if (batch->pool ? !RF_VK(gpu, vkResetCommandPool, batch->pool, 0)
                    : !create_commands(gpu, batch))
        return false;
    const VkCommandBufferBeginInfo info = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
        .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT,
    };
    if (!rf_vk_check(gpu, gpu->vk.vkBeginCommandBuffer(batch->commands, &info),
                     "vkBeginCommandBuffer"))
        return false;

    gpu->timeline.commands = batch->commands;
    return true;
}

static bool queue_commands(struct rf_gpu *gpu, VkSemaphore wait, VkSemaphore signal)
{
    const VkSemaphoreSubmitInfo wait_info = {
        .sType = VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO,
        .semaphore = wait,
        .stageMask = VK_PIPELINE_STAGE_2_TRANSFER_BIT,
    };
    VkSemaphoreSubmitInfo signals[2];
    signals[0] = (VkSemaphoreSubmitInfo){
        .sType = VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO,
        .semaphore = gpu->timeline.semaphore,
        .value = rf_vk_now(gpu),
        .stageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT,
    };
    signals[1] = signals[0];
    signals[1].semaphore = signal;
    signals[1].value = 0;
    const VkSubmitInfo2 info = {
        .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO_2,
        .waitSemaphoreInfoCount = wait ? 1 : 0,
        .pWaitSemaphoreInfos = &wait_info,
        .commandBufferInfoCount = 1,
        .pCommandBufferInfos =
            &(VkCommandBufferSubmitInfo){
                .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_SUBMIT_INFO,
                .commandBuffer = gpu->timeline.commands,
            },
        .signalSemaphoreInfoCount = signal ? 2 : 1,
        .pSignalSemaphoreInfos = signals,
    };
    for (int failures = 0;;) {
        const VkResult result = gpu->vk.vkQueueSubmit2(gpu->queue, 1, &info, VK_NULL_HANDLE);
        if (!rf_vk_should_retry(gpu, result, "vkQueueSubmit2", &failures))
            return result == VK_SUCCESS;
        /* A submission that ran out of memory had no effect, and may succeed on an idle device. */
        wait_for_submitted(gpu, gpu->timeline.submitted);
    }
}

bool rf_vk_submit(struct rf_gpu *gpu, VkSemaphore wait, VkSemaphore signal)
{
    struct rf_vk_timeline *timeline = &gpu->timeline;
    if (!rf_vk_usable(gpu))
        return false;
    rf_vk_end_rendering(gpu);
    rf_vk_barrier_to_host(gpu);

    /* Layouts and contents are tracked as if every batch ran, so one that cannot is fatal. */
    const VkResult result = gpu->vk.vkEndCommandBuffer(timeline->commands);
    if (result != VK_SUCCESS)
        rf_vk_lose_device(gpu, result, "vkEndCommandBuffer");
    const bool queued = result == VK_SUCCESS && queue_commands(gpu, wait, signal);
    timeline->commands = VK_NULL_HANDLE;
    timeline->command_count = 0;
    timeline->vertex_count = 0;
    timeline->work = 0;
    if (!queued)
        return false;
    timeline->submitted++;
    rf_stat_add(RF_STAT_SUBMISSIONS, 1);
    rf_vk_prepare_for_exit(gpu);
    rf_vk_pipeline_cache_save_if_due(gpu);
    return true;
}

void rf_vk_offer_batch(struct rf_gpu *gpu)
{
    struct rf_vk_timeline *timeline = &gpu->timeline;
    if (timeline->work < EARLY_WORK)
        return;
    /* Asking costs a system call on most GPUs, so a busy device is not asked again at once. */
    timeline->work = 0;
    /* With one batch still running, another keeps the device from running dry. */
    if (!timeline->submitted || rf_vk_is_done(gpu, timeline->submitted - 1))
        rf_gpu_flush(gpu);
}

static bool is_full(struct rf_gpu *gpu)
{
    const struct rf_vk_timeline *timeline = &gpu->timeline;
    return timeline->command_count >= RF_VK_BATCH_COMMANDS ||
           rf_vk_batch(gpu, rf_vk_now(gpu))->released_bytes >= BATCH_BYTES ||
           (gpu->info.is_cpu && timeline->vertex_count >= CPU_BATCH_VERTICES);
}

void rf_vk_end(struct rf_gpu *gpu, uint64_t work)
{
    struct rf_vk_timeline *timeline = &gpu->timeline;
    timeline->command_count++;
    timeline->work += work + COMMAND_WORK;
    if (RF_UNLIKELY(timeline->synchronous))
        rf_vk_wait(gpu, rf_vk_now(gpu));
    else if (is_full(gpu))
        rf_gpu_flush(gpu);
    else if (!gpu->rendering.open)
        rf_vk_offer_batch(gpu);
}

uint64_t rf_gpu_serial(struct rf_gpu *gpu)
{
    return gpu->timeline.commands ? rf_vk_now(gpu) : gpu->timeline.submitted;
}

bool rf_gpu_reached(struct rf_gpu *gpu, uint64_t serial)
{
    if (serial > gpu->timeline.submitted)
        rf_gpu_flush(gpu);
    return rf_vk_is_done(gpu, RF_MIN(serial, gpu->timeline.submitted)) || !rf_vk_usable(gpu);
}

void rf_gpu_wait(struct rf_gpu *gpu, uint64_t serial)
{
    rf_vk_wait(gpu, serial);
}

void rf_gpu_flush(struct rf_gpu *gpu)
{
    if (gpu->timeline.commands)
        rf_vk_submit(gpu, VK_NULL_HANDLE, VK_NULL_HANDLE);
}
