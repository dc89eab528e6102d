/* What becomes of a Vulkan call that fails. */
#include "base/log.h"
#include "gpu.h"

const char *rf_vk_result_name(VkResult result)
{
#define NAMED(value)  \
    {                 \
        value, #value \
    }
    static const struct {
        VkResult result;
        const char *name;
    } names[] = {
        NAMED(VK_ERROR_OUT_OF_HOST_MEMORY),    NAMED(VK_ERROR_OUT_OF_DEVICE_MEMORY),
        NAMED(VK_ERROR_INITIALIZATION_FAILED), NAMED(VK_ERROR_DEVICE_LOST),
        NAMED(VK_ERROR_MEMORY_MAP_FAILED),     NAMED(VK_ERROR_LAYER_NOT_PRESENT),
        NAMED(VK_ERROR_EXTENSION_NOT_PRESENT), NAMED(VK_ERROR_FEATURE_NOT_PRESENT),
        NAMED(VK_ERROR_INCOMPATIBLE_DRIVER),   NAMED(VK_ERROR_TOO_MANY_OBJECTS),
        NAMED(VK_ERROR_FORMAT_NOT_SUPPORTED),  NAMED(VK_ERROR_OUT_OF_POOL_MEMORY),
        NAMED(VK_ERROR_SURFACE_LOST_KHR),      NAMED(VK_ERROR_NATIVE_WINDOW_IN_USE_KHR),
        NAMED(VK_ERROR_OUT_OF_DATE_KHR),       NAMED(VK_ERROR_VALIDATION_FAILED_EXT),
    };
#undef NAMED
    for (size_t i = 0; i < RF_COUNT(names); i++) {
        if (names[i].result == result)
            return names[i].name;
    }
    return "VK_ERROR_UNKNOWN";
}

void rf_vk_lose_device(struct rf_gpu *gpu, VkResult result, const char *function)
{
    if (gpu->lost)
        return;
    gpu->lost = true;
    rf_log(RF_LOG_ERROR,
           "the Vulkan device is lost (%s failed with %s): nothing is drawn until the program is "
           "restarted",
           function, rf_vk_result_name(result));
}

bool rf_vk_check(struct rf_gpu *gpu, VkResult result, const char *function)
{
    if (result >= VK_SUCCESS)
        return true;
    if (result == VK_ERROR_DEVICE_LOST)
        rf_vk_lose_device(gpu, result, function);
    else
        rf_log(RF_LOG_INFO, "%s failed with %s", function, rf_vk_result_name(result));
    return false;
}

bool rf_vk_should_retry(struct rf_gpu *gpu, VkResult result, const char *function, int *failures)
{
    if (result == VK_SUCCESS)
        return false;
    if (++*failures == 1 && result != VK_ERROR_DEVICE_LOST)
        return true;
    rf_vk_lose_device(gpu, result, function);
    return false;
}
