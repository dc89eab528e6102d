/* Choosing among the physical devices. */
#include <stdio.h>
#include <stdlib.h>

#include "base/options.h"
#include "device/failure.h"
#include "device/instance.h"
#include "gpu.h"

enum {
    MAX_ADAPTERS = 32,
    MAX_QUEUE_FAMILIES = 16,
};

struct adapter {
    VkPhysicalDevice handle;
    VkPhysicalDeviceProperties properties;
    bool draws;
    uint32_t queue_family;
    uint32_t timestamp_bits;
};

static void describe(struct adapter *adapter, VkPhysicalDevice handle)
{
    adapter->handle = handle;
    vkGetPhysicalDeviceProperties(handle, &adapter->properties);

    const VkQueueFlags needed = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
    VkQueueFamilyProperties families[MAX_QUEUE_FAMILIES];
    uint32_t count = RF_COUNT(families);
    vkGetPhysicalDeviceQueueFamilyProperties(handle, &count, families);
    for (uint32_t family = 0; family < count && !adapter->draws; family++) {
        adapter->draws = (families[family].queueFlags & needed) == needed;
        adapter->queue_family = family;
        adapter->timestamp_bits = families[family].timestampValidBits;
    }
}

static int rank(const struct adapter *adapter)
{
    static const int by_type[] = {
        [VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU] = 5, [VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU] = 4,
        [VK_PHYSICAL_DEVICE_TYPE_VIRTUAL_GPU] = 3,  [VK_PHYSICAL_DEVICE_TYPE_OTHER] = 2,
        [VK_PHYSICAL_DEVICE_TYPE_CPU] = 1,
    };
    if (adapter->properties.apiVersion < VK_API_VERSION_1_3 || !adapter->draws ||
        (size_t)adapter->properties.deviceType >= RF_COUNT(by_type))
        return 0;
    return by_type[adapter->properties.deviceType];
}

static int lower_case(char letter)
{
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

static bool contains(const char *text, const char *part)
{
    for (; *text; text++) {
        size_t length = 0;
        while (part[length] && lower_case(text[length]) == lower_case(part[length]))
            length++;
        if (!part[length])
            return true;
    }
    return false;
}

/* One or two digits are an index; more, as in "4090", are part of a name. */
static bool matches(const struct adapter *adapter, uint32_t index, const char *wanted)
{
    if (!wanted)
        return true;
    const size_t digits = strspn(wanted, "0123456789");
    if (digits <= 2 && !wanted[digits])
        return strtoul(wanted, NULL, 10) == index;
    return contains(adapter->properties.deviceName, wanted);
}

static bool fail_to_match(const struct adapter *adapters, uint32_t count, const char *wanted)
{
    char list[512] = "";
    for (uint32_t i = 0; i < count; i++) {
        const size_t used = strlen(list);
        snprintf(list + used, sizeof list - used, "%s%u for %.100s", i ? ", " : "", i,
                 adapters[i].properties.deviceName);
    }
    return rf_vk_fail("no Vulkan device matches '%s': set REFLOAT_DEVICE or --device to %s", wanted,
                      list);
}

static bool choose(struct rf_gpu *gpu, const struct adapter *adapters, uint32_t count)
{
    const char *wanted = rf_options()->device;
    const struct adapter *best = NULL;
    for (uint32_t i = 0; i < count; i++) {
        if (matches(&adapters[i], i, wanted) && (!best || rank(&adapters[i]) > rank(best)))
            best = &adapters[i];
    }
    if (!best)
        return fail_to_match(adapters, count, wanted);

    const uint32_t version = best->properties.apiVersion;
    if (version < VK_API_VERSION_1_3) {
        return rf_vk_fail("the Vulkan driver of %s is too old (%u.%u, and 1.3 is needed): %s",
                          best->properties.deviceName, VK_API_VERSION_MAJOR(version),
                          VK_API_VERSION_MINOR(version), rf_vk_advice.upgrade_driver);
    }
    gpu->adapter = best->handle;
    gpu->queue_family = best->queue_family;
    gpu->features.timestamp_bits = best->timestamp_bits;
    snprintf(gpu->info.name, sizeof gpu->info.name, "%s", best->properties.deviceName);
    return best->draws || rf_vk_refuse_device(gpu, "cannot draw");
}

bool rf_vk_choose_adapter(struct rf_gpu *gpu)
{
    VkPhysicalDevice handles[MAX_ADAPTERS];
    uint32_t count = RF_COUNT(handles);
    const VkResult result = vkEnumeratePhysicalDevices(gpu->instance, &count, handles);
    if (result == VK_ERROR_OUT_OF_HOST_MEMORY)
        return rf_vk_fail_for_memory();
    if (result < VK_SUCCESS || count == 0)
        return rf_vk_fail("no Vulkan driver found a device: %s", rf_vk_advice.install_driver);
    struct adapter *adapters = calloc(count, sizeof *adapters);
    if (!adapters)
        return rf_vk_fail_for_memory();
    for (uint32_t i = 0; i < count; i++)
        describe(&adapters[i], handles[i]);
    const bool chosen = choose(gpu, adapters, count);
    free(adapters);
    return chosen;
}
