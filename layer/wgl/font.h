/* What wglUseFontBitmaps and wglUseFontOutlines share. */
#pragma once

#include "call.h"
#include "winsys/font.h"

/* The arguments of either function. */
struct rf_wgl_glyphs {
    HDC dc;
    bool is_wide; /* whether the codes are UTF-16, or of the font's code page */
    DWORD first;
    DWORD count;
    DWORD base;
};

/* The font that is selected into the DC. NULL, failing the call, if it has none, or if this thread
 * cannot start a display list now. */
HFONT rf_wgl_font_for_lists(struct rf_wgl_call *call, HDC dc);
