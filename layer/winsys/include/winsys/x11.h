/* What the driver asks of an X server. All of it goes through XCB, so that an error comes back to
 * the caller instead of reaching the program's Xlib error handler. */
#pragma once

#include <xcb/xcb.h>

#include "gpu/image.h"

struct rf_x11_geometry {
    uint32_t width;
    uint32_t height;
    int depth;
};

/* Both return NULL if there is no such thing. */
const xcb_screen_t *rf_x11_screen(xcb_connection_t *connection, int screen);
const xcb_depth_t *rf_x11_find_depth(const xcb_screen_t *screen, int depth);

/* False if there is no such window or pixmap. */
bool rf_x11_geometry(xcb_connection_t *connection, xcb_drawable_t drawable,
                     struct rf_x11_geometry *geometry);

/* 0 if there is no such window. */
xcb_visualid_t rf_x11_window_visual(xcb_connection_t *connection, xcb_window_t window);

/* Waits until the server has done all that was asked of it. */
void rf_x11_sync(xcb_connection_t *connection);

/* Tells the server that this client speaks XFIXES, which it must hear before any other request of
 * that extension. Mesa's swapchains do so once for each connection's address, and so miss a new
 * connection that has a closed one's; the error would end the program. */
void rf_x11_announce_xfixes(xcb_connection_t *connection);

/* Copy between an RGBA8 image and a window or pixmap, through the CPU. They need the driver lock,
 * and return false if the drawable is gone or has no TrueColor layout of 16 or 32 bits. Reading
 * leaves the image's alpha as it is. */
bool rf_x11_write(xcb_connection_t *connection, xcb_drawable_t to, struct rf_gpu_image *from);
bool rf_x11_read(xcb_connection_t *connection, xcb_drawable_t from, struct rf_gpu_image *to);
