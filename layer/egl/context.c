/* Making contexts, and making them current. */
#include "functions.h"

#include "base/log.h"

static struct rf_winsys_context *find_context(struct rf_egl_call *call, EGLContext handle)
{
    struct rf_winsys_context *context = rf_winsys_context_find(handle);
    if (context && context->display == call->display)
        return context;
    rf_egl_fail(call, EGL_BAD_CONTEXT, "the context is not valid");
    return NULL;
}

static void check_attributes(struct rf_egl_call *call, const EGLint *pair)
{
    const EGLint forward = EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT_KHR;
    const EGLint robust = EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR;
    int major = 1;
    int minor = 0;
    EGLint flags = 0;
    for (; pair && rf_egl_succeeded(call) && pair[0] != EGL_NONE; pair += 2) {
        switch (pair[0]) {
        case EGL_CONTEXT_MAJOR_VERSION:
            major = pair[1];
            break;
        case EGL_CONTEXT_MINOR_VERSION:
            minor = pair[1];
            break;
        case EGL_CONTEXT_FLAGS_KHR:
            flags |= pair[1];
            break;
        case EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE:
            flags |= pair[1] ? forward : 0;
            break;
        case EGL_CONTEXT_OPENGL_ROBUST_ACCESS:
            flags |= pair[1] ? robust : 0;
            break;
        case EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY:
            flags |= pair[1] != EGL_NO_RESET_NOTIFICATION ? robust : 0;
            break;
        case EGL_CONTEXT_OPENGL_DEBUG:
        case EGL_CONTEXT_OPENGL_PROFILE_MASK: /* which means nothing below OpenGL 3.2 */
            break;
        default:
            rf_egl_fail(call, EGL_BAD_ATTRIBUTE, "an attribute is not valid");
        }
    }
    if (flags & ~(forward | robust | EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR))
        rf_egl_fail(call, EGL_BAD_ATTRIBUTE, "a flag is not valid");
    else if (flags & robust)
        rf_egl_fail(call, EGL_BAD_MATCH, "there are no robust contexts");
    else if (rf_judge_version(major, minor, flags & forward) != RF_VERSION_SUPPORTED)
        rf_egl_fail(call, EGL_BAD_MATCH, "the version is not one of OpenGL 1.0 to 2.1");
}

EGLContext rf_egl_CreateContext(EGLDisplay display, EGLConfig handle, EGLContext share_handle,
                                const EGLint *attributes)
{
    RF_EGL_CALL(CreateContext, display);
    const struct rf_config *config = handle ? rf_egl_config(&call, handle) : NULL;
    struct rf_winsys_context *share = share_handle ? find_context(&call, share_handle) : NULL;
    if (rf_egl_loader->getCurrentApi() != EGL_OPENGL_API) {
        RF_LOG_ONCE(RF_LOG_WARNING, "the program asks for OpenGL ES, which Refloat does not have");
        rf_egl_fail(&call, EGL_BAD_MATCH, "the API is not EGL_OPENGL_API");
    }
    check_attributes(&call, attributes);
    if (!rf_egl_succeeded(&call))
        return EGL_NO_CONTEXT;
    struct rf_winsys_context *context = rf_winsys_context_create(call.display, config, share);
    if (!context)
        rf_egl_fail(&call, EGL_BAD_ALLOC, "out of memory");
    return context;
}

EGLBoolean rf_egl_DestroyContext(EGLDisplay display, EGLContext handle)
{
    RF_EGL_CALL(DestroyContext, display);
    struct rf_winsys_context *context = find_context(&call, handle);
    if (context)
        rf_winsys_context_destroy(context);
    return context != NULL;
}

