/* Contexts and pbuffers through WGL. */
#include "support/wgl.h"

HDC rf_test_dc(void)
{
    static HDC dc;
    if (dc)
        return dc;

    const WNDCLASSA class = {
        .style = CS_OWNDC,
        .lpfnWndProc = DefWindowProcA,
        .lpszClassName = "hidden test window",
    };
    const PIXELFORMATDESCRIPTOR wanted = {
        .nSize = sizeof wanted,
        .nVersion = 1,
        .dwFlags = PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL,
        .cColorBits = 24,
    };
    RegisterClassA(&class);
    HWND window =
        CreateWindowA(class.lpszClassName, "", WS_POPUP, 0, 0, 1, 1, NULL, NULL, NULL, NULL);
    if (!window)
        fail_msg("cannot make a window; run this test through ctest");
    if (!SetPixelFormat(GetDC(window), ChoosePixelFormat(GetDC(window), &wanted), &wanted))
        fail_msg("a window has no pixel format, so the driver did not start");
    dc = GetDC(window);
    return dc;
}

/* wglGetProcAddress answers only while a context is current. */
rf_function rf_find_function(const char *name)
{
    if (wglGetCurrentContext())
        return (rf_function)(void (*)(void))wglGetProcAddress(name);
    HGLRC context = wglCreateContext(rf_test_dc());
    assert_true(wglMakeCurrent(rf_test_dc(), context));
    rf_function function = (rf_function)(void (*)(void))wglGetProcAddress(name);
    wglMakeCurrent(NULL, NULL);
    wglDeleteContext(context);
    return function;
}

static struct rf_test_context open_format(int format, int width, int height, HGLRC share)
{
    struct rf_test_context context = {.format = format};
    context.pbuffer = wglCreatePbufferARB(rf_test_dc(), format, width, height, (const int[]){0});
    assert_non_null(context.pbuffer);
    context.dc = wglGetPbufferDCARB(context.pbuffer);
    context.context = wglCreateContext(context.dc);
    assert_non_null(context.context);
    if (share)
        assert_true(wglShareLists(share, context.context));
    rf_use_context(&context);
    rf_expect_refloat();
    return context;
}

struct rf_test_context rf_open_context(const int *attributes, int width, int height, HGLRC share)
{
    /* clang-format off */
    static const int usual[] = {
        WGL_DRAW_TO_PBUFFER_ARB, TRUE, WGL_DOUBLE_BUFFER_ARB, FALSE,
        WGL_PIXEL_TYPE_ARB, WGL_TYPE_RGBA_ARB,
        WGL_RED_BITS_ARB, 8, WGL_ALPHA_BITS_ARB, 8, WGL_ACCUM_RED_BITS_ARB, 1,
        WGL_DEPTH_BITS_ARB, 24, WGL_STENCIL_BITS_ARB, 8, 0,
    };
    /* clang-format on */
    int format = 0;
    UINT count = 0;
    assert_true(wglChoosePixelFormatARB(rf_test_dc(), attributes ? attributes : usual, NULL, 1,
                                        &format, &count));
    if (!count)
        fail_msg("no pixel format has these attributes");
    return open_format(format, width, height, share);
}

static bool has_components(int format, int components, int bits)
{
    static const int names[4] = {WGL_RED_BITS_ARB, WGL_GREEN_BITS_ARB, WGL_BLUE_BITS_ARB,
                                 WGL_ALPHA_BITS_ARB};
    int sizes[4];
    assert_true(wglGetPixelFormatAttribivARB(rf_test_dc(), format, 0, 4, names, sizes));
    for (int i = 0; i < 4; i++) {
        if (sizes[i] != (i < components ? bits : 0))
            return false;
    }
    return true;
}

/* WGL leaves the order of the formats that match to the driver, so this looks at each. */
struct rf_test_context rf_open_float_context(int components, int bits, int width, int height)
{
    enum {
        MAX_FORMATS = 1024
    };
    const int *attributes = LIST(WGL_DRAW_TO_PBUFFER_ARB, TRUE, WGL_FLOAT_COMPONENTS_NV, TRUE,
                                 WGL_DOUBLE_BUFFER_ARB, TRUE, WGL_AUX_BUFFERS_ARB, 1);
    int formats[MAX_FORMATS];
    UINT count = 0;
    assert_true(
        wglChoosePixelFormatARB(rf_test_dc(), attributes, NULL, MAX_FORMATS, formats, &count));
    for (UINT i = 0; i < count && i < MAX_FORMATS; i++) {
        if (has_components(formats[i], components, bits))
            return open_format(formats[i], width, height, NULL);
    }
    fail_msg("no pixel format has %d floats of %d bits", components, bits);
}

void rf_use_context(const struct rf_test_context *context)
{
    assert_true(wglMakeCurrent(context->dc, context->context));
}

void rf_release_context(void)
{
    wglMakeCurrent(NULL, NULL);
}

void rf_swap_buffers(const struct rf_test_context *context)
{
    assert_true(SwapBuffers(context->dc));
}

void rf_close_context(const struct rf_test_context *context)
{
    if (wglGetCurrentContext() == context->context)
        rf_release_context();
    assert_true(wglDeleteContext(context->context));
    assert_true(wglReleasePbufferDCARB(context->pbuffer, context->dc));
    assert_true(wglDestroyPbufferARB(context->pbuffer));
}
