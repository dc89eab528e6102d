/* Questions to an X server about its screens and drawables. */
#include "winsys/x11.h"

#include <stdlib.h>

const xcb_screen_t *rf_x11_screen(xcb_connection_t *connection, int screen)
{
    if (xcb_connection_has_error(connection))
        return NULL;
    xcb_screen_iterator_t each = xcb_setup_roots_iterator(xcb_get_setup(connection));
    for (int i = 0; each.rem; i++, xcb_screen_next(&each)) {
        if (i == screen)
            return each.data;
    }
    return NULL;
}

const xcb_depth_t *rf_x11_find_depth(const xcb_screen_t *screen, int depth)
{
    xcb_depth_iterator_t each = xcb_screen_allowed_depths_iterator(screen);
    for (; each.rem; xcb_depth_next(&each)) {
        if (each.data->depth == depth)
            return each.data;
    }
    return NULL;
}

/* The root's visual goes first, since windows that were made without a thought for GL have it. */
int rf_native_visuals(void *display, int screen, uint32_t *visuals, int capacity, int *depth)
{
    const xcb_screen_t *x_screen = rf_x11_screen(display, screen);
    if (!x_screen)
        return -1;
    const xcb_depth_t *x_depth = rf_x11_find_depth(x_screen, x_screen->root_depth);
    if (!x_depth || x_depth->depth < 15)
        x_depth = rf_x11_find_depth(x_screen, 24);
    if (!x_depth)
        return 0;

    int count = 0;
    xcb_visualtype_iterator_t visual = xcb_depth_visuals_iterator(x_depth);
    for (; visual.rem && count < capacity; xcb_visualtype_next(&visual)) {
        if (visual.data->_class != XCB_VISUAL_CLASS_TRUE_COLOR)
            continue;
        visuals[count++] = visual.data->visual_id;
        if (visual.data->visual_id == x_screen->root_visual) {
            visuals[count - 1] = visuals[0];
            visuals[0] = x_screen->root_visual;
        }
    }
    *depth = x_depth->depth;
    return count;
}

bool rf_native_geometry(struct rf_native_window native, struct rf_native_geometry *geometry)
{
    xcb_generic_error_t *error = NULL;
    xcb_get_geometry_reply_t *reply = xcb_get_geometry_reply(
        native.display, xcb_get_geometry(native.display, native.handle), &error);
    free(error);
    if (!reply)
        return false;
    *geometry = (struct rf_native_geometry){reply->width, reply->height, reply->depth};
    free(reply);
    return true;
}

uint32_t rf_native_window_visual(struct rf_native_window native)
{
    xcb_generic_error_t *error = NULL;
    xcb_get_window_attributes_reply_t *reply = xcb_get_window_attributes_reply(
        native.display, xcb_get_window_attributes(native.display, native.handle), &error);
    xcb_visualid_t visual = reply ? reply->visual : 0;
    free(error);
    free(reply);
    return visual;
}

void rf_native_sync(void *display)
{
    free(xcb_get_input_focus_reply(display, xcb_get_input_focus(display), NULL));
}

/* A CPU device's swapchain would send the same pixels, but in unchecked requests: if the window
 * has just gone, their errors reach the program's handler, which by default ends it. */
bool rf_native_prefers_swapchain(const struct rf_gpu_info *device)
{
    return !device->is_cpu;
}
