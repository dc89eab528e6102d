/* X11 windows to present to. */
#pragma once

#include <xcb/xcb.h>

/* Opens $DISPLAY on the first call. */
xcb_connection_t *display(void);

xcb_window_t create_window(int width, int height);

/* These return once the server has done it. */
void resize_window(xcb_window_t window, int width, int height);
void destroy_window(xcb_window_t window);

/* Waits for a pixel, counted from the top, to become 0xRRGGBB. */
void expect_on_screen(xcb_window_t window, int x, int y, uint32_t color);
