/* What every GLX function starts with: the lock, our record of the display, and a way to fail. */
#pragma once

#include <GL/glx.h>
#include <X11/Xproto.h>
#include <xcb/xcb.h>

#include <GL/glxproto.h> /* needs Xproto.h */

#include "base/macros.h"
#include "base/map.h"
#include "winsys/context.h"

#ifndef GLX_FLOAT_COMPONENTS_NV
#define GLX_FLOAT_COMPONENTS_NV 0x20B0
#endif

/* Marks one of GLX's own error codes, which overlap the core protocol's. */
#define RF_GLX_ERROR(code) (0x100 | (code))

struct rf_glx_display {
    struct rf_glx_display *next;
    Display *xlib;
    xcb_connection_t *xcb;
    int major_opcode; /* 0 if the server has no GLX */
    int first_error;
    struct rf_map drawables; /* struct rf_glx_drawable by XID */
    const struct rf_config_list *configs[];
};

struct rf_glx_call {
    const char *name;
    Display *xlib;
    struct rf_glx_display *display; /* NULL for a null Display, or when out of memory */
    int opcode;
    int error;
    XID resource;
};

/* Declares `call` and holds the driver lock to the end of the block. An error reaches the
 * program's handler after that, since handlers may exit or jump. */
#define RF_GLX_CALL(name, xlib, opcode)                                      \
    struct rf_glx_call call __attribute__((unused, cleanup(rf_glx_leave))) = \
        rf_glx_enter("glX" #name, xlib, opcode)
struct rf_glx_call rf_glx_enter(const char *name, Display *xlib, int opcode);
void rf_glx_leave(struct rf_glx_call *call);

/* Logs the reason and arranges for the X error. The first failure of a call is the one sent. */
void rf_glx_fail(struct rf_glx_call *call, int error, XID resource, const char *reason);

/* All open displays, as a list. Needs the lock. */
struct rf_glx_display *rf_glx_displays(void);

/* NULL if the screen does not exist or the driver cannot start. */
const struct rf_config_list *rf_glx_configs(struct rf_glx_call *call, int screen);

/* These check a handle from the program, and fail the call if it is not valid. */
const struct rf_config *rf_glx_config(struct rf_glx_call *call, GLXFBConfig handle);
const struct rf_config *rf_glx_visual_config(struct rf_glx_call *call, const XVisualInfo *visual);
