/* Points, lines and polygon modes that the driver sets up on the CPU. */
#include <math.h>
#include <string.h>

#include "support/gl.h"

static void use_window_coordinates(void)
{
    glMatrixMode(GL_PROJECTION);
    glOrtho(0, RF_TEST_SIZE, 0, RF_TEST_SIZE, 0, -1);
    glMatrixMode(GL_MODELVIEW);
}

/* Through the centres of pixels. */
static void draw(GLenum mode, int count, const int pixels[][2])
{
    glBegin(mode);
    for (int i = 0; i < count; i++)
        glVertex2f(pixels[i][0] + 0.5f, pixels[i][1] + 0.5f);
    glEnd();
}

/* The lower left corner of the buffer, top row first: '#' for a pixel with alpha, '.' for one
 * without, and '?' for either. */
#define EXPECT_PICTURE(...)                       \
    expect_picture((const char *[]){__VA_ARGS__}, \
                   sizeof((const char *[]){__VA_ARGS__}) / sizeof(char *))

static void expect_picture(const char *const *rows, int height)
{
    for (int y = 0; y < height; y++) {
        const char *expected = rows[height - 1 - y];
        char row[RF_TEST_SIZE + 1] = {0};
        glReadPixels(0, y, (int)strlen(expected), 1, GL_ALPHA, GL_UNSIGNED_BYTE, row);
        for (int x = 0; expected[x]; x++)
            row[x] = expected[x] == '?' ? '?' : row[x] ? '#' : '.';
        assert_string_equal(row, expected);
    }
}

static float total_alpha(void)
{
    float alpha[RF_TEST_SIZE * RF_TEST_SIZE];
    glReadPixels(0, 0, RF_TEST_SIZE, RF_TEST_SIZE, GL_ALPHA, GL_FLOAT, alpha);
    float total = 0;
    for (int i = 0; i < RF_TEST_SIZE * RF_TEST_SIZE; i++)
        total += alpha[i];
    return total;
}

static void stipple_continues_along_a_strip(void **state)
{
    use_window_coordinates();
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(2, 0xfff5);
    draw(GL_LINE_STRIP, 3, (const int[][2]){{0, 0}, {3, 0}, {11, 0}});
    draw(GL_LINES, 4, (const int[][2]){{0, 1}, {3, 1}, {3, 1}, {11, 1}});
    draw(GL_LINES, 2, (const int[][2]){{11, 2}, {0, 2}});
    EXPECT_PICTURE(".###..##..##.", "##.##..##....", "##..##..###..");
}

static void wide_lines_are_columns_of_pixels(void **state)
{
    use_window_coordinates();
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(1, 0x00fb);
    glLineWidth(2.6f);
    draw(GL_LINES, 2, (const int[][2]){{0, 1}, {5, 3}});
    EXPECT_PICTURE("....#.", "...##.", "##.##.", "##.#..", "##....");
}

static void quads_have_no_diagonal(void **state)
{
    use_window_coordinates();
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    draw(GL_QUADS, 4, (const int[][2]){{0, 0}, {4, 0}, {4, 3}, {0, 3}});
    draw(GL_QUAD_STRIP, 4, (const int[][2]){{6, 0}, {6, 3}, {9, 0}, {9, 3}});
    EXPECT_PICTURE("?###?.?##?", "#...#.#..#", "#...#.#..#", "?###?.?##?");
}

static void edge_flags_hide_edges(void **state)
{
    static const float corners[][2] = {{0.5f, 0.5f}, {4.5f, 0.5f}, {4.5f, 3.5f}, {0.5f, 3.5f}};
    use_window_coordinates();
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glVertexPointer(2, GL_FLOAT, 0, corners);
    glEdgeFlagPointer(0, (const GLboolean[]){1, 0, 1, 0});
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_EDGE_FLAG_ARRAY);
    glDrawArrays(GL_POLYGON, 0, 4);
    EXPECT_PICTURE("?###?", ".....", ".....", "?###?");
}

