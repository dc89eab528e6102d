#include "support/server.h"

#include <unistd.h>

static int error_code;
static XErrorHandler usual_handler;

GLXFBConfig first_config(const int *attributes)
{
    int count = 0;
    GLXFBConfig *configs = glXChooseFBConfig(rf_test_display(), 0, attributes, &count);
    assert_true(count > 0);
    GLXFBConfig config = configs[0];
    XFree(configs);
    return config;
}

int config_attribute(GLXFBConfig config, int attribute)
{
    int value = -1;
    assert_int_equal(glXGetFBConfigAttrib(rf_test_display(), config, attribute, &value), Success);
    return value;
}

Window open_window(Display *display, const XVisualInfo *visual, int width, int height)
{
    Window root = DefaultRootWindow(display);
    Visual *chosen = visual ? visual->visual : DefaultVisual(display, 0);
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(display, root, chosen, AllocNone),
        .override_redirect = True,
    };
    Window window =
        XCreateWindow(display, root, 0, 0, width, height, 0, CopyFromParent, InputOutput, chosen,
                      CWColormap | CWOverrideRedirect | CWBackPixel, &attributes);
    XMapRaised(display, window);
    XSync(display, False);
    return window;
}

static unsigned long to_rgb8(unsigned long pixel)
{
    const Visual *visual = DefaultVisual(rf_test_display(), 0);
    return (pixel & visual->red_mask) * 255 / visual->red_mask << 16 |
           (pixel & visual->green_mask) * 255 / visual->green_mask << 8 |
           (pixel & visual->blue_mask) * 255 / visual->blue_mask;
}

unsigned long await_pixel(Drawable drawable, int x, int y, unsigned long wanted)
{
    for (int tries = 0;; tries++) {
        XImage *image = XGetImage(rf_test_display(), drawable, x, y, 1, 1, AllPlanes, ZPixmap);
        unsigned long pixel = to_rgb8(XGetPixel(image, 0, 0));
        XDestroyImage(image);
        if (pixel == wanted || tries == 500)
            return pixel;
        usleep(10000);
    }
}

static int note_error(Display *display, XErrorEvent *event)
{
    if (!error_code)
        error_code = event->error_code;
    return 0;
}

void catch_errors(void)
{
    XSync(rf_test_display(), False);
    error_code = 0;
    usual_handler = XSetErrorHandler(note_error);
}

int caught_error(void)
{
    XSync(rf_test_display(), False);
    XSetErrorHandler(usual_handler);
    return error_code;
}

int first_glx_error(void)
{
    int error = 0;
    glXQueryExtension(rf_test_display(), &error, NULL);
    return error;
}

void clear_to(float red, float green, float blue)
{
    glClearColor(red, green, blue, 1);
    glClear(GL_COLOR_BUFFER_BIT);
}
