/* Making contexts, and making them current. */
#include "functions.h"

#include "drawable.h"
#include "winsys/choose.h"

/* A destroyed context lives on while it is current, and the loader still passes it to us. */
static struct rf_winsys_context *find_context(struct rf_glx_call *call, GLXContext handle)
{
    struct rf_winsys_context *context = rf_winsys_current();
    if (handle != (GLXContext)context)
        context = rf_winsys_context_find(handle);
    if (!context)
        rf_glx_fail(call, RF_GLX_ERROR(GLXBadContext), None, "the context is not valid");
    return context;
}

/* Every context is direct, whatever the program asks for. */
static GLXContext create_context(struct rf_glx_call *call, const struct rf_config *config,
                                 int render_type, GLXContext share_handle)
{
    if (!config)
        return NULL;
    struct rf_winsys_context *share = share_handle ? find_context(call, share_handle) : NULL;
    if (render_type == GLX_COLOR_INDEX_TYPE ||
        (render_type == GLX_RGBA_FLOAT_TYPE_ARB && config->kind == RF_CONFIG_FIXED))
        rf_glx_fail(call, BadMatch, render_type, "the config does not have this render type");
    else if (render_type != GLX_RGBA_TYPE && render_type != GLX_RGBA_FLOAT_TYPE_ARB)
        rf_glx_fail(call, BadValue, render_type, "the render type is not valid");
    else if (share && share->config->screen != config->screen)
        rf_glx_fail(call, BadMatch, None, "the context to share with is on another screen");
    if (call->error)
        return NULL;

    struct rf_winsys_context *context = rf_winsys_context_create(call->display, config, share);
    if (!context)
        rf_glx_fail(call, BadAlloc, None, "out of memory");
    return (GLXContext)context;
}

GLXContext rf_glx_CreateContext(Display *xlib, XVisualInfo *visual, GLXContext share, Bool direct)
{
    (void)direct;
    RF_GLX_CALL(CreateContext, xlib, X_GLXCreateContext);
    return create_context(&call, rf_glx_visual_config(&call, visual), GLX_RGBA_TYPE, share);
}

GLXContext rf_glx_CreateNewContext(Display *xlib, GLXFBConfig config, int render_type,
                                   GLXContext share, Bool direct)
{
    (void)direct;
    RF_GLX_CALL(CreateNewContext, xlib, X_GLXCreateNewContext);
    return create_context(&call, rf_glx_config(&call, config), render_type, share);
}

static void check_version(struct rf_glx_call *call, int major, int minor, int flags, int profile)
{
    enum rf_version_verdict verdict =
        rf_judge_version(major, minor, flags & GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB);
    if (flags & ~(GLX_CONTEXT_DEBUG_BIT_ARB | GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB))
        rf_glx_fail(call, BadValue, flags, "a flag is not valid");
    else if (profile != GLX_CONTEXT_CORE_PROFILE_BIT_ARB &&
             profile != GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB)
        rf_glx_fail(call, RF_GLX_ERROR(GLXBadProfileARB), profile, "the profile is not valid");
    else if (verdict == RF_VERSION_UNDEFINED)
        rf_glx_fail(call, BadMatch, None, "there is no such version of OpenGL");
    else if (verdict == RF_VERSION_TOO_NEW)
        rf_glx_fail(call, RF_GLX_ERROR(GLXBadFBConfig), None, "the version is above 2.1");
}

GLXContext rf_glx_CreateContextAttribsARB(Display *xlib, GLXFBConfig config, GLXContext share,
                                          Bool direct, const int *attributes)
{
    (void)direct;
    RF_GLX_CALL(CreateContextAttribsARB, xlib, X_GLXCreateContextAttribsARB);
    int major = 1;
    int minor = 0;
    int flags = 0;
    int profile = GLX_CONTEXT_CORE_PROFILE_BIT_ARB;
    int render_type = GLX_RGBA_TYPE;
    for (const int *pair = attributes; pair && pair[0] != None; pair += 2) {
        if (pair[0] == GLX_CONTEXT_MAJOR_VERSION_ARB)
            major = pair[1];
        else if (pair[0] == GLX_CONTEXT_MINOR_VERSION_ARB)
            minor = pair[1];
        else if (pair[0] == GLX_CONTEXT_FLAGS_ARB)
            flags = pair[1];
        else if (pair[0] == GLX_CONTEXT_PROFILE_MASK_ARB)
            profile = pair[1];
        else if (pair[0] == GLX_RENDER_TYPE)
            render_type = pair[1];
        else
            rf_glx_fail(&call, BadValue, pair[0], "an attribute is not valid");
    }
    check_version(&call, major, minor, flags, profile);
    return create_context(&call, rf_glx_config(&call, config), render_type, share);
}

void rf_glx_DestroyContext(Display *xlib, GLXContext handle)
{
    RF_GLX_CALL(DestroyContext, xlib, X_GLXDestroyContext);
    struct rf_winsys_context *context = find_context(&call, handle);
    if (context)
        rf_winsys_context_destroy(context);
}