static struct rf_surface *find_to_bind(struct rf_egl_call *call,
                                       const struct rf_winsys_context *context, EGLSurface handle)
{
    struct rf_surface *surface = handle ? rf_egl_surface(call, handle) : NULL;
    if (!surface)
        return NULL;
    /* The display holds one reference, and each use by a current context another. */
    const struct rf_winsys_context *current = rf_winsys_current();
    unsigned ours = current ? (current->draw == surface) + (current->read == surface) : 0;
    if (surface->references > 1 + ours)
        rf_egl_fail(call, EGL_BAD_ACCESS, "the surface is current in another thread");
    else if (!rf_winsys_context_accepts(context, surface))
        rf_egl_fail(call, EGL_BAD_MATCH, "context and surface differ in their kind of colour");
    else if (!rf_surface_update_size(surface))
        rf_egl_fail(call, EGL_BAD_NATIVE_WINDOW, "the window has been destroyed");
    return surface;
}

EGLBoolean rf_egl_MakeCurrent(EGLDisplay display, EGLSurface draw_handle, EGLSurface read_handle,
                              EGLContext handle)
{
    if (!handle && !draw_handle && !read_handle)
        return rf_egl_ReleaseThread(); /* which is allowed after eglTerminate too */
    RF_EGL_CALL(MakeCurrent, display);
    if (!handle || !draw_handle != !read_handle)
        return rf_egl_fail(&call, EGL_BAD_MATCH, "give a context, and both surfaces or neither");
    struct rf_winsys_context *context = find_context(&call, handle);
    if (!context || rf_winsys_context_is_busy(context))
        return rf_egl_fail(&call, EGL_BAD_ACCESS, "the context is current in another thread");
    struct rf_surface *draw = find_to_bind(&call, context, draw_handle);
    struct rf_surface *read = find_to_bind(&call, context, read_handle);
    if (rf_egl_succeeded(&call))
        rf_winsys_make_current(call.display, context, draw, read);
    return rf_egl_succeeded(&call);
}

/* The thread's context may be GLX's, which is none of EGL's business. */
static struct rf_winsys_context *current_context(void)
{
    return rf_egl_loader->getCurrentContext() ? rf_winsys_current() : NULL;
}

EGLBoolean rf_egl_ReleaseThread(void)
{
    RF_EGL_BARE_CALL(ReleaseThread);
    if (current_context())
        rf_winsys_make_current(NULL, NULL, NULL, NULL);
    return EGL_TRUE;
}

EGLBoolean rf_egl_QueryContext(EGLDisplay display, EGLContext handle, EGLint attribute,
                               EGLint *value)
{
    RF_EGL_CALL(QueryContext, display);
    struct rf_winsys_context *context = find_context(&call, handle);
    if (!context)
        return EGL_FALSE;
    const int values[][2] = {
        {EGL_CONFIG_ID, context->config ? context->config->id : 0},
        {EGL_CONTEXT_CLIENT_TYPE, EGL_OPENGL_API},
        {EGL_CONTEXT_CLIENT_VERSION, 2},
        {EGL_RENDER_BUFFER, context->draw ? rf_egl_render_buffer(context->draw) : EGL_NONE},
    };
    return rf_egl_answer(&call, values, RF_COUNT(values), attribute, value);
}

EGLBoolean rf_egl_SwapInterval(EGLDisplay display, EGLint interval)
{
    RF_EGL_CALL(SwapInterval, display);
    struct rf_winsys_context *context = current_context();
    if (!context || context->current_display != call.display)
        return rf_egl_fail(&call, EGL_BAD_CONTEXT, "no context of this display is current");
    if (!context->draw)
        return rf_egl_fail(&call, EGL_BAD_SURFACE, "no surface is current");
    context->draw->swap_interval = RF_CLAMP(interval, 0, RF_MAX_SWAP_INTERVAL);
    return EGL_TRUE;
}

EGLBoolean rf_egl_WaitClient(void)
{
    RF_EGL_BARE_CALL(WaitClient);
    rf_winsys_wait_for_gl();
    return EGL_TRUE;
}

EGLBoolean rf_egl_WaitGL(void)
{
    return rf_egl_WaitClient();
}

EGLBoolean rf_egl_WaitNative(EGLint engine)
{
    RF_EGL_BARE_CALL(WaitNative);
    if (engine != EGL_CORE_NATIVE_ENGINE)
        return rf_egl_fail(&call, EGL_BAD_PARAMETER, "the engine is not valid");
    rf_winsys_wait_for_server();
    return EGL_TRUE;
}
