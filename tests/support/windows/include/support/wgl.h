/* What a test of WGL needs beyond support/gl.h. Every function of wglext.h can be called by its
 * name, with or without a current context; one that the driver lacks fails the test. */
#pragma once

#include <windows.h>

#include "support/gl.h"

#define WGL_WGLEXT_PROTOTYPES
#include <GL/wglext.h>

/* An attribute list, with its terminator. */
#define LIST(...) ((int[]){__VA_ARGS__, 0})

/* The DC of a hidden window that lasts as long as the process, and has a pixel format. */
HDC rf_test_dc(void);
