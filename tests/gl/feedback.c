/* Selection and feedback, and through them clipping and evaluators. */
#include "support/gl.h"

static float feedback[256];

/* Object coordinates are then window coordinates. */
static void start_feedback(GLenum type)
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(0, RF_TEST_SIZE, 0, RF_TEST_SIZE, 0, -1);
    glMatrixMode(GL_MODELVIEW);
    glFeedbackBuffer(sizeof feedback / sizeof(float), type, feedback);
    glRenderMode(GL_FEEDBACK);
}

#define EXPECT_FEEDBACK(...)                                                          \
    do {                                                                              \
        const float expected[] = {__VA_ARGS__};                                       \
        assert_int_equal(glRenderMode(GL_RENDER), sizeof expected / sizeof(float));   \
        rf_expect_floats(feedback, expected, sizeof expected / sizeof(float), 1e-4f); \
    } while (0)

static void draw(GLenum mode, int count, const float points[][2])
{
    glBegin(mode);
    for (int i = 0; i < count; i++)
        glVertex2fv(points[i]);
    glEnd();
}

static void tokens_come_in_order(void **state)
{
    start_feedback(GL_2D);
    draw(GL_LINE_STRIP, 3, (const float[][2]){{1, 2}, {3, 4}, {5, 6}});
    glPassThrough(7);
    draw(GL_POINTS, 2, (const float[][2]){{-1, 2}, {8, 9}});
    glRasterPos2i(10, 11);
    glBitmap(0, 0, 0, 0, 1, 1, NULL);
    glCopyPixels(0, 0, 1, 1, GL_COLOR);
    EXPECT_FEEDBACK(GL_LINE_RESET_TOKEN, 1, 2, 3, 4, GL_LINE_TOKEN, 3, 4, 5, 6,
                    GL_PASS_THROUGH_TOKEN, 7, GL_POINT_TOKEN, 8, 9, GL_BITMAP_TOKEN, 10, 11,
                    GL_COPY_PIXEL_TOKEN, 11, 12);
    rf_expect_rect(0, 0, RF_TEST_SIZE, RF_TEST_SIZE, 0, 0, 0, 0, 0);
}

static void clipping_interpolates_attributes(void **state)
{
    start_feedback(GL_4D_COLOR_TEXTURE);
    glClipPlane(GL_CLIP_PLANE1, (const double[]){-1, 0, 0, 4});
    glEnable(GL_CLIP_PLANE1);
    glBegin(GL_LINES);
    glVertex3f(-4, 0, 0);
    glColor4f(0, 0, 0, 0);
    glTexCoord2f(16, 32);
    glVertex3f(12, 16, 1);
    glEnd();
    EXPECT_FEEDBACK(GL_LINE_RESET_TOKEN, 0, 4, 0.25f, 1, 0.75f, 0.75f, 0.75f, 0.75f, 4, 8, 0, 1, 4,
                    8, 0.5f, 1, 0.5f, 0.5f, 0.5f, 0.5f, 8, 16, 0, 1);
}

static void polygons_are_clipped_and_culled(void **state)
{
    start_feedback(GL_2D);
    glEnable(GL_CULL_FACE);
    draw(GL_TRIANGLES, 6, (const float[][2]){{4, 0}, {4, 8}, {-4, 0}, {1, 1}, {1, 2}, {2, 1}});
    EXPECT_FEEDBACK(GL_POLYGON_TOKEN, 4, 4, 0, 4, 8, 0, 4, 0, 0);
}

static void back_faces_get_back_lighting(void **state)
{
    start_feedback(GL_3D_COLOR);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
    glMaterialfv(GL_BACK, GL_AMBIENT_AND_DIFFUSE, (const float[]){0, 0.5f, 0, 0.25f});
    glPolygonMode(GL_BACK, GL_POINT);
    glNormal3f(0, 0, -1);
    glBegin(GL_TRIANGLES);
    glVertex2f(1, 1);
    glEdgeFlag(GL_FALSE);
    glVertex2f(1, 2);
    glVertex2f(2, 1);
    glEnd();
    EXPECT_FEEDBACK(GL_POINT_TOKEN, 1, 1, 0, 0, 0.6f, 0, 0.25f);
}

static void overflow_fills_the_buffer_and_no_more(void **state)
{
    float buffer[3] = {0};
    glRenderMode(GL_FEEDBACK);
    rf_expect_error(GL_INVALID_OPERATION);
    glFeedbackBuffer(2, GL_2D, buffer);
    glRenderMode(GL_FEEDBACK);
    draw(GL_POINTS, 1, (const float[][2]){{0, 0}});
    assert_int_equal(glRenderMode(GL_RENDER), -1);
    rf_expect_floats(buffer, ((const float[]){GL_POINT_TOKEN, RF_TEST_SIZE / 2.0f, 0}), 3, 0);
}

