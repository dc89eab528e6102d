/* wglUseFontBitmaps: GDI draws each glyph, which works for raster fonts as well as for outlines. */
#include "font.h"

#include <stdlib.h>

/* One bit a pixel, with the bottom row first. There is room around a glyph's cell for whatever
 * sticks out of it. */
struct canvas {
    HDC dc;
    HBITMAP bitmap;
    uint8_t *bits;
    int width;
    int height;
    POINT origin; /* of a glyph, from the bottom left */
};

HFONT rf_wgl_font_for_lists(struct rf_wgl_call *call, HDC dc)
{
    HFONT font = GetCurrentObject(dc, OBJ_FONT);
    GLint open_list = -1; /* as it stays with no context, and after glBegin */
    RF_GL(GetIntegerv)(GL_LIST_INDEX, &open_list);
    if (!font)
        rf_wgl_fail(call, ERROR_INVALID_HANDLE, "the DC is not valid");
    else if (!rf_winsys_current())
        rf_wgl_fail(call, ERROR_INVALID_HANDLE, "no context is current");
    else if (open_list)
        rf_wgl_fail(call, ERROR_INVALID_OPERATION, "a display list or a primitive is being built");
    return call->error ? NULL : font;
}

static bool open_canvas(struct canvas *canvas, HFONT font)
{
    TEXTMETRICW metrics;
    *canvas = (struct canvas){.dc = CreateCompatibleDC(NULL)};
    if (!SelectObject(canvas->dc, font) || !GetTextMetricsW(canvas->dc, &metrics))
        return false;
    const int margin = metrics.tmHeight;
    canvas->width = rf_align(metrics.tmMaxCharWidth + 2 * margin, 32);
    canvas->height = metrics.tmHeight + 2 * margin;
    canvas->origin = (POINT){margin, margin + metrics.tmDescent};
    const struct {
        BITMAPINFOHEADER header;
        RGBQUAD colors[2];
    } info = {
        .header = {.biSize = sizeof info.header,
                   .biWidth = canvas->width,
                   .biHeight = canvas->height,
                   .biPlanes = 1,
                   .biBitCount = 1},
        .colors[1] = {255, 255, 255, 0},
    };
    canvas->bitmap = CreateDIBSection(NULL, (const BITMAPINFO *)&info, DIB_RGB_COLORS,
                                      (void **)&canvas->bits, NULL, 0);
    SetTextColor(canvas->dc, RGB(255, 255, 255));
    SetBkMode(canvas->dc, TRANSPARENT);
    SetTextAlign(canvas->dc, TA_LEFT | TA_BASELINE);
    return canvas->bitmap && SelectObject(canvas->dc, canvas->bitmap);
}

/* Returns how far the glyph advances. */
static int paint(const struct canvas *canvas, DWORD code, bool is_wide)
{
    const int x = canvas->origin.x;
    const int y = canvas->height - canvas->origin.y;
    SIZE size = {0};
    memset(canvas->bits, 0, (size_t)canvas->width / 8 * canvas->height);
    if (is_wide) {
        const wchar_t text = code;
        TextOutW(canvas->dc, x, y, &text, 1);
        GetTextExtentPoint32W(canvas->dc, &text, 1, &size);
    } else {
        const char bytes[] = {code >> 8, code};
        const int length = code > 0xff ? 2 : 1;
        TextOutA(canvas->dc, x, y, &bytes[2 - length], length);
        GetTextExtentPoint32A(canvas->dc, &bytes[2 - length], length, &size);
    }
    GdiFlush();
    return size.cx;
}

static bool is_set(const struct canvas *canvas, int x, int y)
{
    return canvas->bits[((size_t)y * canvas->width + x) / 8] & 0x80 >> x % 8;
}

/* The rectangle's `top` is the lowest row. */
static RECT find_ink(const struct canvas *canvas)
{
    RECT ink = {0};
    for (int y = 0; y < canvas->height; y++) {
        for (int x = 0; x < canvas->width; x++) {
            if (is_set(canvas, x, y))
                UnionRect(&ink, &ink, &(RECT){x, y, x + 1, y + 1});
        }
    }
    return ink;
}

static bool make_list(const struct canvas *canvas, GLuint list, int advance)
{
    const RECT ink = find_ink(canvas);
    const int width = ink.right - ink.left;
    const int height = ink.bottom - ink.top;
    const size_t row_size = (width + 7) / 8;
    GLubyte *bits = calloc(height + 1, row_size + 1);
    if (!bits)
        return false;
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            if (is_set(canvas, ink.left + x, ink.top + y))
                bits[y * row_size + x / 8] |= 0x80 >> x % 8;
        }
    }
    const POINT origin = {canvas->origin.x - ink.left, canvas->origin.y - ink.top};
    RF_GL(NewList)(list, GL_COMPILE);
    RF_GL(Bitmap)(width, height, origin.x, origin.y, advance, 0, bits);
    RF_GL(EndList)();
    free(bits);
    return true;
}

static BOOL make_lists(struct rf_wgl_call *call, struct rf_wgl_glyphs glyphs)
{
    HFONT font = rf_wgl_font_for_lists(call, glyphs.dc);
    if (!font)
        return FALSE;
    struct canvas canvas;
    struct rf_unpack_state saved;
    bool done = open_canvas(&canvas, font);
    rf_replace_unpack_state(&saved);
    for (DWORD i = 0; done && i < glyphs.count; i++) {
        const int advance = paint(&canvas, glyphs.first + i, glyphs.is_wide);
        /* No list can have the name 0, but programs start there so that codes can be names. */
        done = glyphs.base + i == 0 || make_list(&canvas, glyphs.base + i, advance);
    }
    rf_restore_unpack_state(&saved);
    DeleteDC(canvas.dc);
    DeleteObject(canvas.bitmap);
    return done || rf_wgl_out_of_memory(call);
}

BOOL WINAPI rf_wgl_UseFontBitmapsA(HDC dc, DWORD first, DWORD count, DWORD base)
{
    RF_WGL_CALL(UseFontBitmapsA);
    return make_lists(&call, (struct rf_wgl_glyphs){dc, false, first, count, base});
}

BOOL WINAPI rf_wgl_UseFontBitmapsW(HDC dc, DWORD first, DWORD count, DWORD base)
{
    RF_WGL_CALL(UseFontBitmapsW);
    return make_lists(&call, (struct rf_wgl_glyphs){dc, true, first, count, base});
}
