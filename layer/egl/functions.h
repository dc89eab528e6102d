/* The EGL functions, each with the type that the EGL headers give its namesake. */
#pragma once

#include "call.h"

/* The loader has its own entry points for these. */
#define RF_EGL_CORE_FUNCTIONS(X)      \
    X(BindTexImage)                   \
    X(ChooseConfig)                   \
    X(ClientWaitSync)                 \
    X(CopyBuffers)                    \
    X(CreateContext)                  \
    X(CreateImage)                    \
    X(CreatePbufferFromClientBuffer)  \
    X(CreatePbufferSurface)           \
    X(CreatePixmapSurface)            \
    X(CreatePlatformPixmapSurface)    \
    X(CreatePlatformPixmapSurfaceEXT) \
    X(CreatePlatformWindowSurface)    \
    X(CreatePlatformWindowSurfaceEXT) \
    X(CreateSync)                     \
    X(CreateWindowSurface)            \
    X(DestroyContext)                 \
    X(DestroyImage)                   \
    X(DestroySurface)                 \
    X(DestroySync)                    \
    X(GetConfigAttrib)                \
    X(GetConfigs)                     \
    X(GetError)                       \
    X(GetSyncAttrib)                  \
    X(Initialize)                     \
    X(MakeCurrent)                    \
    X(QueryContext)                   \
    X(QueryDevicesEXT)                \
    X(QueryDisplayAttribEXT)          \
    X(QueryString)                    \
    X(QuerySurface)                   \
    X(ReleaseTexImage)                \
    X(ReleaseThread)                  \
    X(SurfaceAttrib)                  \
    X(SwapBuffers)                    \
    X(SwapInterval)                   \
    X(Terminate)                      \
    X(WaitClient)                     \
    X(WaitGL)                         \
    X(WaitNative)                     \
    X(WaitSync)

/* Programs call these directly. */
#define RF_EGL_EXTENSION_FUNCTIONS(X) \
    X(QueryDeviceAttribEXT)           \
    X(QueryDeviceStringEXT)

#define RF_EGL_DECLARE(name) __typeof__(egl##name) rf_egl_##name;
RF_EGL_CORE_FUNCTIONS(RF_EGL_DECLARE)
RF_EGL_EXTENSION_FUNCTIONS(RF_EGL_DECLARE)
RF_EGL_DECLARE(GetPlatformDisplay)
#undef RF_EGL_DECLARE
