/* Fence syncs. A fence is a point on the device's one timeline. */
#include "functions.h"

#include <stdlib.h>

#include "base/clock.h"

enum {
    POLL_NANOSECONDS = 100 * 1000
};

static const uint64_t *find_serial(struct rf_egl_call *call, EGLSync handle)
{
    if (call->display && rf_map_get(&call->display->syncs, &handle, sizeof handle))
        return handle;
    rf_egl_fail(call, EGL_BAD_PARAMETER, "the sync is not valid");
    return NULL;
}

static void check_current(struct rf_egl_call *call)
{
    if (!rf_winsys_current() || rf_winsys_current()->current_display != call->display)
        rf_egl_fail(call, EGL_BAD_MATCH, "no context of this display is current");
}

EGLSync rf_egl_CreateSync(EGLDisplay display, EGLenum type, const EGLAttrib *attributes)
{
    RF_EGL_CALL(CreateSync, display);
    if (type != EGL_SYNC_FENCE)
        rf_egl_fail(&call, EGL_BAD_PARAMETER, "the type is not EGL_SYNC_FENCE");
    else if (attributes && attributes[0] != EGL_NONE)
        rf_egl_fail(&call, EGL_BAD_ATTRIBUTE, "fences take no attributes");
    check_current(&call);
    if (!rf_egl_succeeded(&call))
        return EGL_NO_SYNC;

    uint64_t *serial = malloc(sizeof *serial);
    if (!serial || !rf_map_put(&call.display->syncs, &serial, sizeof serial, serial)) {
        free(serial);
        rf_egl_fail(&call, EGL_BAD_ALLOC, "out of memory");
        return EGL_NO_SYNC;
    }
    rf_context_flush_vertices();
    *serial = rf_gpu_serial(rf_gpu_open());
    return serial;
}

EGLBoolean rf_egl_DestroySync(EGLDisplay display, EGLSync handle)
{
    RF_EGL_CALL(DestroySync, display);
    if (find_serial(&call, handle))
        free(rf_map_remove(&call.display->syncs, &handle, sizeof handle));
    return rf_egl_succeeded(&call);
}

/* Polls, so that other threads can have the driver lock meanwhile. */
EGLint rf_egl_ClientWaitSync(EGLDisplay display, EGLSync handle, EGLint flags, EGLTime timeout)
{
    (void)flags; /* asking whether a serial is reached flushes */
    RF_EGL_CALL(ClientWaitSync, display);
    const uint64_t *found = find_serial(&call, handle);
    if (!found)
        return EGL_FALSE;
    uint64_t serial = *found;
    for (uint64_t start = rf_clock(); !rf_gpu_reached(rf_gpu_open(), serial);) {
        if (rf_clock() - start >= timeout)
            return EGL_TIMEOUT_EXPIRED;
        rf_unlock();
        rf_sleep(POLL_NANOSECONDS);
        rf_lock();
    }
    return EGL_CONDITION_SATISFIED;
}

/* All contexts share one queue, so later commands come after the fence anyway. */
EGLBoolean rf_egl_WaitSync(EGLDisplay display, EGLSync handle, EGLint flags)
{
    RF_EGL_CALL(WaitSync, display);
    if (find_serial(&call, handle) && flags)
        rf_egl_fail(&call, EGL_BAD_PARAMETER, "the flags are not 0");
    check_current(&call);
    return rf_egl_succeeded(&call);
}

EGLBoolean rf_egl_GetSyncAttrib(EGLDisplay display, EGLSync handle, EGLint attribute,
                                EGLAttrib *value)
{
    RF_EGL_CALL(GetSyncAttrib, display);
    const uint64_t *serial = find_serial(&call, handle);
    if (!serial || !value)
        return rf_egl_fail(&call, EGL_BAD_PARAMETER, "there is nowhere to put the value");
    const int values[][2] = {
        {EGL_SYNC_TYPE, EGL_SYNC_FENCE},
        {EGL_SYNC_CONDITION, EGL_SYNC_PRIOR_COMMANDS_COMPLETE},
        {EGL_SYNC_STATUS, rf_gpu_reached(rf_gpu_open(), *serial) ? EGL_SIGNALED : EGL_UNSIGNALED},
    };
    EGLint answer = 0;
    if (rf_egl_answer(&call, values, RF_COUNT(values), attribute, &answer))
        *value = answer;
    return rf_egl_succeeded(&call);
}
