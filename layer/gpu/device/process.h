/* Living in someone else's process: fork and exit. */
#pragma once

#include <stdatomic.h>

#include "device/vulkan.h"

enum rf_vk_process_state {
    RF_VK_RUNNING,
    RF_VK_EXITING, /* only the thread that called exit() may use Vulkan */
    RF_VK_DETACHED,
};

extern _Atomic enum rf_vk_process_state rf_vk_process_state;

void rf_vk_watch_process(struct rf_gpu *gpu);

/* After each submission: sees to it that exit() finishes the work before it destroys anything. */
void rf_vk_prepare_for_exit(const struct rf_gpu *gpu);

bool rf_vk_is_exiting_thread(void);

/* False when the Vulkan driver's threads or its globals are gone. Objects are then leaked. */
static inline bool rf_vk_callable(void)
{
    return rf_vk_process_state == RF_VK_RUNNING || rf_vk_is_exiting_thread();
}
