/* What the GLX and EGL front ends share with the X11 side of native.h. All requests go through XCB,
 * so that an error comes back to the caller instead of reaching the program's Xlib error handler.
 */
#pragma once

#include <xcb/xcb.h>

#include "winsys/native.h"

static inline struct rf_native_window rf_x11_drawable(xcb_connection_t *connection,
                                                      xcb_drawable_t drawable)
{
    return (struct rf_native_window){connection, drawable};
}

/* Both return NULL if there is no such thing. */
const xcb_screen_t *rf_x11_screen(xcb_connection_t *connection, int screen);
const xcb_depth_t *rf_x11_find_depth(const xcb_screen_t *screen, int depth);
