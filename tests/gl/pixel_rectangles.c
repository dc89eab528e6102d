/* glDrawPixels, glCopyPixels, glBitmap and glReadPixels, with zoom, maps and store modes. */
#include <string.h>

#include "support/gl.h"

#define RED 1, 0, 0, 1
#define GREEN 0, 1, 0, 1
#define NOTHING 0, 0, 0, 0

static const GLubyte red_green[] = {255, 0, 0, 0, 255, 0};

static GLubyte read_stencil(int x, int y)
{
    GLubyte index = 0;
    glReadPixels(x, y, 1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, &index);
    return index;
}

/* A test that always passes takes the pixels through the fragment stage instead of a copy. */
static void direct_and_shaded_pixels_agree(void **state)
{
    for (int shaded = 0; shaded < 2; shaded++) {
        glClear(GL_COLOR_BUFFER_BIT);
        (shaded ? glEnable : glDisable)(GL_ALPHA_TEST);
        glWindowPos2f(3.5f, 0.6f);
        glDrawPixels(2, 1, GL_RGB, GL_UNSIGNED_BYTE, red_green);
        glWindowPos2i(-1, 5);
        glDrawPixels(2, 1, GL_RGB, GL_UNSIGNED_BYTE, red_green);
        glWindowPos2i(4, 1);
        glCopyPixels(3, 1, 2, 1, GL_COLOR);

        rf_expect_rect(3, 1, 2, 1, 0, RED);
        rf_expect_pixel(5, 1, GREEN);
        rf_expect_rect(0, 0, 8, 1, 0, NOTHING);
        rf_expect_pixel(0, 5, GREEN);
        rf_expect_pixel(1, 5, NOTHING);
    }
}

static void zoom_stretches_and_mirrors(void **state)
{
    glWindowPos2i(10, 10);
    glPixelZoom(-3, 2.5f);
    glDrawPixels(2, 1, GL_RGB, GL_UNSIGNED_BYTE, red_green);
    rf_expect_rect(7, 10, 3, 2, 0, RED);
    rf_expect_rect(4, 10, 3, 2, 0, GREEN);
    rf_expect_rect(3, 12, 8, 1, 0, NOTHING);
    rf_expect_pixel(10, 10, NOTHING);
    rf_expect_pixel(3, 10, NOTHING);
}

static void a_zoom_shrinks_more_than_an_image_holds(void **state)
{
    static GLubyte wide[32 * 2048];
    for (size_t i = 0; i < sizeof wide; i++)
        wide[i] = i / 2048;
    glWindowPos2i(0, 0);
    glPixelZoom(1.0f / 2048, 1);
    glDrawPixels(sizeof wide, 1, GL_RED, GL_UNSIGNED_BYTE, wide);
    GLubyte row[32];
    glReadPixels(0, 0, 32, 1, GL_RED, GL_UNSIGNED_BYTE, row);
    for (int x = 0; x < 32; x++)
        assert_int_equal(row[x], x);
}

static void bitmaps_use_the_raster_colour_and_advance(void **state)
{
    glColor4f(GREEN);
    glWindowPos2i(4, 4);
    glColor4f(RED);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 1);
    glBitmap(2, 2, 1, 0, 7, -1, (const GLubyte[]){0x40, 0xa0});
    rf_expect_pixel(3, 4, GREEN);
    rf_expect_pixel(4, 4, NOTHING);
    rf_expect_pixel(3, 5, NOTHING);
    rf_expect_pixel(4, 5, GREEN);

    float position[4];
    glGetFloatv(GL_CURRENT_RASTER_POSITION, position);
    rf_expect_floats(position, ((const float[]){11, 3}), 2, 0);
}

/* Small ones are drawn as points, and large ones from an image. */
static void bitmaps_of_any_size_set_the_same_pixels(void **state)
{
    enum {
        SIDE = 64
    };
    const struct rf_test_context context = rf_open_context(NULL, SIDE, SIDE, NULL);
    GLubyte bits[SIDE * SIDE / 8];
    for (size_t i = 0; i < sizeof bits; i++)
        bits[i] = i * 37;
    glPixelStorei(GL_UNPACK_ROW_LENGTH, SIDE);
    glWindowPos2i(0, 0);
    for (int size = SIDE / 2; size <= SIDE; size *= 2) {
        glClear(GL_COLOR_BUFFER_BIT);
        glBitmap(size, size, 0, 0, 0, 0, bits);
        GLubyte reds[SIDE * SIDE];
        glReadPixels(0, 0, SIDE, SIDE, GL_RED, GL_UNSIGNED_BYTE, reds);
        for (int i = 0; i < SIDE * SIDE; i++) {
            bool set = i % SIDE < size && i / SIDE < size && bits[i / 8] & 0x80 >> i % 8;
            assert_int_equal(reds[i], set ? 255 : 0);
        }
    }
    rf_close_context(&context);
}

