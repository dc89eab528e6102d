#include "base/process.h"
#include "base/clock.h"
#include "base/lock.h"
#include "base/options.h"
#include "gpu.h"

/* A hung device must not keep the program from ending or forking. */
enum {
    PATIENCE_SECONDS = 10
};

_Atomic enum rf_vk_process_state rf_vk_process_state;

static struct rf_gpu *_Atomic watched;
static _Thread_local bool thread_is_exiting;
static _Thread_local bool locked_for_fork;

bool rf_vk_is_exiting_thread(void)
{
    return rf_vk_process_state == RF_VK_EXITING && thread_is_exiting;
}

static void drain(struct rf_gpu *gpu)
{
    const uint64_t serial = gpu->timeline.submitted;
    const VkSemaphoreWaitInfo info = {
        .sType = VK_STRUCTURE_TYPE_SEMAPHORE_WAIT_INFO,
        .semaphoreCount = 1,
        .pSemaphores = &gpu->timeline.semaphore,
        .pValues = &serial,
    };
    gpu->vk.vkWaitSemaphores(gpu->device, &info, PATIENCE_SECONDS * RF_SECOND);
}

/* The exit handlers that follow this one destroy the C++ globals of the Vulkan driver's compiler
 * and of layers. Other threads finish the call that they are in, and are refused from then on. */
static void at_exit(void)
{
    if (rf_vk_process_state != RF_VK_RUNNING)
        return;
    thread_is_exiting = true;
    rf_vk_process_state = RF_VK_EXITING;
    if (rf_lock_within(PATIENCE_SECONDS)) {
        drain(watched);
        rf_vk_pipeline_cache_save(watched);
        rf_unlock();
    }
    /* The program's own exit handlers may still draw, but the validation layer's globals are
     * destroyed before those run. */
    if (rf_options()->validate)
        rf_vk_process_state = RF_VK_DETACHED;
}

/* A child inherits locks, but not the threads that hold them, and would hang in its exit handlers.
 * So the program's other threads are kept out, and the Vulkan driver's are left with no work. */
static void before_fork(void)
{
    locked_for_fork = rf_lock_within(PATIENCE_SECONDS);
    if (locked_for_fork && rf_vk_process_state == RF_VK_RUNNING)
        drain(watched);
}

static void after_fork(void)
{
    if (locked_for_fork)
        rf_unlock();
}

static void detach(void)
{
    rf_vk_process_state = RF_VK_DETACHED;
}

void rf_vk_watch_process(struct rf_gpu *gpu)
{
    static const struct rf_process_hooks hooks = {
        .at_exit = at_exit,
        .at_shutdown = detach,
        .before_fork = before_fork,
        .after_fork_in_parent = after_fork,
        .after_fork_in_child = detach,
    };
    watched = gpu;
    rf_watch_process(&hooks);
}

void rf_vk_prepare_for_exit(const struct rf_gpu *gpu)
{
    rf_watch_exit_from_this_thread();
    /* Another thread may call exit() too. Most globals appear during the first batches, so the hook
     * is renewed whenever the number of batches has doubled. */
    const uint64_t serial = gpu->timeline.submitted;
    if (!(serial & (serial - 1)))
        rf_renew_exit_hook();
}
