/* The strings, and choosing configs and visuals. */
#include "support/server.h"

#include <string.h>

static const int size_names[4] = {GLX_RED_SIZE, GLX_GREEN_SIZE, GLX_BLUE_SIZE, GLX_ALPHA_SIZE};

static int count_configs(const int *attributes)
{
    int count = -1;
    XFree(glXChooseFBConfig(rf_test_display(), 0, attributes, &count));
    return count;
}

static void every_string_has_the_float_extension(void **state)
{
    Display *display = rf_test_display();
    assert_non_null(strstr(glXGetClientString(display, GLX_EXTENSIONS), "GLX_NV_float_buffer"));
    assert_non_null(strstr(glXQueryServerString(display, 0, GLX_EXTENSIONS), "GLX_SGIX_pbuffer"));
    assert_non_null(strstr(glXQueryExtensionsString(display, 0), "GLX_ARB_fbconfig_float"));
    assert_null(glXGetClientString(display, 99));
}

/* Finds the config with exactly these components, and tries a pbuffer of it. */
static void try_float_config(int components, int bits, bool full)
{
    int count;
    GLXFBConfig *configs =
        glXChooseFBConfig(rf_test_display(), 0,
                          LIST(GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, GLX_FLOAT_COMPONENTS_NV, True,
                               GLX_DOUBLEBUFFER, full, GLX_AUX_BUFFERS, 2 * full, GLX_DEPTH_SIZE,
                               24 * full, GLX_STENCIL_SIZE, 8 * full),
                          &count);
    int id = 0;
    for (int i = 0; i < count && !id; i++) {
        bool exact = true;
        for (int j = 0; j < 4; j++)
            exact &= config_attribute(configs[i], size_names[j]) == (j < components ? bits : 0);
        id = exact ? config_attribute(configs[i], GLX_FBCONFIG_ID) : 0;
    }
    XFree(configs);
    assert_true(id);

    struct rf_test_context context = rf_open_context(LIST(GLX_FBCONFIG_ID, id), 4, 4, NULL);
    assert_int_equal(config_attribute(context.config, GLX_DRAWABLE_TYPE), GLX_PBUFFER_BIT);
    assert_int_equal(config_attribute(context.config, GLX_RENDER_TYPE), GLX_RGBA_BIT);
    assert_null(glXGetVisualFromFBConfig(rf_test_display(), context.config));
    assert_true(rf_get_integer(GL_FLOAT_RGBA_MODE_NV));
    assert_int_equal(rf_get_integer(GL_RED_BITS), bits);
    glClearColor(2049, -2, 3, 4); /* halves are 2 apart there, and a tie goes to the even one */
    glClear(GL_COLOR_BUFFER_BIT);
    rf_expect_pixel(3, 3, bits == 32 ? 2049 : 2048, components > 1 ? -2 : 0, components > 2 ? 3 : 0,
                    components > 3 ? 4 : 1);
    rf_close_context(&context);
}

static void every_float_config_works(void **state)
{
    for (int i = 0; i < 16; i++)
        try_float_config(1 + i % 4, i & 4 ? 16 : 32, i & 8);
}

static void float_configs_must_be_asked_for(void **state)
{
    GLXFBConfig config = first_config(LIST(GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, GLX_RED_SIZE, 1));
    assert_int_equal(config_attribute(config, GLX_RED_SIZE), 8);
    assert_int_equal(count_configs(LIST(GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, GLX_RED_SIZE, 16)), 0);
    assert_int_equal(count_configs(LIST(GLX_FLOAT_COMPONENTS_NV, True)), 0); /* for windows */
}

static void arb_float_configs_hold_floats(void **state)
{
    struct rf_test_context context =
        rf_open_context(LIST(GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, GLX_RENDER_TYPE,
                             GLX_RGBA_FLOAT_BIT_ARB, GLX_ALPHA_SIZE, 32),
                        4, 4, NULL);
    assert_true(rf_get_integer(GL_RGBA_FLOAT_MODE_ARB));
    glClearColor(1e10f, -2, 3, 4);
    glClear(GL_COLOR_BUFFER_BIT);
    rf_expect_pixel(0, 0, 1e10f, -2, 3, 4);
    rf_close_context(&context);
}

static void configs_are_sorted(void **state)
{
    GLXFBConfig plain = first_config(NULL);
    assert_int_equal(config_attribute(plain, GLX_BUFFER_SIZE), 24);
    const int lacking[] = {GLX_DOUBLEBUFFER, GLX_AUX_BUFFERS, GLX_SAMPLES, GLX_STENCIL_SIZE};
    for (size_t i = 0; i < 4; i++)
        assert_int_equal(config_attribute(plain, lacking[i]), 0);

    /* More bits in what was asked for come first, and then the smallest buffer. */
    GLXFBConfig red = first_config(
        LIST(GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, GLX_FLOAT_COMPONENTS_NV, True, GLX_RED_SIZE, 16));
    assert_int_equal(config_attribute(red, GLX_RED_SIZE), 32);
    assert_int_equal(config_attribute(red, GLX_BUFFER_SIZE), 32);
}

