/* Framebuffer objects, the choice of buffers, clears, blits and accumulation. */
#include "support/gl.h"

enum {
    SIDE = 8
};

static GLuint bind_new_framebuffer(GLenum target)
{
    GLuint framebuffer;
    glGenFramebuffersEXT(1, &framebuffer);
    glBindFramebufferEXT(target, framebuffer);
    return framebuffer;
}

static GLuint attach_new(GLenum attachment, GLenum format, GLsizei side, GLsizei samples)
{
    GLuint renderbuffer;
    glGenRenderbuffersEXT(1, &renderbuffer);
    glBindRenderbufferEXT(GL_RENDERBUFFER, renderbuffer);
    if (samples)
        glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, side, side);
    else
        glRenderbufferStorageEXT(GL_RENDERBUFFER, format, side, side);
    glFramebufferRenderbufferEXT(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, renderbuffer);
    return renderbuffer;
}

#define expect_status(status) assert_int_equal(glCheckFramebufferStatusEXT(GL_FRAMEBUFFER), status)

static void clear_rect(int x, int y, int width, int height, GLbitfield mask)
{
    glEnable(GL_SCISSOR_TEST);
    glScissor(x, y, width, height);
    glClear(mask);
    glDisable(GL_SCISSOR_TEST);
}

static GLuint read_depth_stencil(int x, int y)
{
    GLuint word = 0;
    glReadPixels(x, y, 1, 1, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, &word);
    return word;
}

