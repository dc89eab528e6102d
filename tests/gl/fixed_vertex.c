/* Fixed-function vertex processing apart from lighting: generated and transformed texture
 * coordinates, user clip planes and point sizes. */
#include <math.h>

#include "support/gl.h"

static const GLenum coordinates[] = {GL_S, GL_T, GL_R, GL_Q};

static void show_texcoord(void)
{
    rf_float_target(GL_RGBA32F_ARB, 1, 1);
    rf_load_program("!!ARBfp1.0\nMOV result.color, fragment.texcoord[2];\nEND");
    glActiveTexture(GL_TEXTURE2);
    glMultiTexCoord4f(GL_TEXTURE2, 5, 6, 7, 8);
}

static void generate(int count, GLenum mode)
{
    for (int i = 0; i < 4; i++) {
        (i < count ? glEnable : glDisable)(GL_TEXTURE_GEN_S + i);
        if (i < count)
            glTexGeni(coordinates[i], GL_TEXTURE_GEN_MODE, mode);
    }
}

static void expect_texcoord(float s, float t, float r, float q)
{
    glBegin(GL_POINTS);
    glVertex3f(0.1f, 0.2f, -0.3f);
    glEnd();
    rf_expect_pixel_near(0, 0, 1e-5f, s, t, r, q);
}

static void planes_generate_coordinates(void **state)
{
    show_texcoord();
    glTranslatef(0.1f, 0, 0);
    for (int i = 0; i < 4; i++) {
        const float plane[] = {1, 10, 0, i};
        glTexGenfv(coordinates[i], GL_OBJECT_PLANE, plane);
        glTexGenfv(coordinates[i], GL_EYE_PLANE, plane);
    }
    /* An eye plane stays where it was put, so only this second move shows. */
    glTranslatef(0, -0.1f, 0);
    generate(4, GL_OBJECT_LINEAR);
    expect_texcoord(2.1f, 3.1f, 4.1f, 5.1f);
    generate(2, GL_EYE_LINEAR);
    expect_texcoord(1.1f, 2.1f, 7, 8);
}

static void normals_generate_coordinates(void **state)
{
    show_texcoord();
    glNormal3f(0, 0.6f, 0.8f);
    generate(3, GL_NORMAL_MAP);
    expect_texcoord(0, 0.6f, 0.8f, 8);

    /* The vertex minus twice its part along the normal, -0.12, over its length. */
    float length = sqrtf(0.14f);
    float r[] = {0.1f / length, 0.344f / length, -0.108f / length};
    generate(3, GL_REFLECTION_MAP);
    expect_texcoord(r[0], r[1], r[2], 8);

    float m = 2 * sqrtf(r[0] * r[0] + r[1] * r[1] + (r[2] + 1) * (r[2] + 1));
    generate(2, GL_SPHERE_MAP);
    expect_texcoord(r[0] / m + 0.5f, r[1] / m + 0.5f, 7, 8);
}

static void the_texture_matrix_comes_last(void **state)
{
    show_texcoord();
    expect_texcoord(5, 6, 7, 8);
    glMatrixMode(GL_TEXTURE);
    glTranslatef(1, 0, 0);
    glScalef(10, 2, 1);
    expect_texcoord(58, 12, 7, 8);
    generate(1, GL_OBJECT_LINEAR);
    expect_texcoord(9, 12, 7, 8);
}

static void expect_upper_right_quarter(void)
{
    enum {
        HALF = RF_TEST_SIZE / 2
    };
    glClear(GL_COLOR_BUFFER_BIT);
    rf_draw_quad(1, 1);
    rf_expect_rect(HALF, HALF, HALF, HALF, 0, 1, 1, 1, 1);
    rf_expect_rect(0, 0, HALF, RF_TEST_SIZE, 0, 0, 0, 0, 0);
    rf_expect_rect(0, 0, RF_TEST_SIZE, HALF, 0, 0, 0, 0, 0);
}

static void user_planes_clip_in_eye_space(void **state)
{
    glClipPlane(GL_CLIP_PLANE0, (const double[]){0, 0, 0, -1});
    glClipPlane(GL_CLIP_PLANE1, (const double[]){1, 0, 0, 0});
    glClipPlane(GL_CLIP_PLANE0 + 7, (const double[]){0, 1, 0, 0});
    glEnable(GL_CLIP_PLANE1);
    glEnable(GL_CLIP_PLANE0 + 7);
    glRotatef(90, 0, 0, 1);
    expect_upper_right_quarter();
    rf_load_program("!!ARBvp1.0\nOPTION ARB_position_invariant;\nMOV result.color, 1;\nEND");
    expect_upper_right_quarter();
}

static void expect_point_size(int size)
{
    int low = (RF_TEST_SIZE - size) / 2;
    glClear(GL_COLOR_BUFFER_BIT);
    glBegin(GL_POINTS);
    glVertex3f(0, 0, -0.5f);
    glEnd();
    rf_expect_rect(low, low, size, size, 0, 1, 1, 1, 1);
    rf_expect_rect(0, 0, low, RF_TEST_SIZE, 0, 0, 0, 0, 0);
}

static void points_shrink_with_distance(void **state)
{
    glPointSize(16);
    expect_point_size(16);
    glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, (const float[]){1, 2, 8});
    expect_point_size(8);
    glPointParameterf(GL_POINT_SIZE_MAX, 6);
    expect_point_size(6);
    glPointParameterf(GL_POINT_SIZE_MAX, 20);
    glPointParameterf(GL_POINT_SIZE_MIN, 12);
    expect_point_size(12);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RF_GL_TEST(planes_generate_coordinates),   RF_GL_TEST(normals_generate_coordinates),
        RF_GL_TEST(the_texture_matrix_comes_last), RF_GL_TEST(user_planes_clip_in_eye_space),
        RF_GL_TEST(points_shrink_with_distance),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
