/* Describing, choosing and setting pixel formats. */
#include "window.h"

static PIXELFORMATDESCRIPTOR nearest(PIXELFORMATDESCRIPTOR wanted)
{
    PIXELFORMATDESCRIPTOR got;
    wanted.nSize = sizeof wanted;
    wanted.nVersion = 1;
    const int format = ChoosePixelFormat(rf_test_dc(), &wanted);
    assert_true(DescribePixelFormat(rf_test_dc(), format, sizeof got, &got));
    const DWORD needed = PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL;
    assert_int_equal(got.dwFlags & (needed | PFD_GENERIC_FORMAT), needed);
    assert_int_equal(got.iPixelType, PFD_TYPE_RGBA);
    assert_int_equal(got.cRedBits, 8);
    return got;
}
#define NEAREST(...) nearest((PIXELFORMATDESCRIPTOR){__VA_ARGS__})

static void choosing_gives_the_nearest_format(void **state)
{
    assert_int_equal(NEAREST(.cColorBits = 16, .cDepthBits = 16).cDepthBits, 24);
    assert_int_equal(NEAREST(.cColorBits = 32, .cDepthBits = 32).cDepthBits, 24);
    assert_int_equal(NEAREST(.cColorBits = 8).cDepthBits, 24);
    assert_int_equal(NEAREST(.cColorBits = 32).cAlphaBits, 0);
    assert_int_equal(NEAREST(.cAlphaBits = 32).cAlphaBits, 8);
    assert_int_equal(NEAREST(.cStencilBits = 32).cStencilBits, 8);
    assert_int_equal(NEAREST(.cAccumBits = 128).cAccumBits, 64);
    assert_int_equal(NEAREST(.cAuxBuffers = 9).cAuxBuffers, 4);
    assert_false(NEAREST(.dwFlags = PFD_STEREO).dwFlags & (PFD_STEREO | PFD_DOUBLEBUFFER));
    assert_true(NEAREST(.dwFlags = PFD_DOUBLEBUFFER | PFD_SUPPORT_GDI).dwFlags & PFD_DOUBLEBUFFER);
    assert_int_equal(NEAREST(.iPixelType = PFD_TYPE_COLORINDEX).cColorBits, 32);
}

static void both_descriptions_agree(void **state)
{
    const int displayable = DescribePixelFormat(rf_test_dc(), 1, 0, NULL);
    const int count = format_attribute(0, WGL_NUMBER_PIXEL_FORMATS_ARB);
    assert_in_range(displayable, 1, count - 1);
    for (int format = 1; format <= count; format++) {
        PIXELFORMATDESCRIPTOR got;
        assert_int_equal(DescribePixelFormat(rf_test_dc(), format, sizeof got, &got), displayable);
        const int pairs[][2] = {
            {WGL_DRAW_TO_WINDOW_ARB, format <= displayable},
            {WGL_DRAW_TO_WINDOW_ARB, !!(got.dwFlags & PFD_DRAW_TO_WINDOW)},
            {WGL_DOUBLE_BUFFER_ARB, !!(got.dwFlags & PFD_DOUBLEBUFFER)},
            {WGL_STEREO_ARB, !!(got.dwFlags & PFD_STEREO)},
            {WGL_COLOR_BITS_ARB, got.cColorBits},
            {WGL_ALPHA_BITS_ARB, got.cAlphaBits},
            {WGL_DEPTH_BITS_ARB, got.cDepthBits},
            {WGL_STENCIL_BITS_ARB, got.cStencilBits},
            {WGL_ACCUM_BITS_ARB, got.cAccumBits},
            {WGL_AUX_BUFFERS_ARB, got.cAuxBuffers},
        };
        for (size_t i = 0; i < COUNT(pairs); i++)
            assert_int_equal(format_attribute(format, pairs[i][0]), pairs[i][1]);
    }
    PIXELFORMATDESCRIPTOR got = {.cDepthBits = 77};
    assert_true(DescribePixelFormat(rf_test_dc(), 1, 8, &got));
    assert_int_equal(got.cDepthBits, 77);
    expect_failure(DescribePixelFormat(rf_test_dc(), count + 1, sizeof got, &got),
                   ERROR_INVALID_PIXEL_FORMAT);
}

