/* Contexts and pbuffers through GLX. */
#include "support/gl.h"

Display *rf_test_display(void)
{
    static Display *display;
    if (!display && XInitThreads())
        display = XOpenDisplay(NULL);
    if (!display)
        fail_msg("cannot open the X display; run this test through ctest or scripts/with-xvfb");
    return display;
}

static GLXFBConfig choose_config(const int *attributes)
{
    /* clang-format off */
    static const int usual[] = {
        GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, GLX_DOUBLEBUFFER, False,
        GLX_RED_SIZE, 8, GLX_ALPHA_SIZE, 8, GLX_ACCUM_RED_SIZE, 1,
        GLX_DEPTH_SIZE, 24, GLX_STENCIL_SIZE, 8, None,
    };
    /* clang-format on */
    Display *display = rf_test_display();
    int count = 0;
    GLXFBConfig *configs =
        glXChooseFBConfig(display, DefaultScreen(display), attributes ? attributes : usual, &count);
    GLXFBConfig config = count ? configs[0] : NULL;
    XFree(configs);
    if (!config)
        fail_msg("no config has these attributes, or the driver did not start");
    return config;
}

struct rf_test_context rf_open_context(const int *attributes, int width, int height,
                                       GLXContext share)
{
    const int size[] = {GLX_PBUFFER_WIDTH, width, GLX_PBUFFER_HEIGHT, height, None};
    Display *display = rf_test_display();
    struct rf_test_context context = {.config = choose_config(attributes)};
    context.pbuffer = glXCreatePbuffer(display, context.config, size);
    context.context = glXCreateNewContext(display, context.config, GLX_RGBA_TYPE, share, True);
    assert_non_null(context.context);
    rf_use_context(&context);
    rf_expect_refloat();
    return context;
}

/* Deeper components sort first, and among equals the config with no others. */
struct rf_test_context rf_open_float_context(int components, int bits, int width, int height)
{
    /* clang-format off */
    const int attributes[] = {
        GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT,
        GLX_FLOAT_COMPONENTS_NV, True,
        GLX_DOUBLEBUFFER, True,
        GLX_AUX_BUFFERS, 1,
        GLX_RED_SIZE, bits,
        GLX_GREEN_SIZE, components > 1 ? bits : 0,
        GLX_BLUE_SIZE, components > 2 ? bits : 0,
        GLX_ALPHA_SIZE, components > 3 ? bits : 0,
        None,
    };
    /* clang-format on */
    Display *display = rf_test_display();
    int count = 0;
    GLXFBConfig *configs = glXChooseFBConfig(display, DefaultScreen(display), attributes, &count);
    int id = 0;
    int red_bits = 0;
    for (int i = 0; i < count && red_bits != bits; i++) {
        glXGetFBConfigAttrib(display, configs[i], GLX_RED_SIZE, &red_bits);
        glXGetFBConfigAttrib(display, configs[i], GLX_FBCONFIG_ID, &id);
    }
    XFree(configs);
    return rf_open_context((const int[]){GLX_FBCONFIG_ID, id, None}, width, height, NULL);
}

void rf_use_context(const struct rf_test_context *context)
{
    assert_true(glXMakeContextCurrent(rf_test_display(), context->pbuffer, context->pbuffer,
                                      context->context));
}

void rf_release_context(void)
{
    glXMakeContextCurrent(rf_test_display(), None, None, NULL);
}

void rf_swap_buffers(const struct rf_test_context *context)
{
    glXSwapBuffers(rf_test_display(), context->pbuffer);
}

void rf_close_context(const struct rf_test_context *context)
{
    Display *display = rf_test_display();
    if (glXGetCurrentContext() == context->context)
        rf_release_context();
    glXDestroyContext(display, context->context);
    glXDestroyPbuffer(display, context->pbuffer);
}

rf_function rf_find_function(const char *name)
{
    return glXGetProcAddress((const GLubyte *)name);
}
