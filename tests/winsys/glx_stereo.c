/* Stereo pbuffers, which programs use to have eight colour buffers. */
#include "support/server.h"

static const GLenum sides[] = {GL_FRONT_LEFT, GL_FRONT_RIGHT, GL_BACK_LEFT, GL_BACK_RIGHT};

static struct rf_test_context open_stereo(bool double_buffered)
{
    return rf_open_context(LIST(GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, GLX_FLOAT_COMPONENTS_NV, True,
                                GLX_ALPHA_SIZE, 32, GLX_DOUBLEBUFFER, double_buffered, GLX_STEREO,
                                True, GLX_AUX_BUFFERS, 4),
                           4, 4, NULL);
}

static void fill(GLenum buffer, float red)
{
    glDrawBuffer(buffer);
    glClearColor(red, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT);
}

static void expect_red(GLenum buffer, float red)
{
    glReadBuffer(buffer);
    rf_expect_pixel(1, 1, red, 0, 0, 0);
}

/* OpenGL 2.1, table 4.4, with a bit for each of `sides`. */
static const struct {
    GLenum name;
    unsigned written;
} names[] = {{GL_FRONT_LEFT, 1}, {GL_FRONT_RIGHT, 2}, {GL_BACK_LEFT, 4},      {GL_BACK_RIGHT, 8},
             {GL_FRONT, 3},      {GL_BACK, 12},       {GL_LEFT, 5},           {GL_RIGHT, 10},
             {GL_AUX3, 0},       {GL_NONE, 0},        {GL_FRONT_AND_BACK, 15}};

static void names_select_their_buffers(void **state)
{
    struct rf_test_context context = open_stereo(true);
    assert_true(config_attribute(context.config, GLX_STEREO));
    assert_true(rf_get_integer(GL_STEREO));
    rf_load_program("!!ARBfp1.0 MOV result.color, {3, 0, 0, 0}; END");
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        for (int side = 0; side < 4; side++)
            fill(sides[side], 1);
        fill(names[i].name, 2);
        for (int side = 0; side < 4; side++)
            expect_red(sides[side], names[i].written >> side & 1 ? 2 : 1);
        glRectf(-1, -1, 1, 1);
        for (int side = 0; side < 4; side++)
            expect_red(sides[side], names[i].written >> side & 1 ? 3 : 1);
    }
    rf_close_context(&context);
}

/* Section 4.2.1: glDrawBuffer names the buffers of colour 0, and leaves the others with none. */
static void the_first_color_goes_to_each_named_buffer(void **state)
{
    struct rf_test_context context = open_stereo(true);
    glDrawBuffer(GL_FRONT_AND_BACK);
    rf_load_program("!!ARBfp1.0 OPTION ARB_draw_buffers;"
                    "MOV result.color[0], {7, 0, 0, 0}; MOV result.color[1], {8, 0, 0, 0}; END");
    glRectf(-1, -1, 1, 1);
    for (int side = 0; side < 4; side++)
        expect_red(sides[side], 7);

    const char *text = "void main() { gl_FragData[0] = vec4(9, 0, 0, 0); }";
    GLuint shader = glCreateShader(GL_FRAGMENT_SHADER);
    GLuint program = glCreateProgram();
    glShaderSource(shader, 1, &text, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glLinkProgram(program);
    glUseProgram(program);
    glDrawBuffer(GL_FRONT_AND_BACK);
    glRectf(-1, -1, 1, 1);
    for (int side = 0; side < 4; side++)
        expect_red(sides[side], 9);
    rf_close_context(&context);
}

/* Section 4.3.2. */
static void reading_prefers_front_and_left(void **state)
{
    struct rf_test_context context = open_stereo(true);
    for (int side = 0; side < 4; side++)
        fill(sides[side], side);
    expect_red(GL_FRONT, 0);
    expect_red(GL_LEFT, 0);
    expect_red(GL_RIGHT, 1);
    expect_red(GL_BACK, 2);
    rf_close_context(&context);
}

static void both_sides_are_swapped(void **state)
{
    struct rf_test_context context = open_stereo(true);
    fill(GL_BACK_LEFT, 5);
    fill(GL_BACK_RIGHT, 6);
    glXSwapBuffers(rf_test_display(), context.pbuffer);
    expect_red(GL_FRONT_LEFT, 5);
    expect_red(GL_FRONT_RIGHT, 6);
    rf_close_context(&context);
}

static void a_program_writes_four_buffers(void **state)
{
    struct rf_test_context context = open_stereo(true);
    const GLenum buffers[] = {GL_BACK_RIGHT, GL_AUX3, GL_FRONT_RIGHT, GL_FRONT_LEFT};
    glDrawBuffersATI(4, buffers);
    rf_load_program("!!ARBfp1.0 OPTION ATI_draw_buffers;"
                    "MOV result.color[0], {10, 0, 0, 0}; MOV result.color[1], {11, 0, 0, 0};"
                    "MOV result.color[2], {12, 0, 0, 0}; MOV result.color[3], {13, 0, 0, 0}; END");
    glRectf(-1, -1, 1, 1);
    for (int i = 0; i < 4; i++)
        expect_red(buffers[i], 10 + i);
    expect_red(GL_BACK_LEFT, 0);
    rf_close_context(&context);
}

static void missing_buffers_are_refused(void **state)
{
    struct rf_test_context context = open_stereo(false);
    fill(GL_RIGHT, 7);
    expect_red(GL_FRONT_RIGHT, 7);
    glDrawBuffer(GL_BACK_RIGHT);
    rf_expect_error(GL_INVALID_OPERATION);
    rf_close_context(&context);

    context = rf_open_context(NULL, 4, 4, NULL);
    glDrawBuffer(GL_RIGHT);
    rf_expect_error(GL_INVALID_OPERATION);
    glReadBuffer(GL_FRONT_RIGHT);
    rf_expect_error(GL_INVALID_OPERATION);
    rf_close_context(&context);
}

/* A program that remembers a config by its number, or takes the first that suits it, thus gets
 * stereo only if it asks. */
static void stereo_configs_come_last_and_have_no_visual(void **state)
{
    int count;
    GLXFBConfig *configs = glXGetFBConfigs(rf_test_display(), 0, &count);
    bool seen = false;
    for (int i = 0; i < count; i++) {
        seen |= config_attribute(configs[i], GLX_STEREO);
        assert_int_equal(config_attribute(configs[i], GLX_STEREO), seen);
        assert_int_equal(config_attribute(configs[i], GLX_FBCONFIG_ID), i + 1);
        if (seen)
            assert_int_equal(config_attribute(configs[i], GLX_DRAWABLE_TYPE), GLX_PBUFFER_BIT);
    }
    assert_true(seen);
    XFree(configs);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(names_select_their_buffers),
        cmocka_unit_test(the_first_color_goes_to_each_named_buffer),
        cmocka_unit_test(reading_prefers_front_and_left),
        cmocka_unit_test(both_sides_are_swapped),
        cmocka_unit_test(a_program_writes_four_buffers),
        cmocka_unit_test(missing_buffers_are_refused),
        cmocka_unit_test(stereo_configs_come_last_and_have_no_visual),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
