#include "outline.h"

#include <math.h>
#include <stdlib.h>

struct reader {
    struct rf_wgl_outline *outline;
    double em;
    double deviation;
    size_t loop_start;
    bool failed;
};

bool rf_wgl_open_outline_font(struct rf_wgl_outline_font *outline_font, HFONT font)
{
    HDC dc = CreateCompatibleDC(NULL);
    *outline_font = (struct rf_wgl_outline_font){.dc = dc};
    LOGFONTW description;
    OUTLINETEXTMETRICW metrics = {.otmSize = sizeof metrics};
    if (!SelectObject(dc, font) || !GetObjectW(font, sizeof description, &description) ||
        !GetOutlineTextMetricsW(dc, sizeof metrics, &metrics) || !metrics.otmEMSquare)
        return false;
    /* At another size the same description might find another face. */
    GetTextFaceW(dc, LF_FACESIZE, description.lfFaceName);
    description.lfHeight = -(LONG)metrics.otmEMSquare;
    description.lfWidth = description.lfEscapement = description.lfOrientation = 0;
    outline_font->em = metrics.otmEMSquare;
    outline_font->font = CreateFontIndirectW(&description);
    return outline_font->font && SelectObject(dc, outline_font->font);
}

void rf_wgl_close_outline_font(struct rf_wgl_outline_font *font)
{
    DeleteDC(font->dc);
    DeleteObject(font->font);
}

static struct rf_wgl_point read_point(const struct reader *reader, POINTFX point)
{
    return (struct rf_wgl_point){(point.x.value + point.x.fract / 65536.0) / reader->em,
                                 (point.y.value + point.y.fract / 65536.0) / reader->em, 0};
}

static struct rf_wgl_point mix(struct rf_wgl_point from, struct rf_wgl_point to, double t)
{
    return (struct rf_wgl_point){from.x * (1 - t) + to.x * t, from.y * (1 - t) + to.y * t, 0};
}

static bool coincide(struct rf_wgl_point a, struct rf_wgl_point b)
{
    return a.x == b.x && a.y == b.y;
}

static void add_point(struct reader *reader, struct rf_wgl_point point)
{
    struct rf_wgl_outline *outline = reader->outline;
    if (outline->points.count > reader->loop_start &&
        coincide(outline->points.items[outline->points.count - 1], point))
        return;
    struct rf_wgl_point *added = RF_ARRAY_ADD(&outline->points);
    if (added)
        *added = point;
    else
        reader->failed = true;
}

/* A parabola strays from its chord by half as much as its control point does from the chord's
 * middle, and from each of n chords by 1/n^2 of that. */
static void add_parabola(struct reader *reader, struct rf_wgl_point from,
                         struct rf_wgl_point control, struct rf_wgl_point to)
{
    const struct rf_wgl_point middle = mix(from, to, 0.5);
    const double bulge = hypot(control.x - middle.x, control.y - middle.y) / 2;
    const int steps = ceil(sqrt(bulge / reader->deviation));
    for (int step = 1; step < steps; step++) {
        const double t = (double)step / steps;
        add_point(reader, mix(mix(from, control, t), mix(control, to, t), t));
    }
    add_point(reader, to);
}

/* Returns where the curve ends. In a spline, every point but the last is a control point, and one
 * parabola meets the next halfway between two of them. */
static struct rf_wgl_point add_curve(struct reader *reader, const TTPOLYCURVE *curve,
                                     struct rf_wgl_point at)
{
    const POINTFX *points = curve->apfx;
    for (int i = 0; i < curve->cpfx; i++) {
        const struct rf_wgl_point point = read_point(reader, points[i]);
        if (curve->wType != TT_PRIM_QSPLINE || i == curve->cpfx - 1) {
            add_point(reader, at = point);
            continue;
        }
        const struct rf_wgl_point next = read_point(reader, points[i + 1]);
        const struct rf_wgl_point end = i == curve->cpfx - 2 ? next : mix(point, next, 0.5);
        add_parabola(reader, at, point, end);
        at = end;
    }
    return at;
}

static void add_loop(struct reader *reader, const TTPOLYGONHEADER *header)
{
    struct rf_wgl_outline *outline = reader->outline;
    const struct rf_wgl_point start = read_point(reader, header->pfxStart);
    struct rf_wgl_point at = start;
    reader->loop_start = outline->points.count;
    add_point(reader, start);
    for (size_t offset = sizeof *header; offset < header->cb;) {
        const TTPOLYCURVE *curve = (const void *)((const char *)header + offset);
        at = add_curve(reader, curve, at);
        offset += offsetof(TTPOLYCURVE, apfx) + curve->cpfx * sizeof(POINTFX);
    }
    const size_t count = outline->points.count - reader->loop_start;
    if (count < 3u + coincide(at, start))
        return;
    struct rf_wgl_loop *loop = RF_ARRAY_ADD(&outline->loops);
    if (loop)
        *loop = (struct rf_wgl_loop){reader->loop_start, count - coincide(at, start)};
    else
        reader->failed = true;
}

bool rf_wgl_read_outline(const struct rf_wgl_outline_font *font, DWORD code, bool is_wide,
                         double deviation, struct rf_wgl_outline *outline)
{
    static const MAT2 identity = {.eM11.value = 1, .eM22.value = 1};
    const UINT format = GGO_NATIVE | GGO_UNHINTED;
    __typeof__(&GetGlyphOutlineW) get = is_wide ? GetGlyphOutlineW : GetGlyphOutlineA;
    const double em = font->em;
    GLYPHMETRICS metrics;
    *outline = (struct rf_wgl_outline){0};
    const DWORD size = get(font->dc, code, format, &metrics, 0, NULL, &identity);
    if (size == GDI_ERROR) /* there is no such glyph, and its list is empty */
        return true;
    outline->metrics = (GLYPHMETRICSFLOAT){
        .gmfBlackBoxX = metrics.gmBlackBoxX / em,
        .gmfBlackBoxY = metrics.gmBlackBoxY / em,
        .gmfptGlyphOrigin = {metrics.gmptGlyphOrigin.x / em, metrics.gmptGlyphOrigin.y / em},
        .gmfCellIncX = metrics.gmCellIncX / em,
        .gmfCellIncY = metrics.gmCellIncY / em,
    };
    char *data = malloc(size + 1);
    struct reader reader = {outline, em, .deviation = fmax(deviation, 1 / em)};
    reader.failed =
        !data || get(font->dc, code, format, &metrics, size, data, &identity) == GDI_ERROR;
    for (size_t offset = 0; !reader.failed && offset < size;) {
        const TTPOLYGONHEADER *header = (const void *)(data + offset);
        add_loop(&reader, header);
        offset += header->cb;
    }
    free(data);
    return !reader.failed;
}

void rf_wgl_free_outline(struct rf_wgl_outline *outline)
{
    free(outline->points.items);
    free(outline->loops.items);
}
