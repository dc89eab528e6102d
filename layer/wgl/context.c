/* Making contexts, and making them current. */
#include "functions.h"

#include "target.h"

/* Programs from before WGL_ARB_extensions_string look for these in GL_EXTENSIONS. */
static const char gl_extensions[] = "GL_WIN_swap_hint WGL_EXT_swap_control ";

static _Thread_local struct {
    HDC draw;
    HDC read;
} current_dcs;

static struct rf_winsys_context *find_context(struct rf_wgl_call *call, HGLRC handle)
{
    struct rf_winsys_context *context = rf_winsys_context_find(handle);
    if (!context)
        rf_wgl_fail(call, ERROR_INVALID_HANDLE, "the context is not valid");
    return context;
}

static HGLRC create_context(struct rf_wgl_call *call, HDC dc, struct rf_winsys_context *share)
{
    const struct rf_config *config = rf_wgl_dc_format(call, dc);
    if (call->error)
        return NULL;
    rf_wgl_forget_dead_targets();
    struct rf_winsys_context *context = rf_winsys_context_create(RF_WIN32_DISPLAY, config, share);
    if (context && rf_context_list_extensions(context->gl, gl_extensions))
        return (HGLRC)context;
    if (context)
        rf_winsys_context_destroy(context);
    rf_wgl_out_of_memory(call);
    return NULL;
}

HGLRC WINAPI rf_wgl_CreateContext(HDC dc)
{
    RF_WGL_CALL(CreateContext);
    return create_context(&call, dc, NULL);
}

static void check_version(struct rf_wgl_call *call, int major, int minor, int flags, int profile)
{
    const enum rf_version_verdict verdict =
        rf_judge_version(major, minor, flags & WGL_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB);
    if (flags & ~(WGL_CONTEXT_DEBUG_BIT_ARB | WGL_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB))
        rf_wgl_fail(call, ERROR_INVALID_PARAMETER, "the flags %#x are not valid", flags);
    else if (profile != WGL_CONTEXT_CORE_PROFILE_BIT_ARB &&
             profile != WGL_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB)
        rf_wgl_fail(call, ERROR_INVALID_PROFILE_ARB, "the profile %#x is not valid", profile);
    else if (verdict == RF_VERSION_UNDEFINED)
        rf_wgl_fail(call, ERROR_INVALID_VERSION_ARB, "there is no such version of OpenGL");
    else if (verdict == RF_VERSION_TOO_NEW)
        rf_wgl_fail(call, ERROR_INVALID_VERSION_ARB, "the version is above 2.1");
}

HGLRC WINAPI rf_wgl_CreateContextAttribsARB(HDC dc, HGLRC share, const int *attributes)
{
    RF_WGL_CALL(CreateContextAttribsARB);
    int major = 1;
    int minor = 0;
    int flags = 0;
    int profile = WGL_CONTEXT_CORE_PROFILE_BIT_ARB;
    for (const int *pair = attributes; pair && pair[0]; pair += 2) {
        if (pair[0] == WGL_CONTEXT_MAJOR_VERSION_ARB)
            major = pair[1];
        else if (pair[0] == WGL_CONTEXT_MINOR_VERSION_ARB)
            minor = pair[1];
        else if (pair[0] == WGL_CONTEXT_FLAGS_ARB)
            flags = pair[1];
        else if (pair[0] == WGL_CONTEXT_PROFILE_MASK_ARB)
            profile = pair[1];
        else if (pair[0] != WGL_CONTEXT_LAYER_PLANE_ARB || pair[1] != 0)
            rf_wgl_fail(&call, ERROR_INVALID_PARAMETER, "attribute %#x cannot be %d", pair[0],
                        pair[1]);
    }
    check_version(&call, major, minor, flags, profile);
    struct rf_winsys_context *partner = rf_winsys_context_find(share);
    if (share && !partner)
        rf_wgl_fail(&call, ERROR_INVALID_OPERATION, "the context to share with is not valid");
    return create_context(&call, dc, partner);
}

