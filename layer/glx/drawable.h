/* The surfaces that XIDs name. The caller holds the driver lock. */
#pragma once

#include "call.h"

/* The surface to bind a context to. An X window that is new to GLX gets the buffers of `config`.
 * Fails the call if the XID will not do. */
struct rf_surface *rf_glx_surface(struct rf_glx_call *call, GLXDrawable id,
                                  const struct rf_config *config);

void rf_glx_destroy_drawables(struct rf_glx_display *display);

/* glXCreatePbuffer, with the size to use where the attributes give none. Takes the lock itself. */
GLXPbuffer rf_glx_create_pbuffer(Display *xlib, GLXFBConfig handle, unsigned width, unsigned height,
                                 const int *attributes);
