/* A window's surface, and the Vulkan swapchain that is replaced whenever it no longer fits. */
#pragma once

#include "device/window.h"

enum {
    RF_VK_MAX_SWAPCHAIN_IMAGES = 16
};

struct rf_gpu_swapchain {
    struct rf_gpu *gpu;
    struct rf_native_window window;
    VkSurfaceKHR surface;

    VkSwapchainKHR handle; /* null until the first frame, and after a failure */
    VkExtent2D extent;
    bool vsync;
    bool outdated;
    uint32_t image_count;
    VkImage images[RF_VK_MAX_SWAPCHAIN_IMAGES];
    /* One for each image, because only acquiring an image again shows that its wait is over. */
    VkSemaphore ready[RF_VK_MAX_SWAPCHAIN_IMAGES];
};

/* Replaces the Vulkan swapchain with one for the window as it is now. */
bool rf_vk_rebuild_swapchain(struct rf_gpu_swapchain *swapchain, bool vsync);
