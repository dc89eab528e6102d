/* Showing an image in a window. */
#pragma once

#include "gpu/image.h"

struct rf_gpu_swapchain;

/* A window of the platform's window system. Under X11, `display` is an xcb_connection_t, and
 * `handle` is the window's id. On Windows, `handle` is an HWND, and `display` is only not NULL. */
struct rf_native_window {
    void *display;
    uintptr_t handle;
};

/* The window's display must outlive the swapchain. */
struct rf_gpu_swapchain *rf_gpu_swapchain_create(struct rf_gpu *gpu,
                                                 struct rf_native_window window);
void rf_gpu_swapchain_destroy(struct rf_gpu_swapchain *swapchain); /* takes NULL */

/* Shows a 2D colour image with its last row at the top of the window. Follows the window's size
 * by itself. Returns false if the window is gone, or the device cannot present to it. */
bool rf_gpu_present(struct rf_gpu_swapchain *swapchain, struct rf_gpu_image *image, bool vsync);
