/* wglUseFontOutlines. A glyph's face lies at z = 0, and its back at minus the extrusion. Polygons
 * are anticlockwise from outside, and have unit normals. */
#include "font.h"

#include <math.h>
#include <stdlib.h>

#include "triangulate.h"

/* Walls that meet at less than 30 degrees are shaded as one curve. This is the cosine. */
#define SMOOTH_JOIN 0.866

struct style {
    float deviation;
    float extrusion;
    int format;
};

/* Counts round the loop, in either direction. */
static struct rf_wgl_point point_of(const struct rf_wgl_outline *outline, struct rf_wgl_loop loop,
                                    ptrdiff_t index)
{
    return outline->points.items[loop.first + (index + 2 * loop.count) % loop.count];
}

static void vertex(struct rf_wgl_point point, float z)
{
    RF_GL(Vertex3f)(point.x, point.y, z);
}

static void draw_loop(const struct rf_wgl_outline *outline, struct rf_wgl_loop loop, float z)
{
    RF_GL(Begin)(GL_LINE_LOOP);
    for (size_t i = 0; i < loop.count; i++)
        vertex(point_of(outline, loop, i), z);
    RF_GL(End)();
}

static void draw_lines(const struct rf_wgl_outline *outline, float extrusion)
{
    for (size_t i = 0; i < outline->loops.count; i++) {
        const struct rf_wgl_loop loop = outline->loops.items[i];
        draw_loop(outline, loop, 0);
        if (!extrusion)
            continue;
        draw_loop(outline, loop, -extrusion);
        RF_GL(Begin)(GL_LINES);
        for (size_t j = 0; j < loop.count; j++) {
            vertex(point_of(outline, loop, j), 0);
            vertex(point_of(outline, loop, j), -extrusion);
        }
        RF_GL(End)();
    }
}

/* 1 if the ink is on the left of the loops, as in PostScript fonts; -1 if on the right. */
static int direction_of(const struct rf_wgl_outline *outline)
{
    double area = 0;
    for (size_t i = 0; i < outline->loops.count; i++) {
        const struct rf_wgl_loop loop = outline->loops.items[i];
        for (size_t j = 0; j < loop.count; j++) {
            const struct rf_wgl_point from = point_of(outline, loop, j);
            const struct rf_wgl_point to = point_of(outline, loop, j + 1);
            area += from.x * to.y - to.x * from.y;
        }
    }
    return area > 0 ? 1 : -1;
}

static struct rf_wgl_point unit(double x, double y)
{
    const double length = hypot(x, y);
    return (struct rf_wgl_point){x / length, y / length, 0};
}

static void set_normal(struct rf_wgl_point own, struct rf_wgl_point neighbour)
{
    if (own.x * neighbour.x + own.y * neighbour.y > SMOOTH_JOIN)
        own = unit(own.x + neighbour.x, own.y + neighbour.y);
    RF_GL(Normal3f)(own.x, own.y, 0);
}

/* The wall between the middle two of four points, which have the ink on their left. */
static void draw_wall(const struct rf_wgl_point points[4], float extrusion)
{
    struct rf_wgl_point normals[3];
    for (int i = 0; i < 3; i++)
        normals[i] = unit(points[i + 1].y - points[i].y, points[i].x - points[i + 1].x);
    set_normal(normals[1], normals[0]);
    vertex(points[1], 0);
    vertex(points[1], -extrusion);
    set_normal(normals[1], normals[2]);
    vertex(points[2], -extrusion);
    vertex(points[2], 0);
}

static void draw_walls(const struct rf_wgl_outline *outline, float extrusion)
{
    const int direction = direction_of(outline);
    RF_GL(Begin)(GL_QUADS);
    for (size_t i = 0; i < outline->loops.count; i++) {
        const struct rf_wgl_loop loop = outline->loops.items[i];
        for (ptrdiff_t start = 0; start < (ptrdiff_t)loop.count; start++) {
            struct rf_wgl_point points[4];
            for (int j = 0; j < 4; j++)
                points[j] = point_of(outline, loop, direction * (start + j));
            draw_wall(points, extrusion);
        }
    }
    RF_GL(End)();
}