static void odd_lists_are_understood(void **state)
{
    int all;
    XFree(glXGetFBConfigs(rf_test_display(), 0, &all));
    const int any = (int)GLX_DONT_CARE;
    assert_int_equal(count_configs(LIST(GLX_DRAWABLE_TYPE, any, GLX_RENDER_TYPE, any, GLX_RED_SIZE,
                                        any, GLX_FLOAT_COMPONENTS_NV, any, GLX_STEREO, any)),
                     all);
    assert_int_equal(count_configs(LIST(GLX_STEREO, True, GLX_FBCONFIG_ID, 3)), 1);
    assert_int_equal(count_configs(LIST(GLX_STEREO, True)), 0);
    assert_int_equal(count_configs(LIST(0x7654, 1)), 0);
    int value;
    assert_int_equal(glXGetFBConfigAttrib(rf_test_display(), first_config(NULL), 0x7654, &value),
                     GLX_BAD_ATTRIBUTE);
}

static void visuals_have_what_was_asked_for(void **state)
{
    Display *display = rf_test_display();
    for (int i = 0; i < 4; i++) {
        XVisualInfo *visual = glXChooseVisual(
            display, 0,
            LIST(GLX_RGBA, GLX_DEPTH_SIZE, i / 2, i % 2 ? GLX_DOUBLEBUFFER : GLX_USE_GL));
        int value;
        assert_int_equal(glXGetConfig(display, visual, GLX_DOUBLEBUFFER, &value), Success);
        assert_int_equal(value, i % 2);
        glXGetConfig(display, visual, GLX_DEPTH_SIZE, &value);
        assert_int_equal(value, i / 2 * 24);
        GLXFBConfig config = glXGetFBConfigFromVisualSGIX(display, visual);
        assert_int_equal(config_attribute(config, GLX_VISUAL_ID), visual->visualid);
        XFree(visual);
    }
    assert_null(glXChooseVisual(display, 0, LIST(GLX_DOUBLEBUFFER))); /* colour index */
}

static void sgix_objects_work_with_core_functions(void **state)
{
    Display *display = rf_test_display();
    int count;
    GLXFBConfigSGIX *configs = glXChooseFBConfigSGIX(display, 0, NULL, &count);
    GLXFBConfigSGIX config = configs[0];
    for (int i = 0, is_float = False; i < count && !is_float; i++) {
        config = configs[i];
        glXGetFBConfigAttribSGIX(display, config, GLX_FLOAT_COMPONENTS_NV, &is_float);
    }
    XFree(configs);
    GLXPbufferSGIX pbuffer = glXCreateGLXPbufferSGIX(display, config, 5, 7, NULL);
    GLXContext context = glXCreateContextWithConfigSGIX(display, config, GLX_RGBA_TYPE, NULL, True);
    assert_true(glXMakeCurrentReadSGI(display, pbuffer, pbuffer, context));
    assert_int_equal(glXGetCurrentReadDrawableSGI(), pbuffer);
    clear_to(-5, 0, 0);
    rf_expect_pixel(4, 6, -5, 0, 0, 1);
    unsigned height;
    glXQueryGLXPbufferSGIX(display, pbuffer, GLX_HEIGHT_SGIX, &height);
    assert_int_equal(height, 7);
    glXMakeCurrent(display, None, NULL);
    glXDestroyContext(display, context);
    glXDestroyGLXPbufferSGIX(display, pbuffer);
    expect_glx_error(GLXBadDrawable, glXSwapBuffers(display, pbuffer));
}

static void nv30_has_no_arb_floats(void **state)
{
    assert_null(strstr(glXQueryExtensionsString(rf_test_display(), 0), "GLX_ARB_fbconfig_float"));
    assert_int_equal(count_configs(LIST(GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, GLX_RENDER_TYPE,
                                        GLX_RGBA_FLOAT_BIT_ARB)),
                     0);
}

int main(void)
{
    const struct CMUnitTest nv30[] = {cmocka_unit_test(nv30_has_no_arb_floats)};
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_string_has_the_float_extension),
        cmocka_unit_test(every_float_config_works),
        cmocka_unit_test(float_configs_must_be_asked_for),
        cmocka_unit_test(arb_float_configs_hold_floats),
        cmocka_unit_test(configs_are_sorted),
        cmocka_unit_test(odd_lists_are_understood),
        cmocka_unit_test(visuals_have_what_was_asked_for),
        cmocka_unit_test(sgix_objects_work_with_core_functions),
    };
    int failed = RF_RUN_TESTS_WITH("REFLOAT_PROFILE=nv30", nv30);
    return failed | cmocka_run_group_tests(tests, NULL, NULL);
}
