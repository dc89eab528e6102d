/* The X server's side of things: its windows, its pixels and its errors. */
#pragma once

#include "support/gl.h"

#include <X11/Xproto.h>

#include <GL/glxproto.h> /* needs Xproto.h */

#ifndef GLX_FLOAT_COMPONENTS_NV
#define GLX_FLOAT_COMPONENTS_NV 0x20B0
#endif

/* An attribute list, with its terminator. */
#define LIST(...) ((int[]){__VA_ARGS__, None})

/* The best config with these attributes. */
GLXFBConfig first_config(const int *attributes);
int config_attribute(GLXFBConfig config, int attribute);

/* A window that is mapped, on top of all others. With no visual, it has the default one. */
Window open_window(Display *display, const XVisualInfo *visual, int width, int height);

/* Expects 0xRRGGBB at a pixel counted from the top left. Presenting takes a moment, so it waits. */
#define expect_on_server(drawable, x, y, color) \
    assert_int_equal(await_pixel(drawable, x, y, color), color)
unsigned long await_pixel(Drawable drawable, int x, int y, unsigned long wanted);

/* Expects a statement to raise a core error, or one of GLX's own. */
#define expect_x_error(code, ...)                 \
    do {                                          \
        catch_errors();                           \
        __VA_ARGS__;                              \
        assert_int_equal(caught_error(), (code)); \
    } while (0)
#define expect_glx_error(code, ...) expect_x_error(first_glx_error() + (code), __VA_ARGS__)
void catch_errors(void);
int caught_error(void);
int first_glx_error(void);

void clear_to(float red, float green, float blue);
