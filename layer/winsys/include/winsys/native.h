/* All that this layer needs from a window system. x11/ and win32/ implement it.
 *
 * A `display` is that of a struct rf_native_window, which here may also name a pixmap. A *visual*
 * is the system's number for a way of laying out a window's pixels, and is never 0. No function
 * disturbs the program if the window has gone. */
#pragma once

#include "gpu/present.h"

struct rf_native_geometry {
    uint32_t width;
    uint32_t height;
    int depth; /* bits of a pixel */
};

/* Lists up to `capacity` visuals of a screen that can show RGB pixels, the default one first, and
 * gives the depth that they all have. Returns their number, or -1 if there is no such screen. */
int rf_native_visuals(void *display, int screen, uint32_t *visuals, int capacity, int *depth);

/* False if there is no such window or pixmap. */
bool rf_native_geometry(struct rf_native_window native, struct rf_native_geometry *geometry);

/* 0 if there is no such window; a pixmap has none. */
uint32_t rf_native_window_visual(struct rf_native_window native);

/* Waits until the window system has done all that was asked of it. */
void rf_native_sync(void *display);

/* Whether a device's frames are better shown by a swapchain than by rf_native_write(). */
bool rf_native_prefers_swapchain(const struct rf_gpu_info *device);

/* Copy between an RGBA8 image and a window or pixmap, through the CPU. They need the driver lock,
 * and return false if the window is gone or its pixels are not RGB. Reading leaves the image's
 * alpha as it is. */
bool rf_native_write(struct rf_native_window to, struct rf_gpu_image *from);
bool rf_native_read(struct rf_native_window from, struct rf_gpu_image *to);