static Bool make_current(struct rf_glx_call *call, GLXDrawable draw_id, GLXDrawable read_id,
                         GLXContext handle)
{
    if (!handle) {
        rf_winsys_make_current(NULL, NULL, NULL, NULL);
        return True;
    }
    struct rf_winsys_context *context = find_context(call, handle);
    if (!context)
        return False;
    if (rf_winsys_context_is_busy(context))
        rf_glx_fail(call, BadAccess, None, "the context is current in another thread");
    else if (!draw_id || !read_id)
        rf_glx_fail(call, BadMatch, None, "a context needs drawables");
    if (call->error)
        return False;

    /* Looking for the second surface may destroy the first, if its window has just died. So the
     * first is held by a reference meanwhile. */
    struct rf_surface *draw = rf_surface_ref(rf_glx_surface(call, draw_id, context->config));
    struct rf_surface *read =
        draw && read_id != draw_id ? rf_glx_surface(call, read_id, context->config) : draw;
    if (read && rf_winsys_context_accepts(context, draw) &&
        rf_winsys_context_accepts(context, read))
        rf_winsys_make_current(call->display, context, draw, read);
    else
        rf_glx_fail(call, BadMatch, draw_id, "context and drawable differ in their kind of colour");
    rf_surface_unref(draw);
    return !call->error;
}

Bool rf_glx_MakeCurrent(Display *xlib, GLXDrawable drawable, GLXContext context)
{
    RF_GLX_CALL(MakeCurrent, xlib, X_GLXMakeCurrent);
    return make_current(&call, drawable, drawable, context);
}

Bool rf_glx_MakeContextCurrent(Display *xlib, GLXDrawable draw, GLXDrawable read,
                               GLXContext context)
{
    RF_GLX_CALL(MakeContextCurrent, xlib, X_GLXMakeContextCurrent);
    return make_current(&call, draw, read, context);
}

void rf_glx_CopyContext(Display *xlib, GLXContext source, GLXContext destination,
                        unsigned long mask)
{
    RF_GLX_CALL(CopyContext, xlib, X_GLXCopyContext);
    struct rf_winsys_context *from = find_context(&call, source);
    struct rf_winsys_context *to = find_context(&call, destination);
    if (!from || !to)
        return;
    if (from->config->screen != to->config->screen) {
        rf_glx_fail(&call, BadMatch, None, "the contexts are on different screens");
    } else if (to->current_display) {
        rf_glx_fail(&call, BadAccess, None, "the destination is current");
    } else {
        if (from == rf_winsys_current())
            rf_context_flush(false);
        rf_context_copy(to->gl, from->gl, mask);
    }
}

Bool rf_glx_IsDirect(Display *xlib, GLXContext context)
{
    RF_GLX_CALL(IsDirect, xlib, X_GLXIsDirect);
    return find_context(&call, context) != NULL;
}

int rf_glx_QueryContext(Display *xlib, GLXContext handle, int attribute, int *value)
{
    RF_GLX_CALL(QueryContext, xlib, X_GLXQueryContext);
    struct rf_winsys_context *context = find_context(&call, handle);
    if (!context || !value)
        return context ? GLX_BAD_VALUE : GLX_BAD_CONTEXT;
    const struct rf_config *config = context->config;
    bool arb_float = config->kind == RF_CONFIG_ARB_FLOAT;
    const int values[][2] = {
        {GLX_FBCONFIG_ID, config->id},
        {GLX_RENDER_TYPE, arb_float ? GLX_RGBA_FLOAT_TYPE_ARB : GLX_RGBA_TYPE},
        {GLX_SCREEN, config->screen},
        {GLX_VISUAL_ID, config->visual},
    };
    bool found = rf_look_up_attribute(values, RF_COUNT(values), attribute, value);
    return found ? Success : GLX_BAD_ATTRIBUTE;
}

void rf_glx_WaitGL(void)
{
    RF_GLX_CALL(WaitGL, NULL, X_GLXWaitGL);
    rf_winsys_wait_for_gl();
}

void rf_glx_WaitX(void)
{
    RF_GLX_CALL(WaitX, NULL, X_GLXWaitX);
    rf_winsys_wait_for_server();
}

int rf_glx_SwapIntervalMESA(unsigned interval)
{
    RF_GLX_CALL(SwapIntervalMESA, NULL, X_GLXVendorPrivate);
    struct rf_winsys_context *context = rf_winsys_current();
    if ((int)interval < 0)
        return GLX_BAD_VALUE;
    if (!context || !context->draw)
        return GLX_BAD_CONTEXT;
    context->draw->swap_interval = RF_MIN(interval, RF_MAX_SWAP_INTERVAL);
    return Success;
}

int rf_glx_SwapIntervalSGI(int interval)
{
    return interval > 0 ? rf_glx_SwapIntervalMESA(interval) : GLX_BAD_VALUE;
}

int rf_glx_GetSwapIntervalMESA(void)
{
    RF_GLX_CALL(GetSwapIntervalMESA, NULL, X_GLXVendorPrivate);
    struct rf_winsys_context *context = rf_winsys_current();
    return context && context->draw ? context->draw->swap_interval : 0;
}
