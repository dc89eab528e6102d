/* The part of support/gl.h that differs between platforms: here, WGL. It stays clear of windows.h,
 * which takes names such as SIZE and near for itself. Tests of WGL include support/wgl.h. */
#pragma once

#include <stdio.h>

#ifndef APIENTRY
#define APIENTRY __stdcall
#endif
#ifndef WINGDIAPI
#define WINGDIAPI __declspec(dllimport)
#endif

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <GL/glext.h>

#define RF_TEST_PRINTF(text, first) __attribute__((format(__MINGW_PRINTF_FORMAT, text, first)))

typedef struct HGLRC__ *rf_context_handle;

struct rf_test_context {
    int format;
    struct HPBUFFERARB__ *pbuffer;
    struct HDC__ *dc; /* the pbuffer's */
    struct HGLRC__ *context;
};