static void queries_refuse_what_does_not_exist(void **state)
{
    HDC dc = rf_test_dc();
    int value;
    float real;
    for (int name = WGL_NUMBER_PIXEL_FORMATS_ARB; name <= WGL_AUX_BUFFERS_ARB; name++) {
        assert_true(wglGetPixelFormatAttribfvEXT(dc, 1, 0, 1, &name, &real));
        assert_int_equal(real, format_attribute(1, name));
    }
    const int *red = LIST(WGL_RED_BITS_ARB);
    expect_failure(wglGetPixelFormatAttribivARB(dc, 0, 0, 1, red, &value),
                   ERROR_INVALID_PIXEL_FORMAT);
    expect_failure(wglGetPixelFormatAttribivARB(dc, 1, 1, 1, red, &value), ERROR_INVALID_PARAMETER);
    expect_failure(wglGetPixelFormatAttribivARB(dc, 1, 0, 1, LIST(7), &value),
                   ERROR_INVALID_PARAMETER);
}

#define PBUFFER(...) choose(LIST(WGL_DRAW_TO_PBUFFER_ARB, TRUE, __VA_ARGS__))

static void the_least_that_serves_comes_first(void **state)
{
    int format = PBUFFER(WGL_RED_BITS_ARB, 1);
    assert_int_equal(format_attribute(format, WGL_COLOR_BITS_ARB), 32);
    assert_false(format_attribute(format, WGL_FLOAT_COMPONENTS_NV));
    assert_false(format_attribute(format, WGL_DOUBLE_BUFFER_ARB));
    assert_false(format_attribute(format, WGL_DEPTH_BITS_ARB));
    assert_false(format_attribute(format, WGL_SAMPLES_ARB));
    assert_false(format_attribute(format, WGL_STEREO_ARB));

    format = PBUFFER(WGL_FLOAT_COMPONENTS_NV, TRUE, WGL_RED_BITS_ARB, 32);
    assert_int_equal(format_attribute(format, WGL_COLOR_BITS_ARB), 32);
    format = PBUFFER(WGL_FLOAT_COMPONENTS_NV, TRUE, WGL_ALPHA_BITS_ARB, 16);
    assert_int_equal(format_attribute(format, WGL_COLOR_BITS_ARB), 64);
    format = PBUFFER(WGL_PIXEL_TYPE_ARB, WGL_TYPE_RGBA_FLOAT_ATI, WGL_RED_BITS_ARB, 17);
    assert_int_equal(format_attribute(format, WGL_ALPHA_BITS_ARB), 32);
    assert_false(format_attribute(format, WGL_FLOAT_COMPONENTS_NV));
    format = PBUFFER(WGL_SAMPLE_BUFFERS_ARB, 1, WGL_SAMPLES_ARB, 3);
    assert_int_equal(format_attribute(format, WGL_SAMPLES_ARB), 4);
    format = PBUFFER(WGL_STEREO_ARB, TRUE, WGL_FLOAT_COMPONENTS_NV, TRUE, WGL_AUX_BUFFERS_ARB, 4);
    assert_true(format_attribute(format, WGL_STEREO_ARB));

    assert_false(PBUFFER(WGL_DEPTH_BITS_ARB, 33));
    assert_false(PBUFFER(WGL_PIXEL_TYPE_ARB, WGL_TYPE_COLORINDEX_ARB));
    assert_false(PBUFFER(WGL_DRAW_TO_WINDOW_ARB, TRUE, WGL_FLOAT_COMPONENTS_NV, TRUE));
}