static void depths_are_tested_and_stencils_masked(void **state)
{
    glClearDepth(0.5);
    glClearStencil(0xf0);
    glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glColor4f(GREEN);
    glWindowPos2i(0, 0);
    glEnable(GL_DEPTH_TEST);
    glPixelTransferf(GL_DEPTH_SCALE, 0.25f);
    glDrawPixels(2, 1, GL_DEPTH_COMPONENT, GL_FLOAT, (const float[]){1, 3});
    glPixelTransferf(GL_DEPTH_SCALE, 1);
    rf_expect_pixel(0, 0, GREEN);
    rf_expect_pixel(1, 0, NOTHING);
    float depths[2];
    glReadPixels(0, 0, 2, 1, GL_DEPTH_COMPONENT, GL_FLOAT, depths);
    rf_expect_floats(depths, ((const float[]){0.25f, 0.5f}), 2, 1e-6f);

    glStencilMask(0x3f);
    glPixelTransferi(GL_INDEX_SHIFT, 1);
    glPixelTransferi(GL_INDEX_OFFSET, 1);
    glDrawPixels(1, 1, GL_STENCIL_INDEX, GL_SHORT, (const GLshort[]){0x105});
    glPixelTransferi(GL_INDEX_SHIFT, 0);
    glPixelTransferi(GL_INDEX_OFFSET, 0);
    glWindowPos2i(1, 0);
    glCopyPixels(0, 0, 1, 1, GL_STENCIL);
    assert_int_equal(read_stencil(0, 0), 0xcb);
    assert_int_equal(read_stencil(1, 0), 0xcb);
    assert_int_equal(read_stencil(2, 0), 0xf0);
}

static void maps_turn_indices_and_colours(void **state)
{
    glPixelMapfv(GL_PIXEL_MAP_I_TO_R, 3, (const float[]){0, 0, 0});
    rf_expect_error(GL_INVALID_VALUE);
    glPixelMapusv(GL_PIXEL_MAP_I_TO_G, 2, (const GLushort[]){0, 65535});
    glPixelMapfv(GL_PIXEL_MAP_I_TO_A, 1, (const float[]){9});
    glWindowPos2i(0, 0);
    glDrawPixels(1, 1, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, (const GLubyte[]){7});
    rf_expect_pixel(0, 0, GREEN);

    GLuint entries[2];
    glGetPixelMapuiv(GL_PIXEL_MAP_I_TO_G, entries);
    assert_memory_equal(entries, ((GLuint[]){0, UINT32_MAX}), sizeof entries);

    glPixelMapfv(GL_PIXEL_MAP_G_TO_G, 3, (const float[]){0, 0.75f, 0});
    glPixelTransferf(GL_GREEN_SCALE, 0.4f);
    glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
    rf_expect_pixel(0, 0, 0, 0.75f, 0, 0);
}

static void reading_writes_only_pixels_that_exist(void **state)
{
    glClearColor(0.2f, 0.4f, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    GLubyte bytes[3][8];
    memset(bytes, 9, sizeof bytes);
    glPixelStorei(GL_PACK_ROW_LENGTH, 5);
    glPixelStorei(GL_PACK_SKIP_PIXELS, 1);
    glPixelStorei(GL_PACK_SKIP_ROWS, 1);
    glReadPixels(-1, RF_TEST_SIZE - 1, 3, 2, GL_LUMINANCE, GL_UNSIGNED_BYTE, bytes);
    const GLubyte expected[3][8] = {
        {9, 9, 9, 9, 9, 9, 9, 9}, {9, 9, 153, 153, 9, 9, 9, 9}, {9, 9, 9, 9, 9, 9, 9, 9}};
    assert_memory_equal(bytes, expected, sizeof bytes);

    glReadPixels(INT32_MAX, INT32_MIN, 2, 2, GL_LUMINANCE, GL_UNSIGNED_BYTE, bytes);
    glReadPixels(0, 0, 1, 1, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, bytes);
    rf_expect_error(GL_INVALID_OPERATION);
    glReadPixels(0, 0, -1, 1, GL_RED, GL_UNSIGNED_BYTE, bytes);
    rf_expect_error(GL_INVALID_VALUE);
    assert_memory_equal(bytes, expected, sizeof bytes);
}

static void the_stipple_obeys_both_store_modes(void **state)
{
    GLubyte pattern[128] = {0x80, 0, 0, 0x03};
    glPolygonStipple(pattern);
    glPixelStorei(GL_PACK_LSB_FIRST, GL_TRUE);
    glGetPolygonStipple(pattern);
    assert_memory_equal(pattern, ((GLubyte[128]){0x01, 0, 0, 0xc0}), sizeof pattern);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RF_GL_TEST(direct_and_shaded_pixels_agree),
        RF_GL_TEST(zoom_stretches_and_mirrors),
        RF_GL_TEST(a_zoom_shrinks_more_than_an_image_holds),
        RF_GL_TEST(bitmaps_use_the_raster_colour_and_advance),
        cmocka_unit_test(bitmaps_of_any_size_set_the_same_pixels),
        RF_GL_TEST(depths_are_tested_and_stencils_masked),
        RF_GL_TEST(maps_turn_indices_and_colours),
        RF_GL_TEST(reading_writes_only_pixels_that_exist),
        RF_GL_TEST(the_stipple_obeys_both_store_modes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