static void completeness_has_its_causes(void **state)
{
    bind_new_framebuffer(GL_FRAMEBUFFER);
    expect_status(GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT);
    glClear(GL_COLOR_BUFFER_BIT);
    rf_expect_error(GL_INVALID_FRAMEBUFFER_OPERATION);

    attach_new(GL_DEPTH_ATTACHMENT, GL_RGBA8, SIDE, 0);
    expect_status(GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
    attach_new(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24, SIDE, 0);
    expect_status(GL_FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER);
    glDrawBuffer(GL_NONE);
    expect_status(GL_FRAMEBUFFER_INCOMPLETE_READ_BUFFER);
    glReadBuffer(GL_NONE);
    expect_status(GL_FRAMEBUFFER_COMPLETE);
    assert_int_equal(rf_get_integer(GL_DEPTH_BITS), 24);
    assert_int_equal(rf_get_integer(GL_STENCIL_BITS), 0);

    GLuint stencil = attach_new(GL_STENCIL_ATTACHMENT, GL_STENCIL_INDEX8, SIDE, 0);
    expect_status(GL_FRAMEBUFFER_UNSUPPORTED);
    glDeleteRenderbuffersEXT(1, &stencil);
    expect_status(GL_FRAMEBUFFER_COMPLETE);
}

static void only_the_arb_extension_mixes_images(void **state)
{
    bool mixes = rf_has_extension("GL_ARB_framebuffer_object");
    bind_new_framebuffer(GL_FRAMEBUFFER);
    attach_new(GL_COLOR_ATTACHMENT0, GL_RGBA8, SIDE, 0);
    attach_new(GL_COLOR_ATTACHMENT1, GL_RGBA8, 2 * SIDE, 0);
    expect_status(mixes ? GL_FRAMEBUFFER_COMPLETE : GL_FRAMEBUFFER_INCOMPLETE_DIMENSIONS_EXT);
    attach_new(GL_COLOR_ATTACHMENT1, GL_FLOAT_R32_NV, SIDE, 0);
    expect_status(mixes ? GL_FRAMEBUFFER_COMPLETE : GL_FRAMEBUFFER_INCOMPLETE_FORMATS_EXT);
}

static void bad_buffers_change_nothing(void **state)
{
    glDrawBuffer(GL_BACK);
    rf_expect_error(GL_INVALID_OPERATION);
    glDrawBuffer(GL_COLOR_ATTACHMENT0);
    rf_expect_error(GL_INVALID_OPERATION);
    glReadBuffer(GL_DEPTH);
    rf_expect_error(GL_INVALID_ENUM);
    assert_int_equal(rf_get_integer(GL_DRAW_BUFFER), GL_FRONT);

    GLuint framebuffer = bind_new_framebuffer(GL_FRAMEBUFFER);
    glDrawBuffer(GL_FRONT);
    rf_expect_error(GL_INVALID_OPERATION);
    glDrawBuffers(2, (const GLenum[]){GL_COLOR_ATTACHMENT1, GL_COLOR_ATTACHMENT1});
    rf_expect_error(GL_INVALID_OPERATION);
    assert_int_equal(rf_get_integer(GL_DRAW_BUFFER), GL_COLOR_ATTACHMENT0);

    glDeleteFramebuffersEXT(1, &framebuffer);
    assert_int_equal(rf_get_integer(GL_FRAMEBUFFER_BINDING), 0);
    assert_int_equal(rf_get_integer(GL_READ_BUFFER), GL_FRONT);
}

static void a_deleted_texture_stays_in_unbound_framebuffers(void **state)
{
    GLuint texture = rf_float_target(GL_FLOAT_RGBA32_NV, SIDE, SIDE);
    GLuint first = rf_get_integer(GL_FRAMEBUFFER_BINDING);
    glClearColor(5, 6, 7, 8);
    glClear(GL_COLOR_BUFFER_BIT);
    bind_new_framebuffer(GL_FRAMEBUFFER);
    glFramebufferTexture2DEXT(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_RECTANGLE, texture,
                              0);
    glDeleteTextures(1, &texture);
    expect_status(GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT);
    glBindFramebufferEXT(GL_FRAMEBUFFER, first);
    rf_expect_pixel(0, 0, 5, 6, 7, 8);
}

static void clears_obey_scissor_and_masks(void **state)
{
    glClearColor(2, -1, 0.2f, 1);
    glClearStencil(0x0f);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);

    glClearColor(0, 1, 1, 0);
    glClearStencil(0x1f0);
    glClearDepth(0);
    glColorMask(GL_FALSE, GL_TRUE, GL_FALSE, GL_TRUE);
    glStencilMask(0x3c);
    clear_rect(-4, 2, 8, 100, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    rf_expect_rect(0, 2, 4, 30, RF_UNORM8, 1, 1, 0.2f, 0);
    rf_expect_rect(4, 0, 28, 32, RF_UNORM8, 1, 0, 0.2f, 1);
    assert_int_equal(read_depth_stencil(3, 2), 0x00000033);
    assert_int_equal(read_depth_stencil(3, 1), 0xffffff0f);
}

static void clears_reach_each_draw_buffer_in_its_own_format(void **state)
{
    bind_new_framebuffer(GL_FRAMEBUFFER);
    attach_new(GL_COLOR_ATTACHMENT0, GL_SRGB8_ALPHA8, SIDE, 0);
    attach_new(GL_COLOR_ATTACHMENT3, GL_R11F_G11F_B10F, SIDE, 0);
    glDrawBuffers(3, (const GLenum[]){GL_COLOR_ATTACHMENT3, GL_NONE, GL_COLOR_ATTACHMENT0});
    glClearColor(-1, 0.25f, 96, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    rf_expect_pixel_near(0, 0, RF_UNORM8, 0, 0.25f, 1, 0);
    glReadBuffer(GL_COLOR_ATTACHMENT3);
    rf_expect_pixel(0, 0, 0, 0.25f, 96, 1);

    attach_new(GL_COLOR_ATTACHMENT3, GL_RGBA32I, SIDE, 0);
    glDrawBuffer(GL_COLOR_ATTACHMENT3);
    glClearColorIiEXT(-16777217, 1, 2, INT32_MAX);
    glColorMask(GL_TRUE, GL_FALSE, GL_TRUE, GL_TRUE);
    glClear(GL_COLOR_BUFFER_BIT);
    GLint integers[4];
    glReadPixels(0, 0, 1, 1, GL_RGBA_INTEGER, GL_INT, integers);
    assert_memory_equal(integers, ((GLint[]){-16777217, 0, 2, INT32_MAX}), sizeof integers);
}

static void blits_scale_mirror_and_clip(void **state)
{
    const float texels[2][4] = {{0, 0, 0, 1}, {1, 4, 0, 1}};
    glBindTexture(GL_TEXTURE_RECTANGLE, rf_float_target(GL_RGBA32F, 2, 1));
    glTexSubImage2D(GL_TEXTURE_RECTANGLE, 0, 0, 0, 2, 1, GL_RGBA, GL_FLOAT, texels);
    glBindFramebufferEXT(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebufferEXT(0, 0, 4, 1, 8, 0, 0, 1, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBlitFramebufferEXT(0, 0, 2, 1, 0, 1, 4, 2, GL_COLOR_BUFFER_BIT, GL_LINEAR);
    glBlitFramebufferEXT(0, 0, 2, 1, 0, 0, 2, 1, GL_DEPTH_BUFFER_BIT, GL_LINEAR);
    rf_expect_error(GL_INVALID_OPERATION);

    glBindFramebufferEXT(GL_FRAMEBUFFER, 0);
    rf_expect_rect(0, 0, 4, 1, 0, 0, 0, 0, 0);
    rf_expect_rect(4, 0, 2, 1, 0, 1, 1, 0, 1);
    rf_expect_rect(6, 0, 2, 1, 0, 0, 0, 0, 1);
    rf_expect_pixel(0, 1, 0, 0, 0, 1);
    rf_expect_pixel_near(1, 1, RF_UNORM8, 0.25f, 1, 0, 1);
    rf_expect_pixel_near(2, 1, RF_UNORM8, 0.75f, 1, 0, 1);
}

static void blits_resolve_and_scale_depth_and_stencil(void **state)
{
    bind_new_framebuffer(GL_FRAMEBUFFER);
    attach_new(GL_COLOR_ATTACHMENT0, GL_RGBA8, SIDE, 2);
    attach_new(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, SIDE, 2);
    assert_true(rf_get_integer(GL_SAMPLES) >= 2);
    const GLbitfield all = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT;
    glClearColor(0, 1, 0, 1);
    glClearStencil(0xa5);
    clear_rect(1, 1, 1, 1, all);
    read_depth_stencil(0, 0);
    rf_expect_error(GL_INVALID_OPERATION);

    glBindFramebufferEXT(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebufferEXT(0, 0, 2, 2, 0, 0, 2, 2, all, GL_NEAREST);
    glBindFramebufferEXT(GL_FRAMEBUFFER, 0);
    glBlitFramebufferEXT(0, 0, 2, 2, 16, 16, 8, 8, all, GL_NEAREST);
    rf_expect_rect(8, 8, 4, 4, 0, 0, 1, 0, 1);
    assert_int_equal(read_depth_stencil(11, 11), 0xffffffa5);
    assert_int_equal(read_depth_stencil(12, 11), 0);
}

static void accumulation_follows_its_equations(void **state)
{
    glClearAccum(0.5f, -2, 0, 0);
    glClearColor(1, 1, 0.2f, 0);
    glClear(GL_COLOR_BUFFER_BIT | GL_ACCUM_BUFFER_BIT);
    glAccum(GL_ACCUM, 0.5f);
    glAccum(GL_MULT, 0.5f);
    glAccum(GL_ADD, 0.125f);
    glAccum(GL_RETURN, 1.6f);
    rf_expect_rect(0, 0, 32, 32, RF_UNORM8, 1, 0, 0.28f, 0.2f);

    glAccum(GL_LOAD, 0.25f);
    glEnable(GL_SCISSOR_TEST);
    glScissor(1, 1, 1, 1);
    glColorMask(GL_TRUE, GL_TRUE, GL_FALSE, GL_FALSE);
    glAccum(GL_RETURN, 1);
    rf_expect_pixel_near(1, 1, RF_UNORM8, 0.25f, 0, 0.28f, 0.2f);
    rf_expect_pixel_near(0, 1, RF_UNORM8, 1, 0, 0.28f, 0.2f);
}

int main(void)
{
    const struct CMUnitTest every_profile[] = {
        RF_GL_TEST(completeness_has_its_causes),
        RF_GL_TEST(only_the_arb_extension_mixes_images),
        RF_GL_TEST(a_deleted_texture_stays_in_unbound_framebuffers),
        RF_GL_TEST(clears_obey_scissor_and_masks),
        RF_GL_TEST(accumulation_follows_its_equations),
    };
    const struct CMUnitTest later_profiles[] = {
        RF_GL_TEST(bad_buffers_change_nothing),
        RF_GL_TEST(clears_reach_each_draw_buffer_in_its_own_format),
        RF_GL_TEST(blits_scale_mirror_and_clip),
        RF_GL_TEST(blits_resolve_and_scale_depth_and_stencil),
    };
    return RF_RUN_TESTS_WITH("REFLOAT_PROFILE=nv30", every_profile) |
           RF_RUN_TESTS_WITH("REFLOAT_PROFILE=default", every_profile) |
           RF_RUN_TESTS_WITH("REFLOAT_PROFILE=default", later_profiles);
}
