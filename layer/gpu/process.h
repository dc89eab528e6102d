/* Living in someone else's process: fork, exit and the floating-point environment. */
#pragma once

#include <fenv.h>
#include <stdatomic.h>

#include "vulkan.h"

enum rf_vk_process_state {
    RF_VK_RUNNING,
    RF_VK_EXITING, /* only the thread that called exit() may use Vulkan */
    RF_VK_DETACHED,
};

extern _Atomic enum rf_vk_process_state rf_vk_process_state;

void rf_vk_watch_process(struct rf_gpu *gpu);

/* If the calling thread ever calls exit(), submitted work is finished before anything else. */
void rf_vk_watch_thread(void);

bool rf_vk_is_exiting_thread(void);

/* False when the Vulkan driver's threads or its globals are gone. Objects are then leaked. */
static inline bool rf_vk_callable(void)
{
    return rf_vk_process_state == RF_VK_RUNNING || rf_vk_is_exiting_thread();
}

/* Shader compilers fold constants in the calling thread, and a Vulkan driver's threads inherit
 * from it, so neither may see the program's flush-to-zero mode or traps. fesetenv() undoes it. */
static inline fenv_t rf_vk_default_arithmetic(void)
{
    fenv_t saved;
    fegetenv(&saved);
    fesetenv(FE_DFL_ENV);
    return saved;
}
