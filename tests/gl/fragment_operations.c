/* Blending, logic operations, and the depth and stencil tests. */
#include "support/gl.h"

enum {
    SIZE = RF_TEST_SIZE,
    HALF = SIZE / 2
};

static void fill(float red, float green, float blue, float alpha)
{
    glClearColor(red, green, blue, alpha);
    glClear(GL_COLOR_BUFFER_BIT);
}

/* Tables 4.1 and 4.2 of OpenGL 2.1, for the source (1, 0.4, 0.2, 0.6), the destination
 * (0.2, 0.6, 0.8, 0.8) and the constant (0.5, 0.25, 0, 1). */
static void blending_follows_the_tables(void **state)
{
    static const struct {
        GLenum equation, source, destination;
        float result[4];
    } cases[] = {
        {GL_FUNC_ADD, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, {0.68f, 0.48f, 0.44f, 0.68f}},
        {GL_FUNC_ADD, GL_DST_COLOR, GL_ZERO, {0.2f, 0.24f, 0.16f, 0.48f}},
        {GL_FUNC_ADD, GL_SRC_ALPHA_SATURATE, GL_ZERO, {0.2f, 0.08f, 0.04f, 0.6f}},
        {GL_FUNC_ADD, GL_CONSTANT_COLOR, GL_ONE_MINUS_CONSTANT_ALPHA, {0.5f, 0.1f, 0, 0.6f}},
        {GL_FUNC_SUBTRACT, GL_ONE, GL_ONE_MINUS_DST_ALPHA, {0.96f, 0.28f, 0.04f, 0.44f}},
        {GL_FUNC_REVERSE_SUBTRACT, GL_ONE, GL_ONE, {0, 0.2f, 0.6f, 0.2f}},
        {GL_MIN, GL_ZERO, GL_ZERO, {0.2f, 0.4f, 0.2f, 0.6f}},
        {GL_MAX, GL_ZERO, GL_ZERO, {1, 0.6f, 0.8f, 0.8f}},
    };
    glEnable(GL_BLEND);
    glBlendColor(0.5f, 0.25f, 0, 1);
    glColor4f(1, 0.4f, 0.2f, 0.6f);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const float *result = cases[i].result;
        fill(0.2f, 0.6f, 0.8f, 0.8f);
        glBlendEquation(cases[i].equation);
        glBlendFunc(cases[i].source, cases[i].destination);
        rf_draw_quad(1, 1);
        rf_expect_pixel_near(3, 3, RF_UNORM8, result[0], result[1], result[2], result[3]);
    }
}

static void a_buffer_without_alpha_blends_as_if_it_were_one(void **state)
{
    rf_float_target(GL_RGB8, 4, 4);
    fill(0.2f, 0.2f, 0.2f, 0);
    glEnable(GL_BLEND);
    glBlendFunc(GL_DST_ALPHA, GL_ONE_MINUS_DST_ALPHA);
    glColor4f(0.6f, 0.4f, 0, 0);
    rf_draw_quad(1, 1);
    rf_expect_pixel_near(1, 1, RF_UNORM8, 0.6f, 0.4f, 0, 1);
}

/* The low four bits of each operation's name are its truth table. These eight, with these colours,
 * are exact on a device that has no logic operations too. */
static void logic_operations_follow_their_truth_tables(void **state)
{
    glEnable(GL_COLOR_LOGIC_OP);
    glColor4f(1, 1, 0, 0);
    for (GLenum operation = GL_CLEAR; operation <= GL_OR; operation++) {
        fill(1, 0, 1, 0);
        glLogicOp(operation);
        rf_draw_quad(1, 1);
        rf_expect_pixel(3, 3, operation & 1, operation >> 1 & 1, operation >> 2 & 1, 0);
    }
}

static void the_nearer_fragment_wins(void **state)
{
    glClear(GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glColor3f(0, 1, 0);
    glRectf(-1, -1, 0, 1);
    glTranslatef(0, 0, 0.5f);
    glColor3f(1, 0, 0);
    glRectf(-1, -1, 1, 1);
    rf_expect_rect(0, 0, HALF, SIZE, 0, 0, 1, 0, 1);
    rf_expect_rect(HALF, 0, HALF, SIZE, 0, 1, 0, 0, 1);

    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(0, -2);
    glColor3f(0, 0, 1);
    glRectf(-1, -1, 1, 1);
    rf_expect_rect(0, 0, HALF, SIZE, 0, 0, 1, 0, 1);
    rf_expect_rect(HALF, 0, HALF, SIZE, 0, 0, 0, 1, 1);
}

static void each_face_has_its_stencil_operation(void **state)
{
    GLubyte values[SIZE];
    glClear(GL_STENCIL_BUFFER_BIT);
    glEnable(GL_STENCIL_TEST);
    glStencilOpSeparate(GL_FRONT, GL_KEEP, GL_KEEP, GL_INCR);
    glStencilOpSeparate(GL_BACK, GL_KEEP, GL_KEEP, GL_DECR_WRAP);
    glRectf(-1, -1, 0, 1);
    glRectf(1, -1, 0, 1);
    glReadPixels(0, 0, SIZE, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, values);
    assert_int_equal(values[0], 1);
    assert_int_equal(values[SIZE - 1], 255);
}

static void sample_coverage_drops_samples(void **state)
{
    GLuint renderbuffer;
    glGenRenderbuffers(1, &renderbuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, 4, GL_RGBA8, SIZE, SIZE);
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, renderbuffer);
    fill(0, 0, 0, 0);
    glEnable(GL_SAMPLE_COVERAGE);
    glSampleCoverage(0.25f, GL_TRUE);
    glColor4f(1, 1, 0, 0);
    rf_draw_quad(1, 1);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, SIZE, SIZE, 0, 0, SIZE, SIZE, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    float pixel[3];
    glReadPixels(3, 3, 1, 1, GL_RGB, GL_FLOAT, pixel);
    rf_expect_floats(pixel, ((float[]){0.75f, 0.75f, 0}), 3, RF_UNORM8);
}

/* The test compares the stored depth, and not the fragment's, with bounds that are inclusive. */
static void depth_bounds_look_at_the_stored_depth(void **state)
{
    static const struct {
        double stored;
        float drawn;
    } cases[] = {{0, 1}, {0.125, 1}, {0.375, 0}, {1, 0}};
    if (!rf_has_extension("GL_EXT_depth_bounds_test"))
        skip();
    glEnable(GL_DEPTH_BOUNDS_TEST_EXT);
    glDepthBoundsEXT(-1, 0.25);
    glDepthBoundsEXT(0.75, 0.5);
    assert_int_equal(glGetError(), GL_INVALID_VALUE);
    float bounds[2];
    glGetFloatv(GL_DEPTH_BOUNDS_EXT, bounds);
    rf_expect_floats(bounds, ((float[]){0, 0.25f}), 2, 0);

    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        float drawn = cases[i].drawn;
        glClearDepth(cases[i].stored);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        rf_draw_quad(1, 1);
        rf_expect_pixel(3, 3, drawn, drawn, drawn, drawn);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RF_GL_TEST(blending_follows_the_tables),
        RF_GL_TEST(a_buffer_without_alpha_blends_as_if_it_were_one),
        RF_GL_TEST(logic_operations_follow_their_truth_tables),
        RF_GL_TEST(sample_coverage_drops_samples),
        RF_GL_TEST(the_nearer_fragment_wins),
        RF_GL_TEST(depth_bounds_look_at_the_stored_depth),
        RF_GL_TEST(each_face_has_its_stencil_operation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
