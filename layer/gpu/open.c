/* Opening the device, which starts each of the other folders in turn. */
#include "gpu/device.h"

#include "base/log.h"
#include "base/stats.h"
#include "base/thread.h"
#include "device/failure.h"
#include "device/instance.h"
#include "gpu.h"

/* Enough for any vertex attribute. Robust access covers reads past it. */
enum {
    ZEROES_SIZE = 256
};

static struct rf_gpu the_gpu;
static bool opened;

static bool start(struct rf_gpu *gpu)
{
    if (!rf_vk_create_instance(gpu) || !rf_vk_choose_adapter(gpu) || !rf_vk_create_device(gpu))
        return false;
    rf_vk_memory_init(gpu);
    rf_vk_formats_init(gpu);
    const uint32_t needed = RF_GPU_SAMPLED | RF_GPU_RENDERED;
    if ((gpu->formats.features[RF_FORMAT_D24_S8] & needed) != needed &&
        (gpu->formats.features[RF_FORMAT_D32F_S8] & needed) != needed)
        return rf_vk_refuse_device(gpu, "cannot read its depth and stencil buffers");
    if (rf_vk_timeline_init(gpu)) {
        gpu->zeroes.buffer = rf_gpu_buffer_create(gpu, ZEROES_SIZE, NULL);
        gpu->zeroes.size = ZEROES_SIZE;
    }
    if (!gpu->zeroes.buffer)
        return rf_vk_fail("%s is out of memory: close other programs that use it", gpu->info.name);
    rf_vk_pipeline_cache_load(gpu);
    return true;
}

static void try_to_start(void *gpu)
{
    opened = start(gpu);
}

static void open_once(void)
{
    /* The Vulkan driver's threads inherit from this one, and should have neither the program's
     * signals nor its flush-to-zero mode. A thread of our own would not do: the caller may be a
     * library's constructor, which holds the lock that dlopen() needs. */
    rf_call_isolated(try_to_start, &the_gpu);
    if (!opened)
        return;
    rf_log(RF_LOG_DEBUG, "opened %s (%s)", the_gpu.info.name, the_gpu.info.driver);
    rf_stats_start();
    rf_vk_watch_process(&the_gpu);
}

struct rf_gpu *rf_gpu_open(void)
{
    static struct rf_once once;
    rf_once(&once, open_once);
    return opened ? &the_gpu : NULL;
}

bool rf_gpu_works(const struct rf_gpu *gpu)
{
    return rf_vk_usable(gpu);
}

const struct rf_gpu_info *rf_gpu_info(const struct rf_gpu *gpu)
{
    return &gpu->info;
}
