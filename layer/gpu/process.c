#include <pthread.h>
#include <stdlib.h>

#include "base/options.h"
#include "gpu.h"

/* A hung device must not keep the program from ending. */
#define EXIT_TIMEOUT_NS UINT64_C(10000000000)

/* What C++ runs thread_local destructors with. */
/* NOLINTBEGIN(bugprone-reserved-identifier) */
extern int __cxa_thread_atexit_impl(void (*function)(void *), void *argument, void *library)
    __attribute__((weak));
extern void *__dso_handle;
/* NOLINTEND(bugprone-reserved-identifier) */

_Atomic enum rf_vk_process_state rf_vk_process_state;

static struct rf_gpu *watched;
static _Thread_local bool thread_is_watched;
static _Thread_local bool thread_is_exiting;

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
    gpu->vk.vkWaitSemaphores(gpu->device, &info, EXIT_TIMEOUT_NS);
}

/* Runs without the driver lock, so it uses only what is thread-safe. */
static void at_exit(void)
{
    if (rf_vk_process_state != RF_VK_RUNNING)
        return;
    thread_is_exiting = true;
    rf_vk_process_state = RF_VK_EXITING;
    drain(watched);
    rf_vk_pipeline_cache_save(watched);
    /* The program's own exit handlers may still draw, but the validation layer's globals are
     * destroyed before those run. */
    if (rf_options()->validate)
        rf_vk_process_state = RF_VK_DETACHED;
}

/* A child inherits the locks that the Vulkan driver's threads hold, but not the threads, and would
 * hang on them in its exit handlers. */
static void before_fork(void)
{
    if (rf_vk_process_state == RF_VK_RUNNING)
        drain(watched);
}

static void in_forked_child(void)
{
    rf_vk_process_state = RF_VK_DETACHED;
}

void rf_vk_watch_process(struct rf_gpu *gpu)
{
    watched = gpu;
    atexit(at_exit);
    pthread_atfork(before_fork, NULL, in_forked_child);
    rf_vk_watch_thread();
}

/* Exit handlers run newest first, and shader compilers and layers keep adding ones that destroy
 * their globals. But exit() starts with its thread's destructors, so one that is added there comes
 * before them all. */
static void at_thread_exit(void *unused)
{
    (void)unused;
    atexit(at_exit);
}

void rf_vk_watch_thread(void)
{
    if (thread_is_watched || !__cxa_thread_atexit_impl)
        return;
    thread_is_watched = true;
    __cxa_thread_atexit_impl(at_thread_exit, NULL, &__dso_handle);
}