static void faces_have_their_own_modes(void **state)
{
    use_window_coordinates();
    glPolygonMode(GL_BACK, GL_POINT);
    glRecti(0, 0, 3, 3);
    draw(GL_QUADS, 4, (const int[][2]){{4, 0}, {4, 2}, {6, 2}, {6, 0}});
    EXPECT_PICTURE("###.#.#", "###....", "###.#.#");
}

static void offset_brings_outlines_forward(void **state)
{
    static const int quad[][2] = {{2, 2}, {9, 2}, {9, 9}, {2, 9}};
    use_window_coordinates();
    glTranslatef(0, 0, 0.5f);
    glClear(GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glRecti(0, 0, RF_TEST_SIZE, RF_TEST_SIZE);
    glColor3f(1, 0, 0);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glPolygonOffset(0, -1);
    glEnable(GL_POLYGON_OFFSET_FILL);
    draw(GL_QUADS, 4, quad);
    rf_expect_pixel(5, 2, 1, 1, 1, 1);
    glEnable(GL_POLYGON_OFFSET_LINE);
    draw(GL_QUADS, 4, quad);
    rf_expect_pixel(5, 2, 1, 0, 0, 1);
}

static void outlines_follow_a_vertex_program(void **state)
{
    rf_load_program(
        "!!ARBvp1.0\n"
        "MAD result.position, vertex.position, {0.0625, 0.0625, 0, 1}, {-1, -1, 0, 0};\n"
        "MOV result.color, {0, 1, 0, 1};\n"
        "END");
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    draw(GL_QUADS, 4, (const int[][2]){{0, 0}, {4, 0}, {4, 3}, {0, 3}});
    EXPECT_PICTURE("?###?", "#...#", "#...#", "?###?");
    rf_expect_pixel(2, 0, 0, 1, 0, 1);
}

static void smooth_points_cover_their_area(void **state)
{
    use_window_coordinates();
    glEnable(GL_POINT_SMOOTH);
    glPointSize(10);
    draw(GL_POINTS, 1, (const int[][2]){{8, 8}});
    assert_float_equal(total_alpha(), M_PI * 25, 1);
    rf_expect_pixel(8, 8, 1, 1, 1, 1);
    rf_expect_pixel(4, 4, 0, 0, 0, 0);
}

static void smooth_lines_cover_their_area(void **state)
{
    use_window_coordinates();
    glEnable(GL_LINE_SMOOTH);
    glLineWidth(2.5f);
    glBegin(GL_LINES);
    glVertex2f(4, 4);
    glVertex4f(4 * 20, 4 * 16, 0, 4);
    glEnd();
    assert_float_equal(total_alpha(), 20 * 2.5f, 1);
}

static void smooth_polygons_cover_parts_of_pixels(void **state)
{
    use_window_coordinates();
    glEnable(GL_POLYGON_SMOOTH);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA_SATURATE, GL_ONE);
    glRectf(2.75f, 2, 10.5f, 12);
    rf_expect_rect(2, 4, 1, 6, RF_UNORM8, 0.25f, 0.25f, 0.25f, 0.25f);
    rf_expect_rect(3, 2, 7, 10, RF_UNORM8, 1, 1, 1, 1);
    glRectf(10.5f, 2, 20, 12);
    rf_expect_rect(10, 4, 1, 6, RF_UNORM8, 1, 1, 1, 1);
}

static void sprites_can_keep_a_coordinate_as_r(void **state)
{
    use_window_coordinates();
    rf_load_program("!!FP1.0 MOV o[COLR], f[TEX0]; END");
    glEnable(GL_POINT_SPRITE_NV);
    glTexEnvi(GL_POINT_SPRITE_NV, GL_COORD_REPLACE_NV, GL_TRUE);
    glPointParameteriNV(GL_POINT_SPRITE_R_MODE_NV, GL_S);
    glPointSize(5);
    glTexCoord1f(0.6f);
    draw(GL_POINTS, 1, (const int[][2]){{2, 2}});
    rf_expect_pixel_near(0, 0, RF_UNORM8, 0.1f, 0.9f, 0.6f, 1);
    rf_expect_pixel_near(3, 4, RF_UNORM8, 0.7f, 0.1f, 0.6f, 1);
}

