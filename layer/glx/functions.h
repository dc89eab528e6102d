/* The GLX functions, each with the type that the GLX headers give its namesake. */
#pragma once

#define GLX_GLXEXT_PROTOTYPES
#include "call.h"

/* The loader has its own entry points for these, and keeps track of the objects that they make. */
#define RF_GLX_CORE_FUNCTIONS(X) \
    X(ChooseFBConfig)            \
    X(ChooseVisual)              \
    X(CopyContext)               \
    X(CreateContext)             \
    X(CreateContextAttribsARB)   \
    X(CreateGLXPixmap)           \
    X(CreateNewContext)          \
    X(CreatePbuffer)             \
    X(CreatePixmap)              \
    X(CreateWindow)              \
    X(DestroyContext)            \
    X(DestroyGLXPixmap)          \
    X(DestroyPbuffer)            \
    X(DestroyPixmap)             \
    X(DestroyWindow)             \
    X(GetClientString)           \
    X(GetConfig)                 \
    X(GetFBConfigAttrib)         \
    X(GetFBConfigs)              \
    X(GetSelectedEvent)          \
    X(GetVisualFromFBConfig)     \
    X(IsDirect)                  \
    X(MakeContextCurrent)        \
    X(MakeCurrent)               \
    X(QueryContext)              \
    X(QueryDrawable)             \
    X(QueryExtensionsString)     \
    X(QueryServerString)         \
    X(SelectEvent)               \
    X(SwapBuffers)               \
    X(UseXFont)                  \
    X(WaitGL)                    \
    X(WaitX)

/* Programs call these directly. */
#define RF_GLX_EXTENSION_FUNCTIONS(X) \
    X(AllocateMemoryNV)               \
    X(ChooseFBConfigSGIX)             \
    X(CreateContextWithConfigSGIX)    \
    X(CreateGLXPbufferSGIX)           \
    X(CreateGLXPixmapWithConfigSGIX)  \
    X(DestroyGLXPbufferSGIX)          \
    X(FreeMemoryNV)                   \
    X(GetCurrentReadDrawableSGI)      \
    X(GetFBConfigFromVisualSGIX)      \
    X(GetSwapIntervalMESA)            \
    X(MakeCurrentReadSGI)             \
    X(SwapIntervalEXT)                \
    X(SwapIntervalMESA)               \
    X(SwapIntervalSGI)

/* Older names for core functions. */
#define RF_GLX_ALIASES(X)                               \
    X(GetFBConfigAttribSGIX, GetFBConfigAttrib)         \
    X(GetSelectedEventSGIX, GetSelectedEvent)           \
    X(GetVisualFromFBConfigSGIX, GetVisualFromFBConfig) \
    X(QueryGLXPbufferSGIX, QueryDrawable)               \
    X(SelectEventSGIX, SelectEvent)

#define RF_GLX_DECLARE(name) __typeof__(glX##name) rf_glx_##name;
RF_GLX_CORE_FUNCTIONS(RF_GLX_DECLARE)
RF_GLX_EXTENSION_FUNCTIONS(RF_GLX_DECLARE)
#undef RF_GLX_DECLARE
