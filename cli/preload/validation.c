#include "validation.h"

#include <stdbool.h>

#include "libc.h"

#ifdef __i386__
#define PACKAGE "vulkan-validationlayers:i386"
#else
#define PACKAGE "vulkan-validationlayers"
#endif

void rf_validate_beneath_wine(void)
{
    const char *settings = getenv("REFLOAT_WINE_VALIDATION");
    if (!settings)
        return;
    setenv("VK_LAYER_SETTINGS_PATH", settings, true);
    setenv("VK_INSTANCE_LAYERS", "VK_LAYER_KHRONOS_validation", true);
}

void rf_check_validation_layer(void)
{
    const char *report = getenv("REFLOAT_VALIDATION_REPORT");
    if (!report || dlopen("libVkLayer_khronos_validation.so", RTLD_LAZY))
        return;
    dprintf(STDERR_FILENO,
            "refloat: error: validation needs the Khronos validation layer: install " PACKAGE "\n");
    const int file = open64(report, O_WRONLY | O_APPEND | O_CLOEXEC);
    if (file >= 0) {
        dprintf(file, "!");
        close(file);
    }
}
