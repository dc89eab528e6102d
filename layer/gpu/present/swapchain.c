#include "present/swapchain.h"

#include <stdlib.h>

#include "base/log.h"
#include "gpu.h"

/* GL's values go to the screen as they are, so no format may encode sRGB. Vulkan promises the
 * UNORM twin of each one that does. */
static bool choose_format(const struct rf_gpu_swapchain *swapchain, VkSurfaceFormatKHR *chosen)
{
    static const VkFormat liked[] = {
        VK_FORMAT_B8G8R8A8_UNORM,           VK_FORMAT_R8G8B8A8_UNORM,
        VK_FORMAT_A2R10G10B10_UNORM_PACK32, VK_FORMAT_A2B10G10R10_UNORM_PACK32,
        VK_FORMAT_R5G6B5_UNORM_PACK16,
    };
    VkPhysicalDevice adapter = swapchain->gpu->adapter;
    VkSurfaceFormatKHR offered[64];
    uint32_t count = RF_COUNT(offered);
    if (vkGetPhysicalDeviceSurfaceFormatsKHR(adapter, swapchain->surface, &count, offered) < 0)
        return false;
    for (size_t rank = 0; rank < RF_COUNT(liked); rank++) {
        VkFormatProperties properties;
        vkGetPhysicalDeviceFormatProperties(adapter, liked[rank], &properties);
        if (!(properties.optimalTilingFeatures & VK_FORMAT_FEATURE_BLIT_DST_BIT))
            continue;
        for (uint32_t i = 0; i < count; i++) {
            *chosen = offered[i];
            if (chosen->format == liked[rank] &&
                chosen->colorSpace == VK_COLOR_SPACE_SRGB_NONLINEAR_KHR)
                return true;
        }
    }
    return false;
}

static VkPresentModeKHR choose_mode(const struct rf_gpu_swapchain *swapchain, bool vsync)
{
    VkPresentModeKHR offered[16];
    uint32_t count = RF_COUNT(offered);
    VkPresentModeKHR chosen = VK_PRESENT_MODE_FIFO_KHR;
    if (vsync || vkGetPhysicalDeviceSurfacePresentModesKHR(swapchain->gpu->adapter,
                                                           swapchain->surface, &count, offered) < 0)
        return chosen;
    for (uint32_t i = 0; i < count && chosen != VK_PRESENT_MODE_IMMEDIATE_KHR; i++) {
        if (offered[i] == VK_PRESENT_MODE_IMMEDIATE_KHR ||
            offered[i] == VK_PRESENT_MODE_MAILBOX_KHR)
            chosen = offered[i];
    }
    return chosen;
}

static bool describe(const struct rf_gpu_swapchain *swapchain, bool vsync,
                     VkSwapchainCreateInfoKHR *info)
{
    const struct rf_gpu *gpu = swapchain->gpu;
    VkExtent2D size;
    VkBool32 supported;
    VkSurfaceCapabilitiesKHR limits;
    VkSurfaceFormatKHR format;
    if (!rf_vk_window_size(swapchain->window, &size) ||
        vkGetPhysicalDeviceSurfaceCapabilitiesKHR(gpu->adapter, swapchain->surface, &limits) < 0 ||
        vkGetPhysicalDeviceSurfaceSupportKHR(gpu->adapter, gpu->queue_family, swapchain->surface,
                                             &supported) < 0)
        return false;
    if (!supported || !(limits.supportedUsageFlags & VK_IMAGE_USAGE_TRANSFER_DST_BIT) ||
        !choose_format(swapchain, &format)) {
        RF_LOG_ONCE(RF_LOG_INFO, "%s cannot present to this window", gpu->info.name);
        return false;
    }

    const VkCompositeAlphaFlagsKHR alphas = limits.supportedCompositeAlpha;
    *info = (VkSwapchainCreateInfoKHR){
        .sType = VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR,
        .surface = swapchain->surface,
        .minImageCount = RF_MAX(limits.minImageCount, 2),
        .imageFormat = format.format,
        .imageColorSpace = format.colorSpace,
        .imageExtent = {RF_CLAMP(size.width, limits.minImageExtent.width,
                                 limits.maxImageExtent.width),
                        RF_CLAMP(size.height, limits.minImageExtent.height,
                                 limits.maxImageExtent.height)},
        .imageArrayLayers = 1,
        .imageUsage = VK_IMAGE_USAGE_TRANSFER_DST_BIT,
        .preTransform = limits.currentTransform,
        .compositeAlpha = alphas & -alphas, /* the lowest bit is opaque, if that is offered */
        .presentMode = choose_mode(swapchain, vsync),
        .clipped = VK_TRUE,
    };
    if (limits.maxImageCount)
        info->minImageCount = RF_MIN(info->minImageCount, limits.maxImageCount);
    const VkExtent2D *extent = &info->imageExtent;
    return extent->width && extent->height &&
           RF_MAX(extent->width, extent->height) <= gpu->info.max_image_2d;
}

