/* Displays on the X11, XCB, surfaceless and device platforms. */
#include "functions.h"

#include <X11/Xlib-xcb.h>
#include <X11/Xlibint.h>
#include <stdlib.h>

#include "base/log.h"
#include "base/options.h"

#define NV30_EXTENSIONS                                                                \
    "EGL_KHR_create_context EGL_KHR_get_all_proc_addresses EGL_KHR_no_config_context " \
    "EGL_KHR_surfaceless_context"

static struct rf_egl_display *displays;

struct rf_egl_display *rf_egl_display(struct rf_egl_call *call, EGLDisplay handle)
{
    struct rf_egl_display *display = displays;
    while (display && display != handle)
        display = display->next;
    if (!display)
        rf_egl_fail(call, EGL_BAD_DISPLAY, "the display is not valid");
    return display;
}

static void check_platform(struct rf_egl_call *call, EGLenum platform, const void *native)
{
    switch (platform) {
    case EGL_NONE:
    case EGL_PLATFORM_X11_KHR:
    case EGL_PLATFORM_XCB_EXT:
        break;
    case EGL_PLATFORM_SURFACELESS_MESA:
    case EGL_PLATFORM_DEVICE_EXT:
        if (native && (platform != EGL_PLATFORM_DEVICE_EXT || native != rf_egl_device()))
            rf_egl_fail(call, EGL_BAD_PARAMETER, "the native display is not valid");
        break;
    default:
        RF_LOG_ONCE(RF_LOG_WARNING, "EGL platform 0x%x is not supported; make the program use X11",
                    platform);
        rf_egl_fail(call, EGL_BAD_PARAMETER, "the platform is not supported");
    }
}

EGLDisplay rf_egl_GetPlatformDisplay(EGLenum platform, void *native, const EGLAttrib *attributes)
{
    RF_EGL_BARE_CALL(GetPlatformDisplay);
    check_platform(&call, platform, native);
    int screen = -1;
    for (const EGLAttrib *pair = attributes; pair && pair[0] != EGL_NONE; pair += 2) {
        if ((platform == EGL_PLATFORM_X11_KHR && pair[0] == EGL_PLATFORM_X11_SCREEN_KHR) ||
            (platform == EGL_PLATFORM_XCB_EXT && pair[0] == EGL_PLATFORM_XCB_SCREEN_EXT))
            screen = (int)pair[1];
        else
            rf_egl_fail(&call, EGL_BAD_ATTRIBUTE, "an attribute is not valid");
    }
    if (!rf_egl_succeeded(&call))
        return EGL_NO_DISPLAY;

    for (struct rf_egl_display *display = displays; display; display = display->next) {
        if (display->platform == platform && display->native == native &&
            display->wanted_screen == screen)
            return display;
    }
    struct rf_egl_display *display = malloc(sizeof *display);
    if (!display) {
        rf_egl_fail(&call, EGL_BAD_ALLOC, "out of memory");
        return EGL_NO_DISPLAY;
    }
    *display = (struct rf_egl_display){
        .next = displays, .platform = platform, .native = native, .wanted_screen = screen};
    displays = display;
    return display;
}

static void terminate(struct rf_egl_display *display)
{
    rf_winsys_destroy_contexts_of(display);
    rf_egl_destroy_surfaces(display);
    rf_map_clear(&display->syncs, free);
    if (display->connection && !display->native)
        xcb_disconnect(display->connection);
    display->connection = NULL;
    display->configs = NULL;
}

/* Called by XCloseDisplay, so that swapchains are destroyed while their connection still works. */
static int on_close(Display *xlib, XExtCodes *codes)
{
    (void)codes;
    rf_lock();
    for (struct rf_egl_display *display = displays; display; display = display->next) {
        if (display->native == xlib) {
            terminate(display);
            display->watches_close = false;
        }
    }
    rf_unlock();
    return 0;
}

/* Returns the default screen. */
static int connect_to_server(struct rf_egl_display *display)
{
    int screen = 0;
    if (!display->native) {
        display->connection = xcb_connect(NULL, &screen);
        if (xcb_connection_has_error(display->connection))
            terminate(display);
    } else if (display->platform == EGL_PLATFORM_XCB_EXT) {
        display->connection = display->native;
    } else {
        Display *xlib = display->native;
        XExtCodes *codes = display->watches_close ? NULL : XAddExtension(xlib);
        if (codes) {
            XESetCloseDisplay(xlib, codes->extension, on_close);
            display->watches_close = true;
        }
        display->connection = XGetXCBConnection(xlib);
        screen = DefaultScreen(xlib);
    }
    return screen;
}

/* If the default display cannot reach an X server, it goes on without one and offers only
 * pbuffers. */
static void initialize(struct rf_egl_display *display)
{
    bool needs_server =
        display->platform == EGL_PLATFORM_X11_KHR || display->platform == EGL_PLATFORM_XCB_EXT;
    int screen = needs_server || display->platform == EGL_NONE ? connect_to_server(display) : 0;
    if (needs_server && !display->connection) {
        rf_log(RF_LOG_ERROR, "cannot open the X display; set DISPLAY, or start with `xvfb-run -a`");
        return;
    }
    if (display->wanted_screen >= 0)
        screen = display->wanted_screen;
    display->configs = rf_configs(RF_CONFIGS_FOR_EGL, display->connection, screen);
    if (!display->configs)
        terminate(display);
}

EGLBoolean rf_egl_Initialize(EGLDisplay handle, EGLint *major, EGLint *minor)
{
    RF_EGL_BARE_CALL(Initialize);
    struct rf_egl_display *display = rf_egl_display(&call, handle);
    if (display && !display->configs)
        initialize(display);
    if (!display || !display->configs)
        return rf_egl_fail(&call, EGL_NOT_INITIALIZED, "there is no such device, server or screen");
    if (major)
        *major = 1;
    if (minor)
        *minor = 5;
    return EGL_TRUE;
}

EGLBoolean rf_egl_Terminate(EGLDisplay handle)
{
    RF_EGL_BARE_CALL(Terminate);
    struct rf_egl_display *display = rf_egl_display(&call, handle);
    if (display)
        terminate(display);
    return display != NULL;
}

const char *rf_egl_QueryString(EGLDisplay handle, EGLint name)
{
    if (handle == EGL_NO_DISPLAY && name == EGL_EXTENSIONS)
        return "EGL_EXT_device_base EGL_EXT_device_enumeration EGL_EXT_device_query "
               "EGL_EXT_platform_base";
    RF_EGL_CALL(QueryString, handle);
    switch (call.display ? name : EGL_NONE) {
    case EGL_CLIENT_APIS:
        return "OpenGL";
    case EGL_VENDOR:
        return "Refloat";
    case EGL_VERSION:
        return "1.5 Refloat " REFLOAT_VERSION;
    case EGL_EXTENSIONS:
        if (rf_options()->profile == RF_PROFILE_NV30)
            return NV30_EXTENSIONS;
        return "EGL_EXT_pixel_format_float " NV30_EXTENSIONS;
    default:
        rf_egl_fail(&call, EGL_BAD_PARAMETER, "the name is not valid");
        return NULL;
    }
}
