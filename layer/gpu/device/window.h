/* All that this layer needs from a window system. x11/ and win32/ implement it. */
#pragma once

#include "device/vulkan.h"
#include "gpu/present.h"

/* The instance extension that has the system's surfaces. */
extern const char rf_vk_surface_extension[];

VkResult rf_vk_create_surface(VkInstance instance, struct rf_native_window window,
                              VkSurfaceKHR *surface);

/* Returns false if the window is gone. */
bool rf_vk_window_size(struct rf_native_window window, VkExtent2D *size);
