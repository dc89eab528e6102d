/* EGL_EXT_device_base. */
#include "functions.h"

EGLDeviceEXT rf_egl_device(void)
{
    static char device;
    return &device;
}

EGLBoolean rf_egl_QueryDevicesEXT(EGLint capacity, EGLDeviceEXT *devices, EGLint *count)
{
    RF_EGL_BARE_CALL(QueryDevicesEXT);
    if (!count || (devices && capacity < 1))
        return rf_egl_fail(&call, EGL_BAD_PARAMETER, "there is no room for the answer");
    *count = rf_winsys_gpu() != NULL;
    if (devices && *count)
        devices[0] = rf_egl_device();
    return EGL_TRUE;
}

EGLBoolean rf_egl_QueryDisplayAttribEXT(EGLDisplay display, EGLint attribute, EGLAttrib *value)
{
    RF_EGL_CALL(QueryDisplayAttribEXT, display);
    if (!call.display || attribute != EGL_DEVICE_EXT || !value)
        return rf_egl_fail(&call, EGL_BAD_ATTRIBUTE, "the attribute is not valid");
    *value = (EGLAttrib)rf_egl_device();
    return EGL_TRUE;
}

/* The loader has not seen this call, and must be told whom to ask for the error. */
static void check_device(struct rf_egl_call *call, EGLDeviceEXT device)
{
    rf_egl_loader->threadInit();
    rf_egl_loader->setLastVendor(rf_egl_vendor);
    if (device != rf_egl_device())
        rf_egl_fail(call, EGL_BAD_DEVICE_EXT, "the device is not valid");
}

EGLBoolean rf_egl_QueryDeviceAttribEXT(EGLDeviceEXT device, EGLint attribute, EGLAttrib *value)
{
    (void)attribute;
    (void)value;
    RF_EGL_BARE_CALL(QueryDeviceAttribEXT);
    check_device(&call, device);
    return rf_egl_fail(&call, EGL_BAD_ATTRIBUTE, "devices have no attributes");
}

const char *rf_egl_QueryDeviceStringEXT(EGLDeviceEXT device, EGLint name)
{
    RF_EGL_BARE_CALL(QueryDeviceStringEXT);
    check_device(&call, device);
    if (name != EGL_EXTENSIONS)
        rf_egl_fail(&call, EGL_BAD_PARAMETER, "the name is not valid");
    return rf_egl_succeeded(&call) ? "" : NULL;
}
