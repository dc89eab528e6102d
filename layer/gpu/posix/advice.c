/* The names are Debian's. */
#include "device/failure.h"

/* A 32-bit program on a 64-bit system needs packages that the user is unlikely to have. */
#ifdef __i386__
#define PACKAGE(name) name ":i386"
#else
#define PACKAGE(name) name
#endif

const struct rf_vk_advice rf_vk_advice = {
    .loader_name = "libvulkan.so.1",
    .install_loader = "install " PACKAGE("libvulkan1"),
    .upgrade_loader = "upgrade " PACKAGE("libvulkan1"),
    .install_driver =
        "install " PACKAGE("mesa-vulkan-drivers") ", or the driver from your GPU's vendor",
    .upgrade_driver = "upgrade it, or install " PACKAGE("mesa-vulkan-drivers") " 22.1 or later",
    .install_validation = "install " PACKAGE("vulkan-validationlayers"),
};
