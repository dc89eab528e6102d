/* Display lists of fonts, compared with what GDI draws and measures. */
#include "window.h"

#include <math.h>

enum {
    SIDE = RF_TEST_SIZE,
    BASE = 100,
    LEFT = 4,
    BASELINE = 8,
};

/* A black bitmap of the pbuffer's size, for white text. */
static HDC make_dc(HFONT font)
{
    HDC dc = CreateCompatibleDC(NULL);
    SelectObject(dc, CreateBitmap(SIDE, SIDE, 1, 1, NULL));
    SelectObject(dc, font);
    PatBlt(dc, 0, 0, SIDE, SIDE, BLACKNESS);
    SetTextColor(dc, RGB(255, 255, 255));
    SetBkMode(dc, TRANSPARENT);
    SetTextAlign(dc, TA_BASELINE);
    return dc;
}

static HFONT outline_font(int em)
{
    LOGFONTA font = {.lfHeight = -em, .lfQuality = NONANTIALIASED_QUALITY, .lfFaceName = "Tahoma"};
    return CreateFontIndirectA(&font);
}

static void expect_text(HDC dc, const wchar_t *text, GLuint base)
{
    const int length = wcslen(text);
    for (int i = 0, x = LEFT, width; i < length; i++, x += width) {
        TextOutW(dc, x, SIDE - BASELINE, &text[i], 1);
        assert_true(GetCharWidth32W(dc, text[i], text[i], &width));
    }
    clear(0, 0, 0);
    glWindowPos2i(LEFT, BASELINE);
    glListBase(base);
    glCallLists(length, GL_UNSIGNED_SHORT, text);
    GLubyte red[SIDE][SIDE];
    glReadPixels(0, 0, SIDE, SIDE, GL_RED, GL_UNSIGNED_BYTE, red);
    int inked = 0;
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
            assert_int_equal(red[y][x], GetRValue(GetPixel(dc, x, SIDE - 1 - y)));
            inked += red[y][x] != 0;
        }
    }
    assert_true(inked > 10);
}

static void bitmaps_of_the_system_font(void **state)
{
    HDC dc = make_dc(GetStockObject(SYSTEM_FONT));
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 3);
    assert_true(wglUseFontBitmapsA(dc, 0, 256, 0));
    assert_int_equal(rf_get_integer(GL_UNPACK_SKIP_PIXELS), 3);
    expect_text(dc, L"A g", 0);
}

static void bitmaps_of_an_outline_font(void **state)
{
    HDC dc = make_dc(outline_font(17));
    assert_true(wglUseFontBitmapsW(dc, 0x416, 2, BASE));
    assert_false(glIsList(BASE + 2));
    expect_text(dc, L"\x416\x417", BASE - 0x416);
}

struct survey {
    double front_area;
    double volume;
    float least[3];
    float most[3];
    int vertices;
};

/* Runs a list in feedback mode. Window coordinates are the list's own, plus 2. */
static struct survey survey(GLuint list)
{
    static float data[1 << 16];
    glViewport(0, 0, 4, 4);
    glLoadIdentity();
    glScalef(0.5f, 0.5f, 0.5f);
    glFeedbackBuffer(COUNT(data), GL_3D, data);
    glRenderMode(GL_FEEDBACK);
    glCallList(list);
    const int size = glRenderMode(GL_RENDER);
    struct survey found = {.least = {9, 9, 9}, .most = {-9, -9, -9}};
    for (float *at = data; at < data + size;) {
        const int count = *at++ == GL_POLYGON_TOKEN ? (int)*at++ : 2;
        float(*v)[3] = (float(*)[3])at;
        for (int i = 0; i < count; i++, at += 3, found.vertices++) {
            v[i][0] -= 2, v[i][1] -= 2, v[i][2] = 4 * v[i][2] - 2;
            for (int axis = 0; axis < 3; axis++) {
                found.least[axis] = fminf(found.least[axis], v[i][axis]);
                found.most[axis] = fmaxf(found.most[axis], v[i][axis]);
            }
        }
        /* By the divergence theorem, x times the area that faces along x adds up to the volume. */
        for (int i = 2; i < count; i++) {
            const float *a = v[0], *b = v[i - 1], *c = v[i];
            const double along_z = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
            const double along_x = (b[1] - a[1]) * (c[2] - a[2]) - (b[2] - a[2]) * (c[1] - a[1]);
            found.front_area += a[2] > -1e-4f ? along_z / 2 : 0;
            found.volume += along_x / 2 * (a[0] + b[0] + c[0]) / 3;
        }
    }
    return found;
}

