/* The functions that pass images to OpenGL ES and OpenVG. With desktop OpenGL 2.1 alone, each of
 * them can only be refused. */
#include "functions.h"

EGLBoolean rf_egl_BindTexImage(EGLDisplay display, EGLSurface surface, EGLint buffer)
{
    (void)buffer;
    RF_EGL_CALL(BindTexImage, display);
    rf_egl_surface(&call, surface);
    return rf_egl_fail(&call, EGL_BAD_MATCH, "the surface has no texture format");
}

EGLBoolean rf_egl_ReleaseTexImage(EGLDisplay display, EGLSurface surface, EGLint buffer)
{
    return rf_egl_BindTexImage(display, surface, buffer);
}

EGLSurface rf_egl_CreatePbufferFromClientBuffer(EGLDisplay display, EGLenum type,
                                                EGLClientBuffer buffer, EGLConfig config,
                                                const EGLint *attributes)
{
    (void)type;
    (void)buffer;
    (void)config;
    (void)attributes;
    RF_EGL_CALL(CreatePbufferFromClientBuffer, display);
    rf_egl_fail(&call, EGL_BAD_PARAMETER, "there is no OpenVG");
    return EGL_NO_SURFACE;
}

EGLImage rf_egl_CreateImage(EGLDisplay display, EGLContext context, EGLenum target,
                            EGLClientBuffer buffer, const EGLAttrib *attributes)
{
    (void)context;
    (void)target;
    (void)buffer;
    (void)attributes;
    RF_EGL_CALL(CreateImage, display);
    rf_egl_fail(&call, EGL_BAD_PARAMETER, "no kind of EGLImage is supported");
    return EGL_NO_IMAGE;
}

EGLBoolean rf_egl_DestroyImage(EGLDisplay display, EGLImage image)
{
    (void)image;
    RF_EGL_CALL(DestroyImage, display);
    return rf_egl_fail(&call, EGL_BAD_PARAMETER, "the image is not valid");
}
