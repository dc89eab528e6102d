/* NV_float_buffer's rules for pixel operations, in pbuffers and framebuffer objects of each format
 * and in each profile. */
#include <stdlib.h>
#include <string.h>

#include "support/gl.h"

enum {
    SIDE = 4
};

static const struct format {
    GLenum id;
    int components;
    int bits;
} formats[] = {
    {GL_FLOAT_R16_NV, 1, 16},    {GL_FLOAT_R32_NV, 1, 32},    {GL_FLOAT_RG16_NV, 2, 16},
    {GL_FLOAT_RG32_NV, 2, 32},   {GL_FLOAT_RGB16_NV, 3, 16},  {GL_FLOAT_RGB32_NV, 3, 32},
    {GL_FLOAT_RGBA16_NV, 4, 16}, {GL_FLOAT_RGBA32_NV, 4, 32},
};

/* Halves hold these exactly. */
static const float color[4] = {-3.5f, 1024, 0.25f, 7};
static const char copy_color[] = "!!FP1.0\nMOV o[COLR], f[COL0];\nEND";

static bool has_nv3x_rules(void)
{
    const char *profile = getenv("REFLOAT_PROFILE");
    return !profile || strcmp(profile, "g80") != 0;
}

static void expect_color(int x, int y, int components)
{
    rf_expect_pixel(x, y, color[0], components > 1 ? color[1] : 0, components > 2 ? color[2] : 0,
                    components > 3 ? color[3] : 1);
}

