/* What every EGL function starts with: the lock, the display, and a way to fail. */
#pragma once

#define EGL_EGLEXT_PROTOTYPES
#include <glvnd/libeglabi.h>
#include <xcb/xcb.h>

#include "base/macros.h"
#include "base/map.h"
#include "winsys/context.h"

/* A display lasts as long as the process. */
struct rf_egl_display {
    struct rf_egl_display *next;
    EGLenum platform;
    void *native;
    int wanted_screen; /* -1 for the default one */
    bool watches_close;
    /* From eglInitialize to eglTerminate: */
    const struct rf_config_list *configs;
    xcb_connection_t *connection; /* NULL on the platforms that have no windows */
    struct rf_map surfaces;       /* both by address */
    struct rf_map syncs;
};

struct rf_egl_call {
    const char *name;
    struct rf_egl_display *display; /* NULL, with the error set, unless it is initialized */
    EGLint error;
};

/* Declare `call`, and hold the driver lock to the end of the block, where the thread's error is
 * set. The second is for functions that need no initialized display. */
#define RF_EGL_CALL(name, display) \
    RF_EGL_BARE_CALL(name);        \
    rf_egl_use_display(&call, display)
#define RF_EGL_BARE_CALL(name)                                               \
    struct rf_egl_call call __attribute__((unused, cleanup(rf_egl_leave))) = \
        rf_egl_enter("egl" #name)
struct rf_egl_call rf_egl_enter(const char *name);
void rf_egl_leave(struct rf_egl_call *call);
void rf_egl_use_display(struct rf_egl_call *call, EGLDisplay handle);

/* Logs the reason and returns EGL_FALSE. The first failure of a call is the one reported. */
EGLBoolean rf_egl_fail(struct rf_egl_call *call, EGLint error, const char *reason);

static inline EGLBoolean rf_egl_succeeded(const struct rf_egl_call *call)
{
    return call->error == EGL_SUCCESS;
}

/* Gives the value that a table has for an attribute, or fails the call. */
EGLBoolean rf_egl_answer(struct rf_egl_call *call, const int (*pairs)[2], size_t count,
                         EGLint attribute, EGLint *value);

/* These check a handle from the program, and fail the call if it is not valid. */
struct rf_egl_display *rf_egl_display(struct rf_egl_call *call, EGLDisplay handle);
const struct rf_config *rf_egl_config(struct rf_egl_call *call, EGLConfig handle);
struct rf_surface *rf_egl_surface(struct rf_egl_call *call, EGLSurface handle);

void rf_egl_destroy_surfaces(struct rf_egl_display *display);

/* libEGL's functions, and its name for us. */
extern const __EGLapiExports *rf_egl_loader;
extern __EGLvendorInfo *rf_egl_vendor;

/* The one EGLDeviceEXT, which stands for the device that REFLOAT_DEVICE picks. */
EGLDeviceEXT rf_egl_device(void);

static inline EGLint rf_egl_render_buffer(const struct rf_surface *surface)
{
    return surface->config.buffers.double_buffered ? EGL_BACK_BUFFER : EGL_SINGLE_BUFFER;
}
