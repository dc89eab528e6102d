/* One frame: acquire, copy with the only vertical flip in the driver, present. */
#include "base/stats.h"
#include "gpu.h"
#include "image/snapshot.h"
#include "present/swapchain.h"

/* A window that nobody can see may never give an image back. Its frames are dropped. */
#define ACQUIRE_TIMEOUT_NS UINT64_C(1000000000)

static const VkImageSubresourceRange whole_image = {
    .aspectMask = VK_IMAGE_ASPECT_COLOR_BIT,
    .levelCount = 1,
    .layerCount = 1,
};

/* The stages match those of the submission, which waits for the acquired image at the transfer
 * stage, and signals that it is ready after all commands. */
static void change_layout(struct rf_gpu *gpu, VkImage image, VkImageLayout from, VkImageLayout to)
{
    const bool to_screen = to == VK_IMAGE_LAYOUT_PRESENT_SRC_KHR;
    const VkImageMemoryBarrier2 barrier = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER_2,
        .srcStageMask = RF_VK_COPY_TO.stages,
        .srcAccessMask = from == VK_IMAGE_LAYOUT_UNDEFINED ? 0 : RF_VK_COPY_TO.access,
        .dstStageMask = to_screen ? VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT : RF_VK_COPY_TO.stages,
        .dstAccessMask = to_screen ? 0 : RF_VK_COPY_TO.access,
        .oldLayout = from,
        .newLayout = to,
        .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
        .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
        .image = image,
        .subresourceRange = whole_image,
    };
    const VkDependencyInfo info = {
        .sType = VK_STRUCTURE_TYPE_DEPENDENCY_INFO,
        .imageMemoryBarrierCount = 1,
        .pImageMemoryBarriers = &barrier,
    };
    RF_VK_RECORD(gpu, vkCmdPipelineBarrier2, &info);
}

/* While a resize is on its way to the program, the two sizes differ. Nothing is scaled. */
static void copy_flipped(struct rf_gpu_image *image, VkImage screen, VkExtent2D extent)
{
    struct rf_gpu *gpu = image->gpu;
    const VkImageLayout writable = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
    const VkImageLayout layout =
        rf_vk_use_image(image, RF_VK_COPY_FROM, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL);
    rf_vk_barrier(gpu);
    change_layout(gpu, screen, VK_IMAGE_LAYOUT_UNDEFINED, writable);

    const int32_t top = image->desc.height;
    const int32_t width = RF_MIN(image->desc.width, extent.width);
    const int32_t height = RF_MIN(image->desc.height, extent.height);
    if ((uint32_t)width < extent.width || (uint32_t)height < extent.height) {
        const VkClearColorValue black = {.float32 = {0, 0, 0, 1}};
        RF_VK_RECORD(gpu, vkCmdClearColorImage, screen, writable, &black, 1, &whole_image);
        change_layout(gpu, screen, writable, writable);
    }
    const VkImageSubresourceLayers layer = {.aspectMask = VK_IMAGE_ASPECT_COLOR_BIT,
                                            .layerCount = 1};
    const VkImageBlit blit = {
        .srcSubresource = layer,
        .srcOffsets = {{0, top, 0}, {width, top - height, 1}},
        .dstSubresource = layer,
        .dstOffsets = {{0, 0, 0}, {width, height, 1}},
    };
    RF_VK_RECORD(gpu, vkCmdBlitImage, image->handle, layout, screen, writable, 1, &blit,
                 VK_FILTER_NEAREST);
    change_layout(gpu, screen, writable, VK_IMAGE_LAYOUT_PRESENT_SRC_KHR);
}

/* Not every driver reports a resize, but the program's image follows the window. */
static bool fits(const struct rf_gpu_swapchain *swapchain, const struct rf_gpu_image *image,
                 bool vsync)
{
    const VkExtent2D *extent = &swapchain->extent;
    if (!swapchain->handle || swapchain->outdated || swapchain->vsync != vsync)
        return false;
    VkExtent2D size = {image->desc.width, image->desc.height};
    return memcmp(&size, extent, sizeof size) == 0 ||
           (rf_vk_window_size(swapchain->window, &size) && memcmp(&size, extent, sizeof size) == 0);
}

/* Each batch has a semaphore for this. A frame submits its batch, so the semaphore's last use was
 * in an earlier batch in the same place, which has finished by now. */
static VkResult acquire(struct rf_gpu_swapchain *swapchain, VkSemaphore *semaphore, uint32_t *index)
{
    struct rf_gpu *gpu = swapchain->gpu;
    if (!rf_vk_begin(gpu))
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    struct rf_vk_batch *batch = rf_vk_batch(gpu, rf_vk_now(gpu));
    const VkSemaphoreCreateInfo info = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO};
    *semaphore = batch->acquired;
    if (!*semaphore && !RF_VK(gpu, vkCreateSemaphore, &info, NULL, semaphore))
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    batch->acquired = *semaphore;
    return gpu->vk.vkAcquireNextImageKHR(gpu->device, swapchain->handle, ACQUIRE_TIMEOUT_NS,
                                         *semaphore, VK_NULL_HANDLE, index);
}

static VkResult show(struct rf_gpu_swapchain *swapchain, struct rf_gpu_image *image)
{
    struct rf_gpu *gpu = swapchain->gpu;
    VkSemaphore acquired;
    uint32_t index;
    const VkResult result = acquire(swapchain, &acquired, &index);
    if (result != VK_SUCCESS && result != VK_SUBOPTIMAL_KHR)
        return result;
    copy_flipped(image, swapchain->images[index], swapchain->extent);
    if (!rf_vk_submit(gpu, acquired, swapchain->ready[index]))
        return VK_ERROR_DEVICE_LOST;
    const VkPresentInfoKHR info = {
        .sType = VK_STRUCTURE_TYPE_PRESENT_INFO_KHR,
        .waitSemaphoreCount = 1,
        .pWaitSemaphores = &swapchain->ready[index],
        .swapchainCount = 1,
        .pSwapchains = &swapchain->handle,
        .pImageIndices = &index,
    };
    const VkResult presented = gpu->vk.vkQueuePresentKHR(gpu->queue, &info);
    return presented == VK_SUCCESS ? result : presented;
}

bool rf_gpu_present(struct rf_gpu_swapchain *swapchain, struct rf_gpu_image *image, bool vsync)
{
    struct rf_gpu *gpu = swapchain->gpu;
    struct rf_gpu_region source = rf_vk_whole_level(image, 0);
    if (!rf_vk_usable(gpu) || !rf_vk_make_readable(&source))
        return false;
    rf_stat_add(RF_STAT_FRAMES, 1);

    /* A second resize during the second try only costs this frame. */
    VkResult result = VK_ERROR_OUT_OF_DATE_KHR;
    for (int attempt = 0; attempt < 2 && result == VK_ERROR_OUT_OF_DATE_KHR; attempt++) {
        if (!fits(swapchain, image, vsync) && !rf_vk_rebuild_swapchain(swapchain, vsync))
            return false;
        result = show(swapchain, source.image);
        swapchain->outdated = result < VK_SUCCESS || result == VK_SUBOPTIMAL_KHR;
    }
    return result == VK_ERROR_OUT_OF_DATE_KHR || rf_vk_check(gpu, result, "presenting");
}
