/* What the WGL front end shares with the Windows side of native.h. */
#pragma once

#include <windows.h>

#include "winsys/native.h"

/* Windows has one display, which has one screen and one visual. */
#define RF_WIN32_DISPLAY ((void *)1)

static inline struct rf_native_window rf_win32_window(HWND window)
{
    return (struct rf_native_window){RF_WIN32_DISPLAY, (uintptr_t)window};
}

/* A pixmap is whichever bitmap is selected into a memory DC. */
static inline struct rf_native_window rf_win32_bitmap(HDC dc)
{
    return (struct rf_native_window){dc, 0};
}
