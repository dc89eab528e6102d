/* Window, pixmap and pbuffer surfaces. */
#include "functions.h"

#include <stdlib.h>

#include "winsys/x11.h"

enum {
    WINDOW = 1 << RF_SURFACE_WINDOW,
    PIXMAP = 1 << RF_SURFACE_PIXMAP,
    PBUFFER = 1 << RF_SURFACE_PBUFFER,
};

/* Attributes with one value that we can honour, and the error for any other. */
static const struct {
    EGLint attribute;
    EGLint value;
    int surfaces;
    EGLint error;
} fixed_attributes[] = {
    {EGL_GL_COLORSPACE, EGL_GL_COLORSPACE_LINEAR, WINDOW | PIXMAP | PBUFFER, EGL_BAD_MATCH},
    {EGL_VG_COLORSPACE, EGL_VG_COLORSPACE_sRGB, WINDOW | PIXMAP | PBUFFER, EGL_BAD_MATCH},
    {EGL_VG_ALPHA_FORMAT, EGL_VG_ALPHA_FORMAT_NONPRE, WINDOW | PIXMAP | PBUFFER, EGL_BAD_MATCH},
    {EGL_TEXTURE_FORMAT, EGL_NO_TEXTURE, PBUFFER, EGL_BAD_ATTRIBUTE},
    {EGL_TEXTURE_TARGET, EGL_NO_TEXTURE, PBUFFER, EGL_BAD_ATTRIBUTE},
    {EGL_MIPMAP_TEXTURE, EGL_FALSE, PBUFFER, EGL_BAD_ATTRIBUTE},
};

struct request {
    enum rf_surface_type type;
    EGLint width;
    EGLint height;
    bool largest;
    bool single_buffered;
};

struct surface {
    struct rf_surface *surface;
    bool largest;
};

static void read_attribute(struct rf_egl_call *call, struct request *request, EGLAttrib attribute,
                           EGLAttrib value)
{
    for (size_t i = 0; i < RF_COUNT(fixed_attributes); i++) {
        if (fixed_attributes[i].attribute == attribute &&
            fixed_attributes[i].surfaces & 1 << request->type) {
            if (value != fixed_attributes[i].value)
                rf_egl_fail(call, fixed_attributes[i].error,
                            "an attribute's value is not supported");
            return;
        }
    }
    bool pbuffer = request->type == RF_SURFACE_PBUFFER;
    if (pbuffer && attribute == EGL_WIDTH)
        request->width = (EGLint)value;
    else if (pbuffer && attribute == EGL_HEIGHT)
        request->height = (EGLint)value;
    else if (pbuffer && attribute == EGL_LARGEST_PBUFFER)
        request->largest = value;
    else if (request->type == RF_SURFACE_WINDOW && attribute == EGL_RENDER_BUFFER &&
             (value == EGL_BACK_BUFFER || value == EGL_SINGLE_BUFFER))
        request->single_buffered = value == EGL_SINGLE_BUFFER;
    else
        rf_egl_fail(call, EGL_BAD_ATTRIBUTE, "an attribute is not valid");
}

/* The attributes are a list of either EGLint or EGLAttrib, depending on the entry point. */
static struct request read_request(struct rf_egl_call *call, enum rf_surface_type type,
                                   const EGLint *narrow, const EGLAttrib *wide)
{
    struct request request = {.type = type, .single_buffered = type == RF_SURFACE_PIXMAP};
    for (; narrow && narrow[0] != EGL_NONE; narrow += 2)
        read_attribute(call, &request, narrow[0], narrow[1]);
    for (; wide && wide[0] != EGL_NONE; wide += 2)
        read_attribute(call, &request, wide[0], wide[1]);
    return request;
}

/* Takes over the caller's reference to `made`, which may be NULL. */
static EGLSurface add_surface(struct rf_egl_call *call, struct rf_surface *made, bool largest)
{
    struct surface *surface = made ? malloc(sizeof *surface) : NULL;
    if (surface && rf_map_put(&call->display->surfaces, &surface, sizeof surface, surface)) {
        *surface = (struct surface){made, largest};
        return surface;
    }
    if (made)
        rf_surface_destroy(made);
    free(surface);
    rf_egl_fail(call, EGL_BAD_ALLOC, "out of memory");
    return EGL_NO_SURFACE;
}

static void destroy_surface(void *surface)
{
    rf_surface_destroy(((struct surface *)surface)->surface);
    free(surface);
}

void rf_egl_destroy_surfaces(struct rf_egl_display *display)
{
    rf_map_clear(&display->surfaces, destroy_surface);
}

struct rf_surface *rf_egl_surface(struct rf_egl_call *call, EGLSurface handle)
{
    if (call->display && rf_map_get(&call->display->surfaces, &handle, sizeof handle))
        return ((struct surface *)handle)->surface;
    rf_egl_fail(call, EGL_BAD_SURFACE, "the surface is not valid");
    return NULL;
}