static void release_current(void)
{
    rf_winsys_make_current(NULL, NULL, NULL, NULL);
    current_dcs.draw = current_dcs.read = NULL;
}

static bool is_free(struct rf_wgl_call *call, const struct rf_winsys_context *context)
{
    return !rf_winsys_context_is_busy(context) ||
           rf_wgl_fail(call, ERROR_BUSY, "the context is current in another thread");
}

BOOL WINAPI rf_wgl_DeleteContext(HGLRC handle)
{
    RF_WGL_CALL(DeleteContext);
    struct rf_winsys_context *context = find_context(&call, handle);
    if (!context || !is_free(&call, context))
        return FALSE;
    if (context == rf_winsys_current())
        release_current();
    rf_winsys_context_destroy(context);
    rf_wgl_forget_dead_targets();
    return TRUE;
}

/* The specification wants the context and the DCs to have one pixel format. Any will do here, since
 * programs draw to all their pbuffers with the window's context. As on Windows, a failure leaves no
 * context current. */
static BOOL make_current(struct rf_wgl_call *call, HDC draw_dc, HDC read_dc, HGLRC handle)
{
    struct rf_winsys_context *context = handle ? find_context(call, handle) : NULL;
    const bool is_usable = context && is_free(call, context);
    struct rf_surface *draw = is_usable ? rf_surface_ref(rf_wgl_dc_surface(call, draw_dc)) : NULL;
    struct rf_surface *read = draw && read_dc != draw_dc ? rf_wgl_dc_surface(call, read_dc) : draw;
    if (read) {
        rf_winsys_make_current(RF_WIN32_DISPLAY, context, draw, read);
        current_dcs.draw = draw_dc;
        current_dcs.read = read_dc;
    } else {
        release_current();
    }
    rf_surface_unref(draw);
    return !call->error;
}

BOOL WINAPI rf_wgl_MakeCurrent(HDC dc, HGLRC context)
{
    RF_WGL_CALL(MakeCurrent);
    return make_current(&call, dc, dc, context);
}

BOOL WINAPI rf_wgl_MakeContextCurrentARB(HDC draw, HDC read, HGLRC context)
{
    RF_WGL_CALL(MakeContextCurrentARB);
    return make_current(&call, draw, read, context);
}

HGLRC WINAPI rf_wgl_GetCurrentContext(void)
{
    return (HGLRC)rf_winsys_current();
}

HDC WINAPI rf_wgl_GetCurrentDC(void)
{
    return current_dcs.draw;
}

HDC WINAPI rf_wgl_GetCurrentReadDCARB(void)
{
    return current_dcs.read;
}

BOOL WINAPI rf_wgl_ShareLists(HGLRC first_handle, HGLRC second_handle)
{
    RF_WGL_CALL(ShareLists);
    struct rf_winsys_context *first = find_context(&call, first_handle);
    struct rf_winsys_context *second = find_context(&call, second_handle);
    if (!first || !second)
        return FALSE;
    switch (rf_winsys_context_share(first, second)) {
    case RF_SHARE_DONE:
        return TRUE;
    case RF_SHARE_CONFLICT:
        return rf_wgl_fail(&call, ERROR_INVALID_OPERATION, "both contexts use the same name");
    default:
        return rf_wgl_out_of_memory(&call);
    }
}

BOOL WINAPI rf_wgl_CopyContext(HGLRC source, HGLRC destination, UINT mask)
{
    RF_WGL_CALL(CopyContext);
    struct rf_winsys_context *from = find_context(&call, source);
    struct rf_winsys_context *to = find_context(&call, destination);
    if (!from || !to)
        return FALSE;
    if (to->current_display)
        return rf_wgl_fail(&call, ERROR_BUSY, "the destination is current");
    if (from == rf_winsys_current())
        rf_context_flush(false);
    rf_context_copy(to->gl, from->gl, mask);
    return TRUE;
}