static void draw_polygons(const struct rf_wgl_outline *outline, const rf_wgl_corners *corners,
                          float extrusion)
{
    if (extrusion)
        draw_walls(outline, extrusion);
    RF_GL(Begin)(GL_TRIANGLES);
    RF_GL(Normal3f)(0, 0, -1);
    for (size_t i = corners->count; extrusion && i > 0; i--)
        vertex(corners->items[i - 1], -extrusion);
    RF_GL(Normal3f)(0, 0, 1);
    for (size_t i = 0; i < corners->count; i++)
        vertex(corners->items[i], 0);
    RF_GL(End)();
}

static void make_list(struct rf_wgl_call *call, const struct rf_wgl_outline *outline,
                      struct style style, GLuint list)
{
    rf_wgl_corners corners = {0};
    if (style.format == WGL_FONT_LINES || rf_wgl_triangulate(call, outline, &corners)) {
        RF_GL(NewList)(list, GL_COMPILE);
        if (style.format == WGL_FONT_LINES)
            draw_lines(outline, style.extrusion);
        else if (corners.count)
            draw_polygons(outline, &corners, style.extrusion);
        RF_GL(Translatef)(outline->metrics.gmfCellIncX, outline->metrics.gmfCellIncY, 0);
        RF_GL(EndList)();
    }
    free(corners.items);
}

static BOOL make_lists(struct rf_wgl_call *call, struct rf_wgl_glyphs glyphs, struct style style,
                       GLYPHMETRICSFLOAT *metrics)
{
    if (!(style.deviation >= 0 && style.extrusion >= 0) ||
        (style.format != WGL_FONT_LINES && style.format != WGL_FONT_POLYGONS))
        return rf_wgl_fail(call, ERROR_INVALID_PARAMETER, "a length or the format is not valid");
    HFONT selected = rf_wgl_font_for_lists(call, glyphs.dc);
    if (!selected)
        return FALSE;
    struct rf_wgl_outline_font font;
    if (!rf_wgl_open_outline_font(&font, selected))
        rf_wgl_fail(call, ERROR_INVALID_DATA, "the DC's font has no outlines");
    for (DWORD i = 0; i < glyphs.count && !call->error; i++) {
        struct rf_wgl_outline outline;
        if (!rf_wgl_read_outline(&font, glyphs.first + i, glyphs.is_wide, style.deviation,
                                 &outline))
            rf_wgl_out_of_memory(call);
        else if (glyphs.base + i != 0) /* as in wglUseFontBitmaps */
            make_list(call, &outline, style, glyphs.base + i);
        if (metrics)
            metrics[i] = outline.metrics;
        rf_wgl_free_outline(&outline);
    }
    rf_wgl_close_outline_font(&font);
    return !call->error;
}

BOOL WINAPI rf_wgl_UseFontOutlinesA(HDC dc, DWORD first, DWORD count, DWORD base, FLOAT deviation,
                                    FLOAT extrusion, int format, GLYPHMETRICSFLOAT *metrics)
{
    RF_WGL_CALL(UseFontOutlinesA);
    return make_lists(&call, (struct rf_wgl_glyphs){dc, false, first, count, base},
                      (struct style){deviation, extrusion, format}, metrics);
}

BOOL WINAPI rf_wgl_UseFontOutlinesW(HDC dc, DWORD first, DWORD count, DWORD base, FLOAT deviation,
                                    FLOAT extrusion, int format, GLYPHMETRICSFLOAT *metrics)
{
    RF_WGL_CALL(UseFontOutlinesW);
    return make_lists(&call, (struct rf_wgl_glyphs){dc, true, first, count, base},
                      (struct style){deviation, extrusion, format}, metrics);
}
