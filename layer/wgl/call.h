/* What every WGL function starts and ends with. */
#pragma once

#include "winsys/win32.h" /* first: GL's headers look for windows.h */

#include "base/macros.h"
#include "winsys/context.h"

#include <GL/wglext.h> /* needs gl.h */

struct rf_wgl_call {
    const char *name;
    bool is_locked;
    DWORD error; /* the first, or 0 */
    DWORD earlier_error;
};

/* Declares `call`, and holds the driver lock until the function returns. The thread's last error
 * then becomes the call's. A call that succeeds leaves it as it was, because programs look at it
 * without looking at the result. */
#define RF_WGL_CALL(name) RF_WGL_DECLARE_CALL(name, true)

/* The same without the lock, for the questions about pixel formats. A Vulkan driver asks GDI those
 * about the windows that it presents to, perhaps from a thread for which the lock's holder is
 * waiting, and GDI passes them on to this DLL. */
#define RF_WGL_UNLOCKED_CALL(name) RF_WGL_DECLARE_CALL(name, false)

#define RF_WGL_DECLARE_CALL(name, is_locked)                               \
    __attribute__((cleanup(rf_wgl_end), unused)) struct rf_wgl_call call = \
        rf_wgl_begin("wgl" #name, is_locked)

struct rf_wgl_call rf_wgl_begin(const char *name, bool is_locked);
void rf_wgl_end(struct rf_wgl_call *call);

/* Logs the reason and records the error, unless the call has failed already. Returns FALSE. */
BOOL rf_wgl_fail(struct rf_wgl_call *call, DWORD error, const char *format, ...) RF_PRINTF(3, 4);
BOOL rf_wgl_out_of_memory(struct rf_wgl_call *call);
