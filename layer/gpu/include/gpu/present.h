/* Showing an image in an X11 window. */
#pragma once

#include "gpu/image.h"

struct rf_gpu_swapchain;
struct xcb_connection_t;

/* The connection must outlive the swapchain. */
struct rf_gpu_swapchain *
rf_gpu_swapchain_create(struct rf_gpu *gpu, struct xcb_connection_t *connection, uint32_t window);
void rf_gpu_swapchain_destroy(struct rf_gpu_swapchain *swapchain); /* takes NULL */

/* Shows a 2D colour image with its last row at the top of the window. Follows the window's size
 * by itself. Returns false if the window is gone, or the device cannot present to it. */
bool rf_gpu_present(struct rf_gpu_swapchain *swapchain, struct rf_gpu_image *image, bool vsync);
