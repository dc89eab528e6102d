/* Vulkan's declarations, and the one way to call it. */
#pragma once

#include <volk.h>

#include "base/macros.h"
#include "gpu/device.h"

/* Returns whether the result is a success. Logs a failure, and notes the loss of the device. */
bool rf_vk_check(struct rf_gpu *gpu, VkResult result, const char *function);
const char *rf_vk_result_name(VkResult result);

/* From now on commands fail and waits return. */
void rf_vk_lose_device(struct rf_gpu *gpu, VkResult result, const char *function);

/* The condition of a loop around a call that the driver cannot do without. A call that ran out of
 * memory gets one more try; if that fails too, the device is lost. `failures` starts at zero. */
bool rf_vk_should_retry(struct rf_gpu *gpu, VkResult result, const char *function, int *failures);

/* Calls a function that takes the device first and returns a VkResult. */
#define RF_VK(gpu, function, ...) \
    rf_vk_check(gpu, (gpu)->vk.function((gpu)->device, __VA_ARGS__), #function)

/* Calls a function that takes the command buffer first. A batch must be recording. */
#define RF_VK_RECORD(gpu, function, ...) (gpu)->vk.function((gpu)->timeline.commands, __VA_ARGS__)

/* Puts a structure into the pNext chain of another. */
static inline void rf_vk_chain(void *head, void *item)
{
    const size_t link = offsetof(VkBaseOutStructure, pNext);
    memcpy((char *)item + link, (char *)head + link, sizeof item);
    memcpy((char *)head + link, &item, sizeof item);
}
