/* Finding Vulkan, and a device in it. */
#pragma once

#include "device/vulkan.h"

/* Loads Vulkan, creates gpu->instance and notes in gpu->info whether it has surfaces for windows.
 */
bool rf_vk_create_instance(struct rf_gpu *gpu);

/* Sets gpu->adapter, its name, gpu->queue_family and the queue's timestamp bits. */
bool rf_vk_choose_adapter(struct rf_gpu *gpu);
