#include "call.h"

#include <X11/Xlib-xcb.h>
#include <X11/Xlibint.h>
#include <stdlib.h>

#include "base/log.h"
#include "drawable.h"

static struct rf_glx_display *displays;

struct rf_glx_display *rf_glx_displays(void)
{
    return displays;
}

static struct rf_glx_display **find_display(const Display *xlib)
{
    struct rf_glx_display **link = &displays;
    while (*link && (*link)->xlib != xlib)
        link = &(*link)->next;
    return link;
}

/* The loader does not tell a vendor about XCloseDisplay, so we ask Xlib ourselves. */
static int on_close(Display *xlib, XExtCodes *codes)
{
    (void)codes;
    rf_lock();
    struct rf_glx_display **link = find_display(xlib);
    struct rf_glx_display *display = *link;
    if (display) {
        struct rf_winsys_context *current = rf_winsys_current();
        if (current && current->current_display == display)
            rf_winsys_make_current(NULL, NULL, NULL, NULL);
        rf_winsys_destroy_contexts_of(display);
        rf_glx_destroy_drawables(display);
        *link = display->next;
        free(display);
    }
    rf_unlock();
    return 0;
}

/* Xlib calls may wait for a thread that has locked the display and wants the driver lock, so this
 * runs without it. */
static struct rf_glx_display *describe_display(Display *xlib)
{
    struct rf_glx_display *display =
        calloc(1, sizeof *display + ScreenCount(xlib) * sizeof *display->configs);
    XExtCodes *codes = display ? XAddExtension(xlib) : NULL;
    if (!codes) {
        free(display);
        return NULL;
    }
    XESetCloseDisplay(xlib, codes->extension, on_close);
    int first_event;
    if (!XQueryExtension(xlib, GLX_EXTENSION_NAME, &display->major_opcode, &first_event,
                         &display->first_error))
        display->major_opcode = 0;
    display->xlib = xlib;
    display->xcb = XGetXCBConnection(xlib);
    return display;
}

struct rf_glx_call rf_glx_enter(const char *name, Display *xlib, int opcode)
{
    rf_lock();
    if (xlib && !*find_display(xlib)) {
        rf_unlock();
        struct rf_glx_display *display = describe_display(xlib);
        rf_lock();
        struct rf_glx_display **link = find_display(xlib);
        if (*link)
            free(display);
        else
            *link = display;
    }
    return (struct rf_glx_call){
        .name = name, .xlib = xlib, .display = *find_display(xlib), .opcode = opcode};
}

void rf_glx_leave(struct rf_glx_call *call)
{
    if (!call->error || !call->display) {
        rf_unlock();
        return;
    }
    xError error = {.type = X_Error,
                    .errorCode = call->error,
                    .resourceID = call->resource,
                    .majorCode = call->display->major_opcode,
                    .minorCode = call->opcode};
    if (call->error >= RF_GLX_ERROR(0))
        error.errorCode = error.majorCode ? error.errorCode + call->display->first_error : BadValue;
    rf_unlock();

    /* Programs tell which call an error belongs to by its serial, so give it a fresh one. */
    XSync(call->xlib, False);
    LockDisplay(call->xlib);
    error.sequenceNumber = call->xlib->request;
    _XError(call->xlib, &error);
    UnlockDisplay(call->xlib);
}

void rf_glx_fail(struct rf_glx_call *call, int error, XID resource, const char *reason)
{
    if (call->error)
        return;
    rf_log(RF_LOG_INFO, "%s: %s", call->name, reason);
    call->error = error;
    call->resource = resource;
}

const struct rf_config_list *rf_glx_configs(struct rf_glx_call *call, int screen)
{
    struct rf_glx_display *display = call->display;
    if (!display || screen < 0 || screen >= ScreenCount(call->xlib))
        return NULL;
    if (!display->configs[screen])
        display->configs[screen] = rf_configs(RF_CONFIGS_FOR_GLX, display->xcb, screen);
    return display->configs[screen];
}

const struct rf_config *rf_glx_config(struct rf_glx_call *call, GLXFBConfig handle)
{
    const struct rf_config *config = (const struct rf_config *)handle;
    if (call->display && rf_is_config(config) && config->screen < ScreenCount(call->xlib))
        return config;
    rf_glx_fail(call, RF_GLX_ERROR(GLXBadFBConfig), None, "the config is not valid");
    return NULL;
}

const struct rf_config *rf_glx_visual_config(struct rf_glx_call *call, const XVisualInfo *visual)
{
    const struct rf_config *config =
        visual ? rf_config_of_visual(rf_glx_configs(call, visual->screen), visual->visualid) : NULL;
    if (!config)
        rf_glx_fail(call, BadValue, visual ? visual->visualid : None, "the visual has no GL");
    return config;
}