static void check_native(struct rf_egl_call *call, const struct rf_config *config,
                         enum rf_surface_type type, xcb_drawable_t native)
{
    enum rf_native_verdict verdict =
        rf_judge_native(config, type, rf_x11_drawable(call->display->connection, native));
    if (verdict == RF_NATIVE_INVALID)
        rf_egl_fail(call, type == RF_SURFACE_WINDOW ? EGL_BAD_NATIVE_WINDOW : EGL_BAD_NATIVE_PIXMAP,
                    "the X drawable is not valid");
    else if (!config)
        rf_egl_fail(call, EGL_BAD_CONFIG, "the config is not valid");
    else if (verdict == RF_NATIVE_MISMATCHED)
        rf_egl_fail(call, EGL_BAD_MATCH, "the config does not suit the X drawable");
}

static EGLSurface create_native(struct rf_egl_call *call, EGLConfig handle, xcb_drawable_t native,
                                struct request request)
{
    if (!call->display)
        return EGL_NO_SURFACE;
    const struct rf_config *config =
        rf_config_list_has(call->display->configs, handle) ? handle : NULL;
    check_native(call, config, request.type, native);
    RF_MAP_FOR_EACH (entry, &call->display->surfaces) {
        if (((struct surface *)entry->value)->surface->native.handle == native)
            rf_egl_fail(call, EGL_BAD_ALLOC, "the X drawable already has a surface");
    }
    if (!config || !rf_egl_succeeded(call))
        return EGL_NO_SURFACE;
    struct rf_config actual = *config;
    actual.buffers.double_buffered = !request.single_buffered;
    return add_surface(call,
                       rf_surface_create_native(&actual, request.type,
                                                rf_x11_drawable(call->display->connection, native)),
                       false);
}

/* The platform functions take the address of an Xlib XID, or of XCB's shorter one. */
static xcb_drawable_t read_native(const struct rf_egl_call *call, const void *native)
{
    if (!native || !call->display || !call->display->connection)
        return 0;
    if (call->display->platform == EGL_PLATFORM_XCB_EXT)
        return *(const xcb_drawable_t *)native;
    return *(const unsigned long *)native;
}

