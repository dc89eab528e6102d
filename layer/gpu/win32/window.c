/* Windows of Microsoft Windows. */
#include "device/window.h"

#include <windows.h>

#include <vulkan/vulkan_win32.h> /* needs windows.h */

const char rf_vk_surface_extension[] = VK_KHR_WIN32_SURFACE_EXTENSION_NAME;

VkResult rf_vk_create_surface(VkInstance instance, struct rf_native_window window,
                              VkSurfaceKHR *surface)
{
    const PFN_vkCreateWin32SurfaceKHR create =
        (PFN_vkCreateWin32SurfaceKHR)vkGetInstanceProcAddr(instance, "vkCreateWin32SurfaceKHR");
    const VkWin32SurfaceCreateInfoKHR info = {
        .sType = VK_STRUCTURE_TYPE_WIN32_SURFACE_CREATE_INFO_KHR,
        .hinstance = GetModuleHandleW(NULL),
        .hwnd = (HWND)window.handle,
    };
    return create(instance, &info, NULL, surface);
}

bool rf_vk_window_size(struct rf_native_window window, VkExtent2D *size)
{
    RECT client;
    if (!GetClientRect((HWND)window.handle, &client))
        return false;
    *size = (VkExtent2D){client.right, client.bottom};
    return true;
}