/* Returns false, with the device lost and the swapchain intact, if it may still be in use. */
static bool tear_down(struct rf_gpu_swapchain *swapchain)
{
    struct rf_gpu *gpu = swapchain->gpu;
    if (!swapchain->handle)
        return true;
    /* The timeline says nothing about presentation, which may still hold the semaphores. */
    VkResult result;
    int failures = 0;
    do
        result = gpu->vk.vkQueueWaitIdle(gpu->queue);
    while (rf_vk_should_retry(gpu, result, "vkQueueWaitIdle", &failures));
    /* A device that Vulkan itself calls lost uses nothing any more. */
    if (result != VK_SUCCESS && result != VK_ERROR_DEVICE_LOST)
        return false;
    rf_vk_is_done(gpu, gpu->timeline.submitted);
    gpu->vk.vkDestroySwapchainKHR(gpu->device, swapchain->handle, NULL);
    swapchain->handle = VK_NULL_HANDLE;
    for (; swapchain->image_count; swapchain->image_count--)
        gpu->vk.vkDestroySemaphore(gpu->device, swapchain->ready[swapchain->image_count - 1], NULL);
    return true;
}

static bool fetch_images(struct rf_gpu_swapchain *swapchain)
{
    struct rf_gpu *gpu = swapchain->gpu;
    uint32_t count;
    if (!RF_VK(gpu, vkGetSwapchainImagesKHR, swapchain->handle, &count, NULL) ||
        count > RF_VK_MAX_SWAPCHAIN_IMAGES ||
        !RF_VK(gpu, vkGetSwapchainImagesKHR, swapchain->handle, &count, swapchain->images))
        return false;
    const VkSemaphoreCreateInfo info = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO};
    for (; swapchain->image_count < count; swapchain->image_count++) {
        if (!RF_VK(gpu, vkCreateSemaphore, &info, NULL, &swapchain->ready[swapchain->image_count]))
            return false;
    }
    return true;
}

bool rf_vk_rebuild_swapchain(struct rf_gpu_swapchain *swapchain, bool vsync)
{
    if (!tear_down(swapchain) || !rf_vk_usable(swapchain->gpu))
        return false;
    VkSwapchainCreateInfoKHR info;
    VkSwapchainKHR handle;
    if (!describe(swapchain, vsync, &info) ||
        !RF_VK(swapchain->gpu, vkCreateSwapchainKHR, &info, NULL, &handle))
        return false;
    swapchain->handle = handle;
    swapchain->extent = info.imageExtent;
    swapchain->vsync = vsync;
    swapchain->outdated = false;
    if (fetch_images(swapchain))
        return true;
    tear_down(swapchain);
    return false;
}

struct rf_gpu_swapchain *rf_gpu_swapchain_create(struct rf_gpu *gpu, struct rf_native_window window)
{
    if (!gpu->info.presents || !rf_vk_usable(gpu))
        return NULL;
    struct rf_gpu_swapchain *swapchain = malloc(sizeof *swapchain);
    if (!swapchain)
        return NULL;
    *swapchain = (struct rf_gpu_swapchain){.gpu = gpu, .window = window};
    if (rf_vk_check(gpu, rf_vk_create_surface(gpu->instance, window, &swapchain->surface),
                    "creating a surface"))
        return swapchain;
    free(swapchain);
    return NULL;
}

void rf_gpu_swapchain_destroy(struct rf_gpu_swapchain *swapchain)
{
    if (!swapchain || !rf_vk_callable())
        return;
    if (tear_down(swapchain))
        vkDestroySurfaceKHR(swapchain->gpu->instance, swapchain->surface, NULL);
    free(swapchain);
}
