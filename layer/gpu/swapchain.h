#pragma once

#include "gpu/present.h"
#include "vulkan.h"

enum {
    RF_VK_MAX_SWAPCHAIN_IMAGES = 16
};

struct rf_gpu_swapchain {
    struct rf_gpu *gpu;
    xcb_connection_t *connection;
    xcb_window_t window;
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

/* Returns false if the window is gone. */
bool rf_vk_window_size(const struct rf_gpu_swapchain *swapchain, VkExtent2D *size);

/* Replaces the Vulkan swapchain with one for the window as it is now. */
bool rf_vk_rebuild_swapchain(struct rf_gpu_swapchain *swapchain, bool vsync);
