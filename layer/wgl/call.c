#include "call.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/log.h"

struct rf_wgl_call rf_wgl_begin(const char *name, bool is_locked)
{
    const struct rf_wgl_call call = {name, is_locked, .earlier_error = GetLastError()};
    if (is_locked)
        rf_lock();
    return call;
}

void rf_wgl_end(struct rf_wgl_call *call)
{
    if (call->is_locked)
        rf_unlock();
    SetLastError(call->error ? call->error : call->earlier_error);
}

BOOL rf_wgl_fail(struct rf_wgl_call *call, DWORD error, const char *format, ...)
{
    if (call->error)
        return FALSE;
    call->error = error;
    char reason[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reason, sizeof reason, format, arguments);
    va_end(arguments);
    rf_log(RF_LOG_INFO, "%s: error %lu: %s", call->name, error, reason);
    return FALSE;
}

BOOL rf_wgl_out_of_memory(struct rf_wgl_call *call)
{
    return rf_wgl_fail(call, ERROR_NO_SYSTEM_RESOURCES, "out of memory");
}
