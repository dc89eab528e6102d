/* Why the device did not open. */
#pragma once

#include "device/vulkan.h"

/* These set what rf_gpu_failure() returns, and return false. */
bool rf_vk_fail(const char *format, ...) RF_PRINTF(1, 2);
bool rf_vk_refuse_device(const struct rf_gpu *gpu, const char *reason);
bool rf_vk_fail_for_memory(void);

/* What the user of this system can do about a missing or old part. posix/ and windows/ define it.
 */
extern const struct rf_vk_advice {
    const char *loader_name;
    const char *install_loader;
    const char *upgrade_loader;
    const char *install_driver;
    const char *upgrade_driver;
    const char *install_validation;
} rf_vk_advice;
