/* Showing frames. */
#include "functions.h"

#include "target.h"

static BOOL swap(struct rf_wgl_call *call, HDC dc)
{
    /* Programs release the DC that they have made current, and go on using its handle. It may be
     * another window's by now, and then it means that window. */
    const struct rf_winsys_context *context = rf_winsys_current();
    const bool is_released = context && dc == rf_wgl_GetCurrentDC() && !WindowFromDC(dc);
    struct rf_surface *surface = is_released ? context->draw : rf_wgl_dc_surface(call, dc);
    if (!surface)
        return FALSE;
    return rf_surface_swap(surface) ||
           rf_wgl_fail(call, ERROR_INVALID_WINDOW_HANDLE, "the window has been destroyed");
}

BOOL WINAPI rf_wgl_SwapBuffers(HDC dc)
{
    RF_WGL_CALL(SwapBuffers);
    return swap(&call, dc);
}

/* Returns a bit for each swap that succeeded. */
DWORD WINAPI rf_wgl_SwapMultipleBuffers(UINT count, const WGLSWAP *swaps)
{
    RF_WGL_CALL(SwapMultipleBuffers);
    if (count > WGL_SWAPMULTIPLE_MAX || (count && !swaps))
        return rf_wgl_fail(&call, ERROR_INVALID_PARAMETER, "the list is NULL or too long");
    DWORD done = 0;
    for (UINT i = 0; i < count; i++)
        done |= swap(&call, swaps[i].hdc) ? RF_BIT(i) : 0;
    return done;
}

BOOL WINAPI rf_wgl_SwapIntervalEXT(int interval)
{
    RF_WGL_CALL(SwapIntervalEXT);
    const struct rf_winsys_context *context = rf_winsys_current();
    if (interval < 0)
        return rf_wgl_fail(&call, ERROR_INVALID_DATA, "the interval is negative");
    if (!context)
        return rf_wgl_fail(&call, ERROR_DC_NOT_FOUND, "no context is current");
    context->draw->swap_interval = RF_MIN(interval, RF_MAX_SWAP_INTERVAL);
    return TRUE;
}

int WINAPI rf_wgl_GetSwapIntervalEXT(void)
{
    RF_WGL_CALL(GetSwapIntervalEXT);
    const struct rf_winsys_context *context = rf_winsys_current();
    return context ? context->draw->swap_interval
                   : rf_wgl_fail(&call, ERROR_DC_NOT_FOUND, "no context is current");
}

/* The rectangles only say what need not be swapped, and the whole window always is. */
void WINAPI rf_wgl_AddSwapHintRectWIN(GLint x, GLint y, GLsizei width, GLsizei height)
{
    (void)x;
    (void)y;
    (void)width;
    (void)height;
}
