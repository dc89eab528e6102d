/* Windows and pbuffers for the tests of WGL. Each function fails the test if it cannot do its job.
 */
#pragma once

#include "support/wgl.h"

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* Expects a call to return 0 or NULL, and to set the thread's last error. */
#define expect_failure(call, error)              \
    do {                                         \
        SetLastError(0);                         \
        assert_false(call);                      \
        assert_int_equal(GetLastError(), error); \
    } while (0)

struct window {
    HWND handle;
    HDC dc;
    HGLRC context;
};

/* With no frame and no pixel format. It is visible if the style says so. */
HWND make_window(DWORD style, HWND parent, int width, int height);

/* Gives a window an RGBA format, with PFD_DOUBLEBUFFER or with 0, and a current context. */
struct window open_window(HWND handle, DWORD flags);
void close_window(const struct window *window);

/* The best format for the attributes, or 0 if there is none. */
int choose(const int *attributes);
int format_attribute(int format, int attribute);
int pbuffer_attribute(HPBUFFERARB pbuffer, int attribute);

void clear(float red, float green, float blue);
