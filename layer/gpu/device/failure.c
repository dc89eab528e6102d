#include "device/failure.h"

#include <stdarg.h>
#include <stdio.h>

#include "gpu.h"

static char failure[1024];

bool rf_vk_fail(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(failure, sizeof failure, format, arguments);
    va_end(arguments);
    return false;
}

bool rf_vk_refuse_device(const struct rf_gpu *gpu, const char *reason)
{
    return rf_vk_fail("%s %s: choose another device with REFLOAT_DEVICE or --device",
                      gpu->info.name, reason);
}

bool rf_vk_fail_for_memory(void)
{
    return rf_vk_fail("Vulkan did not start, because the process is out of memory");
}

const char *rf_gpu_failure(void)
{
    return failure;
}