static void sloppy_lists_are_understood(void **state)
{
    const int doubled = PBUFFER(WGL_DOUBLE_BUFFER_ARB, TRUE);
    assert_true(format_attribute(doubled, WGL_DOUBLE_BUFFER_ARB));
    assert_int_equal(PBUFFER(WGL_DOUBLE_BUFFER_ARB, 16), doubled);
    assert_int_equal(PBUFFER(WGL_DOUBLE_BUFFER_ARB, FALSE, WGL_DOUBLE_BUFFER_ARB, TRUE), doubled);
    assert_int_equal(PBUFFER(WGL_MIPMAP_TEXTURE_ARB, TRUE, WGL_DOUBLE_BUFFER_ARB, TRUE), doubled);
    assert_int_equal(PBUFFER(WGL_BIND_TO_TEXTURE_RGB_ARB, FALSE, WGL_DOUBLE_BUFFER_ARB, TRUE),
                     doubled);

    const float floats[] = {WGL_DOUBLE_BUFFER_ARB, 1, WGL_DRAW_TO_PBUFFER_ARB, 1, 0};
    int formats[3] = {0};
    UINT count;
    assert_true(wglChoosePixelFormatEXT(NULL, NULL, floats, 2, formats, &count));
    assert_int_equal(count, 2);
    assert_int_equal(formats[0], doubled);
    assert_int_equal(formats[2], 0);
}

static void a_window_has_one_format_for_good(void **state)
{
    HWND window = make_window(0, NULL, 8, 8);
    HDC first = GetDC(window);
    HDC second = GetDC(window);
    expect_failure(GetPixelFormat(first), ERROR_INVALID_PIXEL_FORMAT);
    expect_failure(wglCreateContext(first), ERROR_INVALID_PIXEL_FORMAT);
    const int floats = PBUFFER(WGL_FLOAT_COMPONENTS_NV, TRUE);
    expect_failure(SetPixelFormat(first, floats, NULL), ERROR_INVALID_PIXEL_FORMAT);
    expect_failure(SetPixelFormat(first, 0, NULL), ERROR_INVALID_PIXEL_FORMAT);
    assert_true(SetPixelFormat(first, 2, NULL));
    assert_int_equal(GetPixelFormat(second), 2);
    assert_true(SetPixelFormat(second, 2, NULL));
    expect_failure(SetPixelFormat(second, 1, NULL), ERROR_INVALID_PIXEL_FORMAT);
    DestroyWindow(window);
    expect_failure(GetPixelFormat(first), ERROR_INVALID_HANDLE);
}

static void there_is_only_the_main_plane(void **state)
{
    HDC dc = rf_test_dc();
    LAYERPLANEDESCRIPTOR plane;
    COLORREF color = 0;
    expect_failure(wglDescribeLayerPlane(dc, 1, 1, sizeof plane, &plane), ERROR_INVALID_PARAMETER);
    expect_failure(wglGetLayerPaletteEntries(dc, 1, 0, 1, &color), ERROR_INVALID_PARAMETER);
    expect_failure(wglSetLayerPaletteEntries(dc, 1, 0, 1, &color), ERROR_INVALID_PARAMETER);
    expect_failure(wglRealizeLayerPalette(dc, -1, TRUE), ERROR_INVALID_PARAMETER);
    expect_failure(wglCreateLayerContext(dc, 1), ERROR_INVALID_PARAMETER);
    assert_true(wglDeleteContext(wglCreateLayerContext(dc, 0)));
}

static void a_geforce_fx_has_only_nvidias_floats(void **state)
{
    const char *extensions = wglGetExtensionsStringARB(rf_test_dc());
    assert_non_null(strstr(extensions, "WGL_NV_float_buffer "));
    assert_null(strstr(extensions, "pixel_format_float"));
    assert_false(PBUFFER(WGL_PIXEL_TYPE_ARB, WGL_TYPE_RGBA_FLOAT_ATI));
}

int main(void)
{
    const struct CMUnitTest nv30[] = {cmocka_unit_test(a_geforce_fx_has_only_nvidias_floats)};
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(choosing_gives_the_nearest_format),
        cmocka_unit_test(both_descriptions_agree),
        cmocka_unit_test(queries_refuse_what_does_not_exist),
        cmocka_unit_test(the_least_that_serves_comes_first),
        cmocka_unit_test(sloppy_lists_are_understood),
        cmocka_unit_test(a_window_has_one_format_for_good),
        cmocka_unit_test(there_is_only_the_main_plane),
    };
    const int failures = RF_RUN_TESTS_WITH("REFLOAT_PROFILE=nv30", nv30);
    return failures + cmocka_run_group_tests(tests, NULL, NULL);
}