static void materials_can_change_at_each_vertex(void **state)
{
    glEnable(GL_LIGHTING);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (const float[]){0, 0, 0, 0});
    glBegin(GL_QUAD_STRIP);
    for (int x = -1; x <= 1; x += 2) {
        glMaterialfv(GL_FRONT, GL_EMISSION, (const float[]){x > 0, 0, x < 0, 1});
        glVertex2i(x, 1);
        glVertex2i(x, -1);
    }
    glEnd();
    rf_expect_rect(7, 0, 1, RF_TEST_SIZE, RF_UNORM8, 7.5f / 32, 0, 24.5f / 32, 1);
}

/* A spot light with attenuation, a local viewer and a highlight, at the centre of the window. */
static void draw_lit_point(void)
{
    glClear(GL_COLOR_BUFFER_BIT);
    glBegin(GL_POINTS);
    glNormal3f(0.2f, 0.3f, 2);
    glVertex3f(16.5f, 16.5f, 0.25f);
    glEnd();
}

static void lighting_is_the_same_as_on_the_device(void **state)
{
    use_window_coordinates();
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_NORMALIZE);
    glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, GL_TRUE);
    glLightfv(GL_LIGHT0, GL_POSITION, (const float[]){20, 20, 8, 1});
    glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 60);
    glLightf(GL_LIGHT0, GL_SPOT_EXPONENT, 2);
    glLightf(GL_LIGHT0, GL_LINEAR_ATTENUATION, 0.05f);
    glMaterialfv(GL_FRONT, GL_SPECULAR, (const float[]){1, 0.5f, 0, 1});
    glMaterialf(GL_FRONT, GL_SHININESS, 3);
    draw_lit_point();
    float device[4];
    glReadPixels(16, 16, 1, 1, GL_RGBA, GL_FLOAT, device);
    assert_true(device[0] > device[2] && device[2] > 0.1f && device[0] < 1);

    glEnable(GL_POINT_SMOOTH);
    draw_lit_point();
    rf_expect_pixel_near(16, 16, RF_UNORM8, device[0], device[1], device[2], 1);
}

/* Flat shading comes before rasterization, so all edges have the colour of the last vertex. */
static void flat_outlines_have_one_color(void **state)
{
    use_window_coordinates();
    glShadeModel(GL_FLAT);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glBegin(GL_TRIANGLES);
    glColor3f(1, 0, 0);
    glVertex2f(1.5f, 1.5f);
    glVertex2f(9.5f, 1.5f);
    glColor3f(0, 1, 0);
    glVertex2f(1.5f, 9.5f);
    glEnd();
    rf_expect_pixel(5, 1, 0, 1, 0, 1);
    rf_expect_pixel(5, 5, 0, 1, 0, 1);
    rf_expect_pixel(1, 5, 0, 1, 0, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RF_GL_TEST(stipple_continues_along_a_strip),
        RF_GL_TEST(wide_lines_are_columns_of_pixels),
        RF_GL_TEST(quads_have_no_diagonal),
        RF_GL_TEST(flat_outlines_have_one_color),
        RF_GL_TEST(edge_flags_hide_edges),
        RF_GL_TEST(faces_have_their_own_modes),
        RF_GL_TEST(offset_brings_outlines_forward),
        RF_GL_TEST(outlines_follow_a_vertex_program),
        RF_GL_TEST(smooth_points_cover_their_area),
        RF_GL_TEST(smooth_lines_cover_their_area),
        RF_GL_TEST(smooth_polygons_cover_parts_of_pixels),
        RF_GL_TEST(sprites_can_keep_a_coordinate_as_r),
        RF_GL_TEST(materials_can_change_at_each_vertex),
        RF_GL_TEST(lighting_is_the_same_as_on_the_device),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
