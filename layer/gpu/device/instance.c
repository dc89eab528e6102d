#include "device/instance.h"

#include <stdlib.h>

#include "base/options.h"
#include "device/failure.h"
#include "device/validation.h"
#include "device/window.h"
#include "gpu.h"

static const char *const validation_layer = "VK_LAYER_KHRONOS_validation";

static bool has_window_surfaces(void)
{
    uint32_t count = 0;
    if (vkEnumerateInstanceExtensionProperties(NULL, &count, NULL) < VK_SUCCESS)
        return false;
    VkExtensionProperties *offered = calloc(count + 1, sizeof *offered);
    bool found = false;
    if (offered && vkEnumerateInstanceExtensionProperties(NULL, &count, offered) >= VK_SUCCESS) {
        for (uint32_t i = 0; i < count; i++)
            found |= strcmp(offered[i].extensionName, rf_vk_surface_extension) == 0;
    }
    free(offered);
    return found;
}

static bool explain(VkResult result)
{
    switch (result) {
    case VK_ERROR_OUT_OF_HOST_MEMORY:
        return rf_vk_fail_for_memory();
    case VK_ERROR_INCOMPATIBLE_DRIVER:
        return rf_vk_fail("no Vulkan driver is installed: %s", rf_vk_advice.install_driver);
    case VK_ERROR_LAYER_NOT_PRESENT:
        return rf_vk_fail("validation needs the Khronos validation layer: %s",
                          rf_vk_advice.install_validation);
    default:
        return rf_vk_fail("Vulkan did not start (%s): check the installation with vulkaninfo",
                          rf_vk_result_name(result));
    }
}

bool rf_vk_create_instance(struct rf_gpu *gpu)
{
    if (volkInitialize() != VK_SUCCESS)
        return rf_vk_fail("the Vulkan loader, %s, is missing: %s", rf_vk_advice.loader_name,
                          rf_vk_advice.install_loader);
    uint32_t version = VK_API_VERSION_1_0;
    VkResult result =
        vkEnumerateInstanceVersion ? vkEnumerateInstanceVersion(&version) : VK_SUCCESS;
    if (result != VK_SUCCESS)
        return explain(result);
    if (version < VK_API_VERSION_1_3) {
        return rf_vk_fail("the Vulkan loader is too old (%u.%u, and 1.3 is needed): %s",
                          VK_API_VERSION_MAJOR(version), VK_API_VERSION_MINOR(version),
                          rf_vk_advice.upgrade_loader);
    }

    const char *extensions[4];
    VkInstanceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
        .pApplicationInfo =
            &(VkApplicationInfo){
                .sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                .pEngineName = "Refloat",
                .apiVersion = VK_API_VERSION_1_3,
            },
        .ppEnabledExtensionNames = extensions,
    };
    gpu->info.presents = has_window_surfaces();
    if (gpu->info.presents) {
        extensions[info.enabledExtensionCount++] = VK_KHR_SURFACE_EXTENSION_NAME;
        extensions[info.enabledExtensionCount++] = rf_vk_surface_extension;
    }
    const bool validate = rf_options()->validate;
    if (validate) {
        info.pNext = &rf_vk_validation_features;
        info.enabledLayerCount = 1;
        info.ppEnabledLayerNames = &validation_layer;
        extensions[info.enabledExtensionCount++] = VK_EXT_DEBUG_UTILS_EXTENSION_NAME;
        extensions[info.enabledExtensionCount++] = VK_EXT_VALIDATION_FEATURES_EXTENSION_NAME;
    }

    result = vkCreateInstance(&info, NULL, &gpu->instance);
    if (result != VK_SUCCESS)
        return explain(result);
    volkLoadInstanceOnly(gpu->instance);
    if (validate)
        result = rf_vk_report_findings(gpu->instance);
    return result == VK_SUCCESS || explain(result);
}
