#include "window.h"

HWND make_window(DWORD style, HWND parent, int width, int height)
{
    const WNDCLASSA class = {.lpfnWndProc = DefWindowProcA, .lpszClassName = "WGL test"};
    RegisterClassA(&class);
    HWND window = CreateWindowExA(parent ? 0 : WS_EX_TOPMOST, class.lpszClassName, "",
                                  style | (parent ? WS_CHILD : WS_POPUP), 8, 8, width, height,
                                  parent, NULL, NULL, NULL);
    assert_non_null(window);
    return window;
}

struct window open_window(HWND handle, DWORD flags)
{
    const PIXELFORMATDESCRIPTOR wanted = {
        .nSize = sizeof wanted,
        .nVersion = 1,
        .dwFlags = PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL | flags,
        .cColorBits = 24,
    };
    struct window window = {.handle = handle, .dc = GetDC(handle)};
    assert_true(SetPixelFormat(window.dc, ChoosePixelFormat(window.dc, &wanted), &wanted));
    window.context = wglCreateContext(window.dc);
    assert_true(wglMakeCurrent(window.dc, window.context));
    rf_expect_refloat();
    return window;
}

void close_window(const struct window *window)
{
    assert_true(wglDeleteContext(window->context));
    ReleaseDC(window->handle, window->dc);
    DestroyWindow(window->handle);
}

int choose(const int *attributes)
{
    int format = 0;
    UINT count = 2;
    assert_true(wglChoosePixelFormatARB(rf_test_dc(), attributes, NULL, 1, &format, &count));
    assert_int_equal(count, format != 0);
    return format;
}

int format_attribute(int format, int attribute)
{
    int value = -1;
    assert_true(wglGetPixelFormatAttribivARB(rf_test_dc(), format, 0, 1, &attribute, &value));
    return value;
}

int pbuffer_attribute(HPBUFFERARB pbuffer, int attribute)
{
    int value = -1;
    assert_true(wglQueryPbufferARB(pbuffer, attribute, &value));
    return value;
}

void clear(float red, float green, float blue)
{
    glClearColor(red, green, blue, 1);
    glClear(GL_COLOR_BUFFER_BIT);
}