static void hits_record_names_and_depths(void **state)
{
    GLuint hits[9];
    glSelectBuffer(9, hits);
    glRenderMode(GL_SELECT);
    glPopName();
    rf_expect_error(GL_STACK_UNDERFLOW);
    glPushName(7);
    glRectf(2, 2, 3, 3);
    glLoadName(8);
    glBegin(GL_LINES);
    glVertex3f(0, 0, -3);
    glVertex3f(0, 0, 0);
    glEnd();
    glPushName(9);
    glRasterPos3f(0, 0, 1);
    assert_int_equal(glRenderMode(GL_RENDER), 2);
    const GLuint expected[] = {1, 0, 0x80000000, 8, 2, UINT32_MAX, UINT32_MAX, 8, 9};
    assert_memory_equal(hits, expected, sizeof expected);
}

static void curves_follow_their_control_points(void **state)
{
    /* x = 8t and y = 16t(1 - t), with one number to skip after each point. */
    const double points[] = {0, 0, 0, 99, 4, 8, 0, 99, 8, 0, 0};
    glNewList(1, GL_COMPILE);
    glMap1d(GL_MAP1_VERTEX_3, 2, 6, 4, 3, points);
    glEndList();
    glCallList(1);
    glMap1f(GL_MAP1_COLOR_4, 2, 6, 4, 2, (const float[]){0, 0, 0, 0, 1, 1, 1, 1});
    glEnable(GL_MAP1_VERTEX_3);
    glEnable(GL_MAP1_COLOR_4);
    glMapGrid1f(4, 2, 6);
    start_feedback(GL_3D_COLOR);
    glEvalMesh1(GL_POINT, 1, 2);
    draw(GL_POINTS, 1, (const float[][2]){{0, 0}});
    EXPECT_FEEDBACK(GL_POINT_TOKEN, 2, 3, 0, 0.25f, 0.25f, 0.25f, 0.25f, GL_POINT_TOKEN, 4, 4, 0,
                    0.5f, 0.5f, 0.5f, 0.5f, GL_POINT_TOKEN, 0, 0, 0, 1, 1, 1, 1);

    float stored[9];
    glGetMapfv(GL_MAP1_VERTEX_3, GL_COEFF, stored);
    rf_expect_floats(stored, ((const float[]){0, 0, 0, 4, 8, 0, 8, 0, 0}), 9, 0);
}

static void surfaces_have_normals(void **state)
{
    /* (0.8u, v, 0.6u) with a w of 2; its normal is (-0.6, 0, 0.8). */
    const float points[2][2][4] = {{{0, 0, 0, 2}, {0, 2, 0, 2}},
                                   {{1.6f, 0, 1.2f, 2}, {1.6f, 2, 1.2f, 2}}};
    glMap2f(GL_MAP2_VERTEX_4, 0, 1, 8, 2, 0, 1, 4, 2, &points[0][0][0]);
    glEnable(GL_MAP2_VERTEX_4);
    glEnable(GL_AUTO_NORMAL);
    for (GLenum i = 0; i < 3; i++) {
        glTexGeni(GL_S + i, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP);
        glEnable(GL_TEXTURE_GEN_S + i);
    }
    start_feedback(GL_3D_COLOR_TEXTURE);
    glBegin(GL_POINTS);
    glEvalCoord2f(0.5f, 0.25f);
    glEnd();
    EXPECT_FEEDBACK(GL_POINT_TOKEN, 0.4f, 0.25f, 0.3f, 1, 1, 1, 1, -0.6f, 0, 0.8f, 1);

    start_feedback(GL_2D);
    glEvalMesh2(GL_FILL, 0, 1, 0, 1);
    EXPECT_FEEDBACK(GL_POLYGON_TOKEN, 4, 0, 0, 0, 1, 0.8f, 1, 0.8f, 0);
}

static void attribute_maps_need_a_vertex_program(void **state)
{
    glMap1f(GL_MAP1_VERTEX_ATTRIB0_4_NV, 0, 1, 4, 1, (const float[]){0.5f, 0, 0, 1});
    glMap1f(GL_MAP1_VERTEX_ATTRIB6_4_NV, 0, 1, 4, 1, (const float[]){0, 1, 0, 1});
    glEnable(GL_MAP1_VERTEX_ATTRIB0_4_NV);
    glEnable(GL_MAP1_VERTEX_ATTRIB6_4_NV);
    start_feedback(GL_3D_COLOR);
    glEvalMesh1(GL_POINT, 0, 0);
    rf_load_program("!!VP1.0 MOV o[HPOS], v[0]; MOV o[COL0], v[6]; END");
    glEvalMesh1(GL_POINT, 0, 0);
    EXPECT_FEEDBACK(GL_POINT_TOKEN, 24, 16, 0.5f, 0, 1, 0, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RF_GL_TEST(tokens_come_in_order),
        RF_GL_TEST(clipping_interpolates_attributes),
        RF_GL_TEST(polygons_are_clipped_and_culled),
        RF_GL_TEST(back_faces_get_back_lighting),
        RF_GL_TEST(overflow_fills_the_buffer_and_no_more),
        RF_GL_TEST(hits_record_names_and_depths),
        RF_GL_TEST(curves_follow_their_control_points),
        RF_GL_TEST(surfaces_have_normals),
        RF_GL_TEST(attribute_maps_need_a_vertex_program),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