static void check_clear_draw_and_copy(const struct format *format)
{
    assert_true(rf_get_integer(GL_FLOAT_RGBA_MODE_NV));
    for (int i = 0; i < 4; i++)
        assert_int_equal(rf_get_integer(GL_RED_BITS + i),
                         i < format->components ? format->bits : 0);

    glClearColor(color[0], color[1], color[2], color[3]);
    glClear(GL_COLOR_BUFFER_BIT);
    expect_color(3, 3, format->components);

    glClearColor(0, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    glWindowPos2i(1, 2);
    glDrawPixels(1, 1, GL_RGBA, GL_FLOAT, color);
    expect_color(1, 2, format->components);
    glWindowPos2i(3, 0);
    glCopyPixels(1, 2, 1, 1, GL_COLOR);
    expect_color(3, 0, format->components);
    rf_expect_pixel(2, 0, 0, 0, 0, format->components < 4);
}

static void every_format_is_unclamped(void **state)
{
    assert_false(rf_get_integer(GL_FLOAT_RGBA_MODE_NV));
    rf_load_program(copy_color);
    for (size_t i = 0; i < sizeof formats / sizeof formats[0]; i++) {
        rf_float_target(formats[i].id, SIDE, SIDE);
        check_clear_draw_and_copy(&formats[i]);
    }
}

static void check_pbuffer(const struct format *format)
{
    const struct rf_test_context context =
        rf_open_float_context(format->components, format->bits, SIDE, SIDE);
    rf_load_program(copy_color);
    check_clear_draw_and_copy(format);

    rf_swap_buffers(&context);
    glDrawBuffer(GL_AUX0);
    glClearColor(-9, 0, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glReadBuffer(GL_FRONT);
    expect_color(1, 2, format->components);
    glReadBuffer(GL_AUX0);
    rf_expect_pixel(1, 2, -9, 0, 0, 1);

    glAccum(GL_LOAD, 1);
    rf_expect_error(GL_INVALID_OPERATION);
    rf_close_context(&context);
}

static void pbuffers_are_unclamped_and_swap(void **state)
{
    for (size_t i = 0; i < sizeof formats / sizeof formats[0]; i++)
        check_pbuffer(&formats[i]);
}

static void fragments_need_a_program(void **state)
{
    GLenum error = has_nv3x_rules() ? GL_INVALID_OPERATION : GL_NO_ERROR;
    rf_float_target(GL_FLOAT_RGBA32_NV, SIDE, SIDE);
    glWindowPos2i(0, 0);
    glDrawPixels(1, 1, GL_RGBA, GL_FLOAT, color);
    rf_expect_error(error);
    glWindowPos2i(1, 0);
    glCopyPixels(0, 0, 1, 1, GL_COLOR);
    rf_expect_error(error);
    glWindowPos2i(2, 0);
    glBitmap(1, 1, 0, 0, 0, 0, (const GLubyte[]){0x80});
    rf_expect_error(error);

    if (error) {
        rf_expect_rect(0, 0, 3, 1, 0, 0, 0, 0, 0);
    } else {
        expect_color(1, 0, 4);
        rf_expect_pixel(2, 0, 1, 1, 1, 1);
    }
}

static void reading_clamps_to_the_type(void **state)
{
    rf_float_target(GL_FLOAT_RGBA32_NV, SIDE, SIDE);
    glClearColor(color[0], color[1], -0.5f, 0.2f);
    glClear(GL_COLOR_BUFFER_BIT);

    GLubyte bytes[4];
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, bytes);
    assert_memory_equal(bytes, ((GLubyte[]){0, 255, 0, 51}), sizeof bytes);
    GLshort shorts[3];
    glReadPixels(0, 0, 1, 1, GL_RGB, GL_SHORT, shorts);
    assert_memory_equal(shorts, ((GLshort[]){-32768, 32767, -16384}), sizeof shorts);
    GLhalfNV halves[3];
    glReadPixels(0, 0, 1, 1, GL_RGB, GL_HALF_FLOAT_NV, halves);
    assert_memory_equal(halves, ((GLhalfNV[]){0xc300, 0x6400, 0xb800}), sizeof halves);
    float luminance;
    glReadPixels(0, 0, 1, 1, GL_LUMINANCE, GL_FLOAT, &luminance);
    assert_true(luminance == 1020);
}

/* What the pack instructions make looks like this. */
static void copies_keep_every_bit(void **state)
{
    const GLuint bits[SIDE] = {0x7f800001, 0x00000001, 0x80000000, 0xffffffff};
    GLuint read[SIDE][4];
    glBindTexture(GL_TEXTURE_RECTANGLE_NV, rf_float_target(GL_FLOAT_R32_NV, SIDE, 1));
    glTexSubImage2D(GL_TEXTURE_RECTANGLE_NV, 0, 0, 0, SIDE, 1, GL_LUMINANCE, GL_FLOAT, bits);
    glReadPixels(0, 0, SIDE, 1, GL_LUMINANCE, GL_FLOAT, read);
    assert_memory_equal(read, bits, sizeof bits);

    const GLenum copies[] = {GL_FLOAT_R_NV, GL_FLOAT_RGB_NV, GL_FLOAT_RGBA32_NV};
    glBindTexture(GL_TEXTURE_RECTANGLE_NV, 0);
    for (size_t i = 0; i < sizeof copies / sizeof copies[0]; i++) {
        glCopyTexImage2D(GL_TEXTURE_RECTANGLE_NV, 0, copies[i], 0, 0, SIDE, 1, 0);
        glGetTexImage(GL_TEXTURE_RECTANGLE_NV, 0, GL_RGBA, GL_FLOAT, read);
        for (int x = 0; x < SIDE; x++)
            assert_memory_equal(read[x], ((GLuint[]){bits[x], 0, 0, 0x3f800000}), sizeof read[x]);
    }
}

/* The specification offers this as the way to save and restore a buffer. */
static void drawn_pixels_keep_every_bit(void **state)
{
    const GLuint bits[4] = {0x7f800001, 0x00000001, 0x80000000, 0xffffffff};
    GLuint read[4];
    rf_float_target(GL_FLOAT_RGBA32_NV, SIDE, SIDE);
    rf_load_program(copy_color);
    glWindowPos2i(0, 0);
    glDrawPixels(1, 1, GL_RGBA, GL_FLOAT, bits);
    glWindowPos2i(1, 1);
    glCopyPixels(0, 0, 1, 1, GL_COLOR);
    glReadPixels(1, 1, 1, 1, GL_RGBA, GL_FLOAT, read);
    assert_memory_equal(read, bits, sizeof bits);
}

/* Overflow is left out: SwiftShader stores an infinity in a 16-bit float as a NaN. */
static void copies_to_halves_round_to_even(void **state)
{
    const float values[2][4] = {{2049, 2051, 65503, -65519}, {0x1p-25f, 0x3p-25f, 1.0009f, -0.0f}};
    const GLhalfNV expected[] = {0x6800, 0x6802, 0x7bff, 0xfbff, 0, 2, 0x3c01, 0x8000};
    glBindTexture(GL_TEXTURE_RECTANGLE_NV, rf_float_target(GL_FLOAT_RGBA32_NV, 2, 1));
    glTexSubImage2D(GL_TEXTURE_RECTANGLE_NV, 0, 0, 0, 2, 1, GL_RGBA, GL_FLOAT, values);
    glBindTexture(GL_TEXTURE_RECTANGLE_NV, 0);
    glCopyTexImage2D(GL_TEXTURE_RECTANGLE_NV, 0, GL_FLOAT_RGBA16_NV, 0, 0, 2, 1, 0);
    GLhalfNV halves[8];
    glGetTexImage(GL_TEXTURE_RECTANGLE_NV, 0, GL_RGBA, GL_HALF_FLOAT_NV, halves);
    assert_memory_equal(halves, expected, sizeof halves);
}

static void masks_and_transfer_do_not_clamp(void **state)
{
    rf_float_target(GL_FLOAT_RGBA32_NV, SIDE, SIDE);
    glClearColor(color[0], color[1], color[2], color[3]);
    glColorMask(GL_TRUE, GL_FALSE, GL_FALSE, GL_TRUE);
    glClear(GL_COLOR_BUFFER_BIT);
    rf_expect_pixel(0, 0, color[0], 0, 0, color[3]);

    glPixelTransferf(GL_RED_SCALE, 2);
    glPixelTransferf(GL_GREEN_BIAS, 5);
    rf_expect_pixel(0, 0, 2 * color[0], 5, 0, color[3]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RF_GL_TEST(every_format_is_unclamped),
        cmocka_unit_test(pbuffers_are_unclamped_and_swap),
        RF_GL_TEST(fragments_need_a_program),
        RF_GL_TEST(reading_clamps_to_the_type),
        RF_GL_TEST(copies_keep_every_bit),
        RF_GL_TEST(drawn_pixels_keep_every_bit),
        RF_GL_TEST(copies_to_halves_round_to_even),
        RF_GL_TEST(masks_and_transfer_do_not_clamp),
    };
    return RF_RUN_TESTS_WITH("REFLOAT_PROFILE=default", tests) |
           RF_RUN_TESTS_WITH("REFLOAT_PROFILE=nv30", tests) |
           RF_RUN_TESTS_WITH("REFLOAT_PROFILE=g80", tests);
}