/* The area of a glyph's ink in square ems, from a large bitmap. */
static double ink_area(char code)
{
    static BYTE bits[1 << 16];
    GLYPHMETRICS metrics;
    const MAT2 identity = {.eM11.value = 1, .eM22.value = 1};
    const DWORD size = GetGlyphOutlineA(make_dc(outline_font(400)), code, GGO_BITMAP | GGO_UNHINTED,
                                        &metrics, sizeof bits, bits, &identity);
    int count = 0;
    for (DWORD i = 0; size != GDI_ERROR && i < size; i++)
        count += __builtin_popcount(bits[i]);
    return count / (400.0 * 400);
}

static void polygons_make_a_closed_solid(void **state)
{
    GLYPHMETRICSFLOAT metrics[3];
    HDC dc = make_dc(outline_font(12));
    assert_true(wglUseFontOutlinesA(dc, 'A', 3, BASE, 0, 0.25f, WGL_FONT_POLYGONS, metrics));
    for (int i = 0; i < 3; i++) {
        const struct survey found = survey(BASE + i);
        const double area = ink_area('A' + i);
        assert_float_equal(found.front_area, area, 0.03 * area);
        assert_float_equal(found.volume, 0.25 * area, 0.01 * area);
        assert_float_equal(found.least[2], -0.25f, 1e-4f);
        assert_float_equal(found.least[0], metrics[i].gmfptGlyphOrigin.x, 0.005f);
        assert_float_equal(found.most[1], metrics[i].gmfptGlyphOrigin.y, 0.005f);
        assert_float_equal(found.most[0] - found.least[0], metrics[i].gmfBlackBoxX, 0.005f);
        assert_float_equal(found.most[1] - found.least[1], metrics[i].gmfBlackBoxY, 0.005f);

        int width;
        float matrix[16];
        assert_true(GetCharWidth32A(make_dc(outline_font(1000)), 'A' + i, 'A' + i, &width));
        assert_float_equal(metrics[i].gmfCellIncX, width / 1000.0f, 0.002f);
        glGetFloatv(GL_MODELVIEW_MATRIX, matrix);
        assert_float_equal(2 * matrix[12], metrics[i].gmfCellIncX, 1e-6f);
    }
}

static void lines_are_as_fine_as_asked(void **state)
{
    GLYPHMETRICSFLOAT metrics;
    HDC dc = make_dc(outline_font(12));
    assert_true(wglUseFontOutlinesW(dc, 'O', 1, BASE, 0, 0, WGL_FONT_LINES, &metrics));
    assert_true(wglUseFontOutlinesW(dc, 'O', 1, BASE + 1, 0.02f, 0, WGL_FONT_LINES, NULL));
    const struct survey fine = survey(BASE);
    const struct survey coarse = survey(BASE + 1);
    assert_in_range(coarse.vertices, 16, fine.vertices / 2);
    assert_float_equal(fine.front_area, 0, 0);
    assert_float_equal(fine.least[2], 0, 1e-4f);
    assert_float_equal(coarse.most[0] - coarse.least[0], metrics.gmfBlackBoxX, 0.04f);

    assert_true(wglUseFontOutlinesW(dc, ' ', 1, BASE, 0, 1, WGL_FONT_POLYGONS, &metrics));
    assert_int_equal(survey(BASE).vertices, 0);
    assert_true(metrics.gmfCellIncX > 0.1f);
}

static void bad_calls_make_no_lists(void **state)
{
    HDC dc = make_dc(outline_font(12));
    expect_failure(wglUseFontBitmapsA(NULL, 'A', 1, BASE), ERROR_INVALID_HANDLE);
    expect_failure(wglUseFontOutlinesA(dc, 'A', 1, BASE, -1, 0, WGL_FONT_LINES, NULL),
                   ERROR_INVALID_PARAMETER);
    expect_failure(wglUseFontOutlinesA(dc, 'A', 1, BASE, 0, 0, 2, NULL), ERROR_INVALID_PARAMETER);
    /* Wine's system font has outlines, unless its own fonts are installed. */
    HDC system = make_dc(GetStockObject(SYSTEM_FONT));
    if (!GetOutlineTextMetricsW(system, 0, NULL)) {
        expect_failure(wglUseFontOutlinesA(system, 'A', 1, BASE, 0, 0, WGL_FONT_LINES, NULL),
                       ERROR_INVALID_DATA);
    }
    glNewList(1, GL_COMPILE);
    expect_failure(wglUseFontBitmapsA(dc, 'A', 1, BASE), ERROR_INVALID_OPERATION);
    glEndList();
    assert_false(glIsList(BASE));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RF_GL_TEST(bitmaps_of_the_system_font),   RF_GL_TEST(bitmaps_of_an_outline_font),
        RF_GL_TEST(polygons_make_a_closed_solid), RF_GL_TEST(lines_are_as_fine_as_asked),
        RF_GL_TEST(bad_calls_make_no_lists),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
