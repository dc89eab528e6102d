/* The display, the contexts and the processes that tests run in. */
#include "support/gl.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static struct rf_test_context fixture;

__attribute__((constructor)) static void read_filter(void)
{
    const char *pattern = getenv("TEST_FILTER");
    if (pattern)
        cmocka_set_test_filter(pattern);
}

Display *rf_test_display(void)
{
    static Display *display;
    if (!display)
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

    const char *renderer = (const char *)glGetString(GL_RENDERER);
    if (!renderer || strncmp(renderer, "Refloat", strlen("Refloat")) != 0)
        fail_msg("the renderer is '%s'; use `refloat run`", renderer ? renderer : "");
    return context;
}

void rf_use_context(const struct rf_test_context *context)
{
    assert_true(glXMakeContextCurrent(rf_test_display(), context->pbuffer, context->pbuffer,
                                      context->context));
}

void rf_close_context(const struct rf_test_context *context)
{
    Display *display = rf_test_display();
    if (glXGetCurrentContext() == context->context)
        glXMakeContextCurrent(display, None, None, NULL);
    glXDestroyContext(display, context->context);
    glXDestroyPbuffer(display, context->pbuffer);
}

int rf_test_setup(void **state)
{
    fixture = rf_open_context(NULL, RF_TEST_SIZE, RF_TEST_SIZE, NULL);
    if (!*state)
        *state = &fixture;
    return 0;
}

int rf_test_teardown(void **state)
{
    (void)state;
    rf_use_context(&fixture);
    GLenum error = glGetError();
    rf_close_context(&fixture);
    if (error != GL_NO_ERROR)
        print_error("the test left GL error 0x%04x behind\n", error);
    return error != GL_NO_ERROR;
}

int rf_run_tests_with(const char *setting, const struct CMUnitTest *tests, size_t count)
{
    print_message("With %s\n", setting);
    fflush(NULL);
    pid_t child = fork();
    if (child == 0) {
        putenv((char *)setting);
        exit(_cmocka_run_group_tests(setting, tests, count, NULL, NULL) != 0);
    }
    int status = 0;
    return child < 0 || waitpid(child, &status, 0) < 0 || status != 0;
}
