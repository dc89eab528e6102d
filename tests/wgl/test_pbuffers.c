/* Pbuffers, and the names by which WGL binds their buffers to textures. */
#include "window.h"

static HPBUFFERARB create(int format, int width, int height, const int *attributes)
{
    return wglCreatePbufferARB(rf_test_dc(), format, width, height, attributes);
}

static int rgba8(void)
{
    return choose(LIST(WGL_DRAW_TO_PBUFFER_ARB, TRUE, WGL_BIND_TO_TEXTURE_RGBA_ARB, TRUE,
                       WGL_ALPHA_BITS_ARB, 8, WGL_BIND_TO_TEXTURE_DEPTH_NV, TRUE));
}

static void draw_to(HPBUFFERARB pbuffer)
{
    assert_true(wglMakeCurrent(wglGetPbufferDCARB(pbuffer), wglGetCurrentContext()));
}

static void expect_texel(GLenum target, int level, float red, float green, float blue)
{
    float texels[4 * 4][4] = {0};
    glGetTexImage(target, level, GL_RGBA, GL_FLOAT, texels);
    rf_expect_floats(texels[0], ((float[]){red, green, blue}), 3, 0);
}

static void a_pbuffer_has_a_dc_that_gdi_accepts(void **state)
{
    HPBUFFERARB pbuffer = create(rgba8(), 5, 3, NULL);
    HDC dc = wglGetPbufferDCEXT((HPBUFFEREXT)pbuffer);
    assert_int_equal(GetPixelFormat(dc), rgba8());
    assert_true(GetDeviceCaps(dc, BITSPIXEL) > 0);
    assert_true(SwapBuffers(dc));
    assert_int_equal(pbuffer_attribute(pbuffer, WGL_PBUFFER_WIDTH_ARB), 5);
    assert_int_equal(pbuffer_attribute(pbuffer, WGL_PBUFFER_HEIGHT_ARB), 3);
    assert_int_equal(pbuffer_attribute(pbuffer, WGL_PBUFFER_LOST_ARB), FALSE);
    assert_int_equal(pbuffer_attribute(pbuffer, WGL_TEXTURE_FORMAT_ARB), WGL_NO_TEXTURE_ARB);
    int value;
    expect_failure(wglQueryPbufferARB(pbuffer, WGL_RED_BITS_ARB, &value), ERROR_INVALID_DATA);
    expect_failure(wglBindTexImageARB(pbuffer, WGL_FRONT_LEFT_ARB), ERROR_INVALID_OPERATION);
    expect_failure(wglReleasePbufferDCARB(pbuffer, rf_test_dc()), ERROR_DC_NOT_FOUND);
    assert_true(wglReleasePbufferDCARB(pbuffer, dc));

    /* It lives on while it is current. */
    draw_to(pbuffer);
    assert_true(wglDestroyPbufferARB(pbuffer));
    clear(0, 1, 0);
    rf_expect_pixel(4, 2, 0, 1, 0, 1);
    expect_failure(wglDestroyPbufferARB(pbuffer), ERROR_INVALID_HANDLE);
    expect_failure(wglGetPbufferDCARB(pbuffer), ERROR_INVALID_HANDLE);
}

static void creation_checks_its_arguments(void **state)
{
    const int widest = format_attribute(rgba8(), WGL_MAX_PBUFFER_WIDTH_ARB);
    expect_failure(create(0, 4, 4, NULL), ERROR_INVALID_PIXEL_FORMAT);
    expect_failure(create(rgba8(), 0, 4, NULL), ERROR_INVALID_DATA);
    expect_failure(create(rgba8(), widest + 1, 4, NULL), ERROR_NO_SYSTEM_RESOURCES);
    expect_failure(create(rgba8(), 4, 4, LIST(WGL_TEXTURE_TARGET_ARB, 5)), ERROR_INVALID_DATA);
    expect_failure(create(rgba8(), 4, 2,
                          LIST(WGL_TEXTURE_TARGET_ARB, WGL_TEXTURE_CUBE_MAP_ARB,
                               WGL_TEXTURE_FORMAT_ARB, WGL_TEXTURE_RGBA_ARB)),
                   ERROR_INVALID_DATA);
    HPBUFFERARB largest =
        create(rgba8(), widest + 1, 4,
               LIST(WGL_PBUFFER_LARGEST_ARB, TRUE, WGL_TEXTURE_TARGET_ARB, 0, WGL_RED_BITS_ARB, 8));
    assert_int_equal(pbuffer_attribute(largest, WGL_PBUFFER_WIDTH_ARB), widest);
    assert_true(wglDestroyPbufferEXT((HPBUFFEREXT)largest));
}

