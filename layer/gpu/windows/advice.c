/* Windows gets all of Vulkan with the graphics driver. Wine passes calls on to the Vulkan of the
 * system beneath it, which must have the program's width. */
#include "device/failure.h"

#ifdef __i386__
#define UNDER_WINE " (under Wine: libvulkan1:i386 and mesa-vulkan-drivers:i386)"
#else
#define UNDER_WINE " (under Wine: libvulkan1 and mesa-vulkan-drivers)"
#endif

static const char install[] = "install the newest driver from your GPU's vendor" UNDER_WINE;

const struct rf_vk_advice rf_vk_advice = {
    .loader_name = "vulkan-1.dll",
    .install_loader = install,
    .upgrade_loader = install,
    .install_driver = install,
    .upgrade_driver = install,
    .install_validation = "install the Vulkan SDK (under Wine, which shows no layers to programs, "
                          "use `refloat run --validate` instead)",
};
