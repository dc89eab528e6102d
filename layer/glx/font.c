/* glXUseXFont: the server draws each glyph, and GL's own commands make a display list of it. */
#include "functions.h"

#include <stdlib.h>

#include "winsys/font.h"

/* Somewhere to draw the largest glyph. */
struct canvas {
    Display *xlib;
    Pixmap pixmap;
    GC gc;
};

/* NULL if the font does not define the glyph. */
static const XCharStruct *find_glyph(const XFontStruct *font, unsigned code)
{
    unsigned row = font->max_byte1 ? code >> 8 : 0;
    unsigned column = font->max_byte1 ? code & 0xff : code;
    if (row < font->min_byte1 || row > font->max_byte1 || column < font->min_char_or_byte2 ||
        column > font->max_char_or_byte2)
        return NULL;
    if (!font->per_char)
        return &font->max_bounds;
    unsigned columns = font->max_char_or_byte2 - font->min_char_or_byte2 + 1;
    const XCharStruct *glyph =
        &font->per_char[(row - font->min_byte1) * columns + column - font->min_char_or_byte2];
    bool defined =
        glyph->width || glyph->lbearing || glyph->rbearing || glyph->ascent || glyph->descent;
    return defined ? glyph : NULL;
}

/* The glyph's bits with the bottom row first, for the caller to free; or NULL. */
static GLubyte *rasterize(const struct canvas *canvas, const XCharStruct *glyph, unsigned code,
                          int width, int height)
{
    XChar2b character = {.byte1 = code >> 8, .byte2 = code & 0xff};
    XSetForeground(canvas->xlib, canvas->gc, 0);
    XFillRectangle(canvas->xlib, canvas->pixmap, canvas->gc, 0, 0, width, height);
    XSetForeground(canvas->xlib, canvas->gc, 1);
    XDrawString16(canvas->xlib, canvas->pixmap, canvas->gc, -glyph->lbearing, glyph->ascent,
                  &character, 1);
    XImage *image = XGetImage(canvas->xlib, canvas->pixmap, 0, 0, width, height, 1, XYPixmap);
    if (!image)
        return NULL;

    size_t row_size = (width + 7) / 8;
    GLubyte *bits = calloc(height, row_size);
    for (int y = 0; bits && y < height; y++) {
        for (int x = 0; x < width; x++) {
            if (XGetPixel(image, x, height - 1 - y))
                bits[y * row_size + x / 8] |= 0x80 >> x % 8;
        }
    }
    XDestroyImage(image);
    return bits;
}

static void draw_glyph(const struct canvas *canvas, const XCharStruct *glyph, unsigned code)
{
    int width = glyph->rbearing - glyph->lbearing;
    int height = glyph->ascent + glyph->descent;
    GLubyte *bits = width > 0 && height > 0 ? rasterize(canvas, glyph, code, width, height) : NULL;
    if (!bits)
        width = height = 0;
    RF_GL(Bitmap)(width, height, -glyph->lbearing, glyph->descent, glyph->width, 0, bits);
    free(bits);
}

static void make_lists(Display *xlib, const XFontStruct *font, int first, int count, int base)
{
    int width = font->max_bounds.rbearing - font->min_bounds.lbearing;
    int height = font->max_bounds.ascent + font->max_bounds.descent;
    struct canvas canvas = {
        .xlib = xlib,
        .pixmap =
            XCreatePixmap(xlib, DefaultRootWindow(xlib), RF_MAX(width, 1), RF_MAX(height, 1), 1),
    };
    canvas.gc = XCreateGC(xlib, canvas.pixmap, GCFont, &(XGCValues){.font = font->fid});

    struct rf_unpack_state saved;
    rf_replace_unpack_state(&saved);
    for (int i = 0; canvas.gc && i < count; i++) {
        unsigned code = (unsigned)first + i;
        const XCharStruct *glyph = find_glyph(font, code);
        RF_GL(NewList)((GLuint)base + i, GL_COMPILE);
        if (glyph)
            draw_glyph(&canvas, glyph, code);
        RF_GL(EndList)();
    }
    rf_restore_unpack_state(&saved);
    if (canvas.gc)
        XFreeGC(xlib, canvas.gc);
    XFreePixmap(xlib, canvas.pixmap);
}

/* NULL if there is no context, or its display has been closed. */
static Display *current_display(void)
{
    RF_GLX_CALL(UseXFont, NULL, X_GLXUseXFont);
    const struct rf_winsys_context *context = rf_winsys_current();
    const struct rf_glx_display *display = context ? rf_glx_displays() : NULL;
    while (display && display != context->current_display)
        display = display->next;
    return display ? display->xlib : NULL;
}

static void fail(Display *xlib, int error, Font font, const char *reason)
{
    RF_GLX_CALL(UseXFont, xlib, X_GLXUseXFont);
    rf_glx_fail(&call, error, font, reason);
}

void rf_glx_UseXFont(Font id, int first, int count, int base)
{
    Display *xlib = current_display();
    if (!xlib)
        return;
    GLint open_list = 0;
    RF_GL(GetIntegerv)(GL_LIST_INDEX, &open_list);
    if (open_list) {
        fail(xlib, RF_GLX_ERROR(GLXBadContextState), id, "a display list is being built");
        return;
    }
    XFontStruct *font = XQueryFont(xlib, id);
    if (!font) {
        fail(xlib, BadFont, id, "the font is not valid");
        return;
    }
    make_lists(xlib, font, first, count, base);
    XFreeFontInfo(NULL, font, 1);
}
