/* Prints the vendor and the renderer that GLX gives it, or with an argument, EGL. */
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/glx.h>
#include <stdbool.h>
#include <stdio.h>

static bool open_glx(void)
{
    Display *display = XOpenDisplay(NULL);
    XVisualInfo *visual = display ? glXChooseVisual(display, 0, (int[]){GLX_RGBA, None}) : NULL;
    if (!visual)
        return false;
    Pixmap pixmap = XCreatePixmap(display, DefaultRootWindow(display), 1, 1, visual->depth);
    return glXMakeCurrent(display, glXCreateGLXPixmap(display, visual, pixmap),
                          glXCreateContext(display, visual, NULL, True));
}

static bool open_egl(void)
{
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    return eglInitialize(display, NULL, NULL) && eglBindAPI(EGL_OPENGL_API) &&
           eglMakeCurrent(display, NULL, NULL, eglCreateContext(display, NULL, NULL, NULL));
}

int main(int argc, char **argv)
{
    if (!(argc > 1 ? open_egl() : open_glx()))
        return 3;
    printf("%s\n%s\n", glGetString(GL_RENDERER), glGetString(GL_VENDOR));
    return 0;
}
