#include "functions.h"

#include "base/log.h"
#include "winsys/choose.h"

static _Thread_local EGLint last_error = EGL_SUCCESS;

struct rf_egl_call rf_egl_enter(const char *name)
{
    rf_lock();
    return (struct rf_egl_call){.name = name, .error = EGL_SUCCESS};
}

void rf_egl_leave(struct rf_egl_call *call)
{
    last_error = call->error;
    rf_unlock();
}

void rf_egl_use_display(struct rf_egl_call *call, EGLDisplay handle)
{
    struct rf_egl_display *display = rf_egl_display(call, handle);
    if (display && display->configs)
        call->display = display;
    else
        rf_egl_fail(call, EGL_NOT_INITIALIZED, "the display is not initialized");
}

EGLBoolean rf_egl_fail(struct rf_egl_call *call, EGLint error, const char *reason)
{
    if (rf_egl_succeeded(call)) {
        rf_log(RF_LOG_INFO, "%s: %s", call->name, reason);
        call->error = error;
    }
    return EGL_FALSE;
}

EGLBoolean rf_egl_answer(struct rf_egl_call *call, const int (*pairs)[2], size_t count,
                         EGLint attribute, EGLint *value)
{
    if (!value)
        return rf_egl_fail(call, EGL_BAD_PARAMETER, "there is nowhere to put the value");
    return rf_look_up_attribute(pairs, count, attribute, value) ||
           rf_egl_fail(call, EGL_BAD_ATTRIBUTE, "the attribute is not valid");
}

EGLint rf_egl_GetError(void)
{
    EGLint error = last_error;
    last_error = EGL_SUCCESS;
    return error;
}