static void every_colour_buffer_binds(void **state)
{
    static const GLenum buffers[] = {GL_FRONT_LEFT, GL_FRONT_RIGHT, GL_BACK_LEFT, GL_BACK_RIGHT,
                                     GL_AUX0,       GL_AUX1,        GL_AUX2,      GL_AUX3};
    const int format =
        choose(LIST(WGL_BIND_TO_TEXTURE_RECTANGLE_FLOAT_RGBA_NV, TRUE, WGL_STEREO_ARB, TRUE,
                    WGL_DOUBLE_BUFFER_ARB, TRUE, WGL_AUX_BUFFERS_ARB, 4));
    HPBUFFERARB pbuffer = create(format, 3, 3,
                                 LIST(WGL_TEXTURE_TARGET_ARB, WGL_TEXTURE_RECTANGLE_NV,
                                      WGL_TEXTURE_FORMAT_ARB, WGL_TEXTURE_FLOAT_RGBA_NV));
    assert_int_equal(pbuffer_attribute(pbuffer, WGL_TEXTURE_TARGET_ARB), WGL_TEXTURE_RECTANGLE_NV);
    assert_int_equal(pbuffer_attribute(pbuffer, WGL_TEXTURE_FORMAT_ARB), WGL_TEXTURE_FLOAT_RGBA_NV);
    draw_to(pbuffer);
    for (int i = 0; i < (int)COUNT(buffers); i++) {
        glBindTexture(GL_TEXTURE_RECTANGLE_NV, i + 1);
        assert_true(wglBindTexImageARB(pbuffer, WGL_FRONT_LEFT_ARB + i));
        glDrawBuffer(buffers[i]);
        clear(10 + i, -1, 0.5f);
    }
    for (int i = 0; i < (int)COUNT(buffers); i++) {
        glBindTexture(GL_TEXTURE_RECTANGLE_NV, i + 1);
        expect_texel(GL_TEXTURE_RECTANGLE_NV, 0, 10 + i, -1, 0.5f);
        assert_true(wglReleaseTexImageARB(pbuffer, WGL_FRONT_LEFT_ARB + i));
        GLint width = -1;
        glGetTexLevelParameteriv(GL_TEXTURE_RECTANGLE_NV, 0, GL_TEXTURE_WIDTH, &width);
        assert_int_equal(width, 0);
    }
    expect_failure(wglBindTexImageARB(pbuffer, WGL_AUX4_ARB), ERROR_INVALID_DATA);
    expect_failure(wglReleaseTexImageARB(pbuffer, GL_FRONT), ERROR_INVALID_DATA);
    assert_true(wglDestroyPbufferARB(pbuffer));
}

static void the_depth_buffer_binds(void **state)
{
    HPBUFFERARB pbuffer = create(rgba8(), 1, 1,
                                 LIST(WGL_TEXTURE_TARGET_ARB, WGL_TEXTURE_2D_ARB,
                                      WGL_DEPTH_TEXTURE_FORMAT_NV, WGL_TEXTURE_DEPTH_COMPONENT_NV));
    assert_int_equal(pbuffer_attribute(pbuffer, WGL_DEPTH_TEXTURE_FORMAT_NV),
                     WGL_TEXTURE_DEPTH_COMPONENT_NV);
    draw_to(pbuffer);
    glClearDepth(0.25);
    glClear(GL_DEPTH_BUFFER_BIT);
    assert_true(wglBindTexImageARB(pbuffer, WGL_DEPTH_COMPONENT_NV));
    float depth = 0;
    glGetTexImage(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    assert_float_equal(depth, 0.25f, 1e-6f);
    assert_true(wglDestroyPbufferARB(pbuffer));
}

static void faces_and_levels_are_chosen(void **state)
{
    const int face = WGL_TEXTURE_CUBE_MAP_NEGATIVE_Y_ARB;
    HPBUFFERARB pbuffer =
        create(rgba8(), 4, 4,
               LIST(WGL_TEXTURE_TARGET_ARB, WGL_TEXTURE_CUBE_MAP_ARB, WGL_TEXTURE_FORMAT_ARB,
                    WGL_TEXTURE_RGBA_ARB, WGL_MIPMAP_TEXTURE_ARB, TRUE));
    assert_true(pbuffer_attribute(pbuffer, WGL_MIPMAP_TEXTURE_ARB));
    draw_to(pbuffer);
    clear(1, 0, 0);
    assert_true(wglSetPbufferAttribARB(pbuffer, LIST(WGL_CUBE_MAP_FACE_ARB, face)));
    clear(0, 1, 0);
    assert_true(wglSetPbufferAttribARB(pbuffer, LIST(WGL_MIPMAP_LEVEL_ARB, 1)));
    clear(0, 0, 1);
    expect_failure(
        wglSetPbufferAttribARB(pbuffer, LIST(WGL_MIPMAP_LEVEL_ARB, 2, WGL_CUBE_MAP_FACE_ARB, 1)),
        ERROR_INVALID_DATA);
    assert_int_equal(pbuffer_attribute(pbuffer, WGL_CUBE_MAP_FACE_ARB), face);
    assert_int_equal(pbuffer_attribute(pbuffer, WGL_MIPMAP_LEVEL_ARB), 1);

    assert_true(wglBindTexImageARB(pbuffer, WGL_FRONT_LEFT_ARB));
    expect_texel(GL_TEXTURE_CUBE_MAP_POSITIVE_X, 0, 1, 0, 0);
    expect_texel(GL_TEXTURE_CUBE_MAP_NEGATIVE_Y, 0, 0, 1, 0);
    expect_texel(GL_TEXTURE_CUBE_MAP_NEGATIVE_Y, 1, 0, 0, 1);
    assert_true(wglDestroyPbufferARB(pbuffer));
}

/* Together these are more than a 32-bit process has addresses for. */
static void destroyed_pbuffers_give_their_memory_back(void **state)
{
    HDC own = wglGetCurrentDC();
    for (int i = 0; i < 80; i++) {
        HPBUFFERARB pbuffer = create(rgba8(), 4096, 4096, NULL);
        draw_to(pbuffer);
        glScissor(0, 0, 1, 1);
        glEnable(GL_SCISSOR_TEST);
        clear(1, 0, 1);
        rf_expect_pixel(0, 0, 1, 0, 1, 1);
        assert_true(wglMakeCurrent(own, wglGetCurrentContext()));
        assert_true(wglDestroyPbufferARB(pbuffer));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RF_GL_TEST(a_pbuffer_has_a_dc_that_gdi_accepts),
        RF_GL_TEST(creation_checks_its_arguments),
        RF_GL_TEST(every_colour_buffer_binds),
        RF_GL_TEST(the_depth_buffer_binds),
        RF_GL_TEST(faces_and_levels_are_chosen),
        RF_GL_TEST(destroyed_pbuffers_give_their_memory_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
