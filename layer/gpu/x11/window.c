/* Windows of an X server, by way of XCB. */
#include "device/window.h"

#include <stdlib.h>
#include <xcb/xcb.h>
#include <xcb/xcbext.h>

#include <vulkan/vulkan_xcb.h> /* needs xcb.h */

const char rf_vk_surface_extension[] = VK_KHR_XCB_SURFACE_EXTENSION_NAME;

/* A server must hear that a client speaks XFIXES before any other request of that extension. Mesa's
 * swapchains tell it once for each connection's address, and so miss a new connection that has the
 * address of a closed one; the error would end the program. One request does not justify another
 * library, so it is sent by hand. */
static void announce_xfixes(xcb_connection_t *connection)
{
    static xcb_extension_t xfixes = {.name = "XFIXES"};
    const xcb_query_extension_reply_t *extension = xcb_get_extension_data(connection, &xfixes);
    if (!extension || !extension->present)
        return;
    uint32_t query_version[] = {0, 6, 0}; /* a header for XCB to fill in; major; minor */
    struct iovec parts[] = {[2] = {query_version, sizeof query_version}}; /* XCB uses the first 2 */
    xcb_protocol_request_t request = {.count = 1, .ext = &xfixes};
    xcb_discard_reply(connection,
                      xcb_send_request(connection, XCB_REQUEST_CHECKED, &parts[2], &request));
}

VkResult rf_vk_create_surface(VkInstance instance, struct rf_native_window window,
                              VkSurfaceKHR *surface)
{
    const PFN_vkCreateXcbSurfaceKHR create =
        (PFN_vkCreateXcbSurfaceKHR)vkGetInstanceProcAddr(instance, "vkCreateXcbSurfaceKHR");
    const VkXcbSurfaceCreateInfoKHR info = {
        .sType = VK_STRUCTURE_TYPE_XCB_SURFACE_CREATE_INFO_KHR,
        .connection = window.display,
        .window = window.handle,
    };
    announce_xfixes(window.display);
    return create(instance, &info, NULL, surface);
}

bool rf_vk_window_size(struct rf_native_window window, VkExtent2D *size)
{
    xcb_generic_error_t *error = NULL;
    xcb_get_geometry_reply_t *geometry = xcb_get_geometry_reply(
        window.display, xcb_get_geometry(window.display, window.handle), &error);
    free(error);
    if (!geometry)
        return false;
    *size = (VkExtent2D){geometry->width, geometry->height};
    free(geometry);
    return true;
}
