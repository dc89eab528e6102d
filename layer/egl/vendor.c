/* The handshake with libEGL. */
#include "functions.h"

#include "base/log.h"
#include "winsys/functions.h"

const __EGLapiExports *rf_egl_loader;
__EGLvendorInfo *rf_egl_vendor;

#define ROW(name) {"egl" #name, (void *)rf_egl_##name},
static const struct rf_named_function core_functions[] = {RF_EGL_CORE_FUNCTIONS(ROW){0}};
static const struct rf_named_function extension_functions[] = {RF_EGL_EXTENSION_FUNCTIONS(ROW){0}};
#undef ROW

/* Refloat is chosen for a whole process, so a dispatch function has no other vendor to pick. */
static void *get_dispatch_address(const char *name)
{
    return rf_find_named_function(extension_functions, name);
}

static void set_dispatch_index(const char *name, int index)
{
    (void)name;
    (void)index;
}

static void *get_proc_address(const char *name)
{
    if (strncmp(name, "egl", 3) != 0)
        return rf_gl_function_for_loader(name);
    void *function = rf_find_named_function(core_functions, name);
    return function ? function : get_dispatch_address(name);
}

static EGLBoolean supports_api(EGLenum api)
{
    return api == EGL_OPENGL_API;
}

static const char *get_vendor_string(int name)
{
    if (name != __EGL_VENDOR_STRING_PLATFORM_EXTENSIONS)
        return NULL;
    return "EGL_EXT_platform_device EGL_EXT_platform_x11 EGL_EXT_platform_xcb "
           "EGL_KHR_platform_x11 EGL_MESA_platform_surfaceless";
}

/* NOLINTNEXTLINE(bugprone-reserved-identifier) */
RF_EXPORT EGLBoolean __egl_Main(uint32_t version, const __EGLapiExports *exports,
                                __EGLvendorInfo *vendor, __EGLapiImports *imports)
{
    if (EGL_VENDOR_ABI_GET_MAJOR_VERSION(version) != EGL_VENDOR_ABI_MAJOR_VERSION) {
        rf_log(RF_LOG_ERROR, "this libglvnd has another EGL ABI; rebuild Refloat against it");
        return EGL_FALSE;
    }
    rf_egl_loader = exports;
    rf_egl_vendor = vendor;
    imports->getPlatformDisplay = rf_egl_GetPlatformDisplay;
    imports->getSupportsAPI = supports_api;
    imports->getVendorString = get_vendor_string;
    imports->getProcAddress = get_proc_address;
    imports->getDispatchAddress = get_dispatch_address;
    imports->setDispatchIndex = set_dispatch_index;
    return EGL_TRUE;
}
