/* Why the device did not open. */
#pragma once

#include "device/vulkan.h"

/* These set what rf_gpu_failure() returns, and return false. */
bool rf_vk_fail(const char *format, ...) RF_PRINTF(1, 2);
bool rf_vk_refuse_device(const struct rf_gpu *gpu, const char *reason);
bool rf_vk_fail_for_memory(void);
