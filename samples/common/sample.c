#include "sample.h"

#include <GL/glx.h>
#include <png.h>
#include <poll.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    LINGER_MILLISECONDS = 10000
};

static const char *name;
static const char *picture_path;
static Display *display;
static Window window;
static bool failed;

void sample_fail(const char *what, const char *detail)
{
    fprintf(stderr, "%s: %s%s\n", name, what, detail);
    exit(1);
}

/* Returns whether to open a window. */
static bool read_options(int argc, char **argv)
{
    static char default_path[256];
    const char *slash = strrchr(argv[0], '/');
    name = slash ? slash + 1 : argv[0];
    snprintf(default_path, sizeof default_path, "%s.png", name);
    picture_path = default_path;

    bool windowed = false;
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--window") == 0) {
            windowed = true;
        } else if (strcmp(argv[i], "--png") == 0 && i + 1 < argc) {
            picture_path = argv[++i];
        } else {
            bool asked = strcmp(argv[i], "--help") == 0;
            fprintf(asked ? stdout : stderr, "Usage: %s [--window] [--png FILE]\n", name);
            exit(asked ? 0 : 2);
        }
    }
    return windowed;
}

static GLXDrawable open_window(GLXFBConfig config)
{
    XVisualInfo *visual = glXGetVisualFromFBConfig(display, config);
    Window root = DefaultRootWindow(display);
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(display, root, visual->visual, AllocNone),
        .event_mask = KeyPressMask | ExposureMask,
    };
    window = XCreateWindow(display, root, 0, 0, PICTURE_SIZE, PICTURE_SIZE, 0, visual->depth,
                           InputOutput, visual->visual, CWColormap | CWBorderPixel | CWEventMask,
                           &attributes);
    XFree(visual);
    XSizeHints fixed_size = {.flags = PMinSize | PMaxSize,
                             .min_width = PICTURE_SIZE,
                             .min_height = PICTURE_SIZE,
                             .max_width = PICTURE_SIZE,
                             .max_height = PICTURE_SIZE};
    Atom close = XInternAtom(display, "WM_DELETE_WINDOW", False);
    XSetWMNormalHints(display, window, &fixed_size);
    XSetWMProtocols(display, window, &close, 1);
    XStoreName(display, window, name);
    XMapWindow(display, window);
    XEvent exposed;
    XWindowEvent(display, window, ExposureMask, &exposed);
    XSelectInput(display, window, KeyPressMask);
    return window;
}

static void require(const char *extensions)
{
    const char *listed = (const char *)glGetString(GL_EXTENSIONS);
    char wanted[128];
    for (int length; sscanf(extensions, "%127s%n", wanted, &length) == 1; extensions += length) {
        const char *found = strstr(listed, wanted);
        while (found && found[strlen(wanted)] > ' ')
            found = strstr(found + 1, wanted);
        if (!found)
            sample_fail("this OpenGL driver lacks ", wanted);
    }
}

void sample_start(int argc, char **argv, const char *extensions)
{
    bool windowed = read_options(argc, argv);
    display = XOpenDisplay(NULL);
    if (!display)
        sample_fail("cannot open the X display ", XDisplayName(NULL));

    const int type = windowed ? GLX_WINDOW_BIT : GLX_PBUFFER_BIT;
    const int wanted[] = {GLX_DRAWABLE_TYPE, type, GLX_DOUBLEBUFFER, True, GLX_RED_SIZE, 8, None};
    const int size[] = {GLX_PBUFFER_WIDTH, PICTURE_SIZE, GLX_PBUFFER_HEIGHT, PICTURE_SIZE, None};
    int count;
    GLXFBConfig *configs = glXChooseFBConfig(display, DefaultScreen(display), wanted, &count);
    if (!configs)
        sample_fail("there is no 8-bit GLX config", "");
    GLXDrawable drawable =
        windowed ? open_window(configs[0]) : glXCreatePbuffer(display, configs[0], size);
    GLXContext context = glXCreateNewContext(display, configs[0], GLX_RGBA_TYPE, NULL, True);
    XFree(configs);
    if (!context || !glXMakeContextCurrent(display, drawable, drawable, context))
        sample_fail("cannot make a GL context", "");
    printf("%s: %s\n", name, glGetString(GL_RENDERER));
    require(extensions);
}

bool sample_has_window(void)
{
    return window != None;
}

void sample_show(void)
{
    if (window)
        glXSwapBuffers(display, window);
}

void sample_check(const char *what, const float *actual, const float *expected, size_t count,
                  float tolerance)
{
    float worst = 0;
    for (size_t i = 0; i < count; i++) {
        float error = fabsf(actual[i] - expected[i]) / fmaxf(fabsf(expected[i]), 1);
        worst = isnan(error) ? INFINITY : fmaxf(worst, error);
    }
    printf("  %s: %s (%zu values, off by at most %.2g)\n", what,
           worst <= tolerance ? "ok" : "WRONG", count, worst);
    failed |= worst > tolerance;
}

static void save_picture(void)
{
    static uint8_t pixels[PICTURE_SIZE][PICTURE_SIZE][3];
    glBindFramebufferEXT(GL_FRAMEBUFFER_EXT, 0);
    glReadPixels(0, 0, PICTURE_SIZE, PICTURE_SIZE, GL_RGB, GL_UNSIGNED_BYTE, pixels);
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = PICTURE_SIZE,
                       .height = PICTURE_SIZE,
                       .format = PNG_FORMAT_RGB};
    /* A negative stride says that the bottom row comes first. */
    if (!png_image_write_to_file(&image, picture_path, 0, pixels, -3 * PICTURE_SIZE, NULL))
        sample_fail("cannot save the picture: ", image.message);
    printf("  saved %s\n", picture_path);
}

/* Until a key is pressed, the window is closed, or some seconds have passed. */
static void linger(void)
{
    struct pollfd server = {.fd = ConnectionNumber(display), .events = POLLIN};
    XEvent event = {0};
    fflush(stdout);
    while (event.type != KeyPress && event.type != ClientMessage &&
           (XPending(display) || poll(&server, 1, LINGER_MILLISECONDS) > 0)) {
        if (XPending(display))
            XNextEvent(display, &event);
    }
}

int sample_finish(void)
{
    save_picture();
    if (glGetError() != GL_NO_ERROR)
        sample_fail("a GL call has failed", "");
    sample_show();
    if (window)
        linger();
    return failed;
}

float sample_random(void)
{
    static uint32_t state = 1;
    state = state * 1664525 + 1013904223;
    return (float)(state >> 8) / (1 << 24);
}
