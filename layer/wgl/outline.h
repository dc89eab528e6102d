/* The outline of a glyph, as closed loops of straight lines. Lengths are in ems. */
#pragma once

#include "base/array.h"
#include "call.h"

struct rf_wgl_point {
    double x;
    double y;
    double z; /* always 0: GLU wants three numbers */
};

/* A loop has at least three points, and none is equal to the next. */
struct rf_wgl_loop {
    size_t first;
    size_t count;
};

struct rf_wgl_outline {
    RF_ARRAY(struct rf_wgl_point) points;
    RF_ARRAY(struct rf_wgl_loop) loops;
    GLYPHMETRICSFLOAT metrics;
};

/* A font at the size at which it was designed, so that no point is rounded. */
struct rf_wgl_outline_font {
    HDC dc;
    HFONT font;
    double em;
};

/* Returns false if the font has no outlines. Close it in either case. */
bool rf_wgl_open_outline_font(struct rf_wgl_outline_font *outline_font, HFONT font);
void rf_wgl_close_outline_font(struct rf_wgl_outline_font *font);

/* The lines stay within `deviation` of the curves, or within one unit of the design if that is
 * more. Returns false when out of memory. Free the outline in either case. */
bool rf_wgl_read_outline(const struct rf_wgl_outline_font *font, DWORD code, bool is_wide,
                         double deviation, struct rf_wgl_outline *outline);
void rf_wgl_free_outline(struct rf_wgl_outline *outline);