/* clang-format off */
#define NATIVE_SURFACE_FUNCTIONS(Kind, type)                                                       \
    EGLSurface rf_egl_Create##Kind##Surface(EGLDisplay display, EGLConfig config,                  \
                                            EGLNative##Kind##Type native, const EGLint *list)      \
    {                                                                                              \
        RF_EGL_CALL(Create##Kind##Surface, display);                                               \
        return create_native(&call, config, native, read_request(&call, type, list, NULL));        \
    }                                                                                              \
    EGLSurface rf_egl_CreatePlatform##Kind##Surface(EGLDisplay display, EGLConfig config,          \
                                                    void *native, const EGLAttrib *list)           \
    {                                                                                              \
        RF_EGL_CALL(CreatePlatform##Kind##Surface, display);                                       \
        return create_native(&call, config, read_native(&call, native),                            \
                             read_request(&call, type, NULL, list));                               \
    }                                                                                              \
    EGLSurface rf_egl_CreatePlatform##Kind##SurfaceEXT(EGLDisplay display, EGLConfig config,       \
                                                       void *native, const EGLint *list)           \
    {                                                                                              \
        RF_EGL_CALL(CreatePlatform##Kind##SurfaceEXT, display);                                    \
        return create_native(&call, config, read_native(&call, native),                            \
                             read_request(&call, type, list, NULL));                               \
    }
NATIVE_SURFACE_FUNCTIONS(Window, RF_SURFACE_WINDOW)
NATIVE_SURFACE_FUNCTIONS(Pixmap, RF_SURFACE_PIXMAP)
/* clang-format on */

EGLSurface rf_egl_CreatePbufferSurface(EGLDisplay display, EGLConfig handle,
                                       const EGLint *attributes)
{
    RF_EGL_CALL(CreatePbufferSurface, display);
    const struct rf_config *config = rf_egl_config(&call, handle);
    if (!config)
        return EGL_NO_SURFACE;
    struct request request = read_request(&call, RF_SURFACE_PBUFFER, attributes, NULL);
    if (request.width < 0 || request.height < 0)
        rf_egl_fail(&call, EGL_BAD_PARAMETER, "the size is negative");
    else if (!request.largest && RF_MAX(request.width, request.height) > config->max_size)
        rf_egl_fail(&call, EGL_BAD_ALLOC, "the size is over EGL_MAX_PBUFFER_WIDTH or _HEIGHT");
    if (!rf_egl_succeeded(&call))
        return EGL_NO_SURFACE;
    struct rf_surface *made = rf_surface_create_pbuffer(
        config, RF_MIN(request.width, config->max_size), RF_MIN(request.height, config->max_size));
    return add_surface(&call, made, request.largest);
}

EGLBoolean rf_egl_DestroySurface(EGLDisplay display, EGLSurface handle)
{
    RF_EGL_CALL(DestroySurface, display);
    if (rf_egl_surface(&call, handle))
        destroy_surface(rf_map_remove(&call.display->surfaces, &handle, sizeof handle));
    return rf_egl_succeeded(&call);
}

EGLBoolean rf_egl_QuerySurface(EGLDisplay display, EGLSurface handle, EGLint attribute,
                               EGLint *value)
{
    RF_EGL_CALL(QuerySurface, display);
    struct rf_surface *surface = rf_egl_surface(&call, handle);
    if (!surface)
        return EGL_FALSE;
    rf_surface_update_size(surface);
    /* For other surfaces, a pbuffer's attributes leave the value as it is. */
    bool pbuffer = surface->type == RF_SURFACE_PBUFFER;
    EGLint old = value && !pbuffer ? *value : 0;
    const int values[][2] = {
        {EGL_CONFIG_ID, surface->config.id},
        {EGL_WIDTH, surface->width},
        {EGL_HEIGHT, surface->height},
        {EGL_RENDER_BUFFER, rf_egl_render_buffer(surface)},
        {EGL_SWAP_BEHAVIOR, pbuffer ? EGL_BUFFER_PRESERVED : EGL_BUFFER_DESTROYED},
        {EGL_MULTISAMPLE_RESOLVE, EGL_MULTISAMPLE_RESOLVE_DEFAULT},
        {EGL_GL_COLORSPACE, EGL_GL_COLORSPACE_LINEAR},
        {EGL_VG_COLORSPACE, EGL_VG_COLORSPACE_sRGB},
        {EGL_VG_ALPHA_FORMAT, EGL_VG_ALPHA_FORMAT_NONPRE},
        {EGL_HORIZONTAL_RESOLUTION, EGL_UNKNOWN},
        {EGL_VERTICAL_RESOLUTION, EGL_UNKNOWN},
        {EGL_PIXEL_ASPECT_RATIO, EGL_UNKNOWN},
        {EGL_LARGEST_PBUFFER, pbuffer ? ((struct surface *)handle)->largest : old},
        {EGL_TEXTURE_FORMAT, pbuffer ? EGL_NO_TEXTURE : old},
        {EGL_TEXTURE_TARGET, pbuffer ? EGL_NO_TEXTURE : old},
        {EGL_MIPMAP_TEXTURE, old},
        {EGL_MIPMAP_LEVEL, old},
    };
    return rf_egl_answer(&call, values, RF_COUNT(values), attribute, value);
}

EGLBoolean rf_egl_SurfaceAttrib(EGLDisplay display, EGLSurface handle, EGLint attribute,
                                EGLint value)
{
    RF_EGL_CALL(SurfaceAttrib, display);
    rf_egl_surface(&call, handle);
    if (attribute == EGL_MIPMAP_LEVEL)
        rf_egl_fail(&call, EGL_BAD_PARAMETER, "mipmapped pbuffers are for OpenGL ES");
    else if (attribute != EGL_SWAP_BEHAVIOR && attribute != EGL_MULTISAMPLE_RESOLVE)
        rf_egl_fail(&call, EGL_BAD_ATTRIBUTE, "the attribute is not valid");
    else if (value != EGL_BUFFER_DESTROYED && value != EGL_MULTISAMPLE_RESOLVE_DEFAULT)
        rf_egl_fail(&call, EGL_BAD_MATCH, "the config does not allow this value");
    return rf_egl_succeeded(&call);
}

EGLBoolean rf_egl_SwapBuffers(EGLDisplay display, EGLSurface handle)
{
    RF_EGL_CALL(SwapBuffers, display);
    struct rf_surface *surface = rf_egl_surface(&call, handle);
    if (!surface || !rf_winsys_current() || rf_winsys_current()->draw != surface)
        return rf_egl_fail(&call, EGL_BAD_SURFACE, "the surface is not current in this thread");
    return surface->type == RF_SURFACE_PBUFFER || rf_surface_swap(surface) ||
           rf_egl_fail(&call, EGL_BAD_NATIVE_WINDOW, "the window has been destroyed");
}

EGLBoolean rf_egl_CopyBuffers(EGLDisplay display, EGLSurface handle, EGLNativePixmapType pixmap)
{
    RF_EGL_CALL(CopyBuffers, display);
    struct rf_surface *surface = rf_egl_surface(&call, handle);
    if (surface)
        check_native(&call, &surface->config, RF_SURFACE_PIXMAP, pixmap);
    if (!surface || !rf_egl_succeeded(&call))
        return EGL_FALSE;
    /* Only the front buffer can be reached, and a swap copies the back one there. */
    rf_context_flush(false);
    struct rf_gpu_image *image =
        rf_drawable_swap(surface->drawable) ? rf_drawable_front(surface->drawable) : NULL;
    bool copied =
        image && rf_native_write(rf_x11_drawable(call.display->connection, pixmap), image);
    return copied || rf_egl_fail(&call, EGL_BAD_ALLOC, "out of memory");
}
