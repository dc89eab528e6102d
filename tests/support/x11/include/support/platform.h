/* The part of support/gl.h that differs between platforms: here, GLX. */
#pragma once

#define GL_GLEXT_PROTOTYPES
#define GLX_GLXEXT_PROTOTYPES
#include <GL/gl.h>
#include <GL/glx.h>

#define RF_TEST_PRINTF(text, first) __attribute__((format(printf, text, first)))

typedef GLXContext rf_context_handle;

struct rf_test_context {
    GLXFBConfig config;
    GLXPbuffer pbuffer;
    GLXContext context;
};

/* The process's connection to the X server. */
Display *rf_test_display(void);
