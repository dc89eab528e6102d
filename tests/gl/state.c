/* Plain state: conversions, matrices, lights, texture units, stacks and the raster position. */
#include "support/gl.h"

/* Expects what a call leaves in the array `got`. */
#define EXPECT(call, ...)                                                        \
    do {                                                                         \
        const float expected[] = {__VA_ARGS__};                                  \
        float got[16] = {0};                                                     \
        call;                                                                    \
        rf_expect_floats(got, expected, sizeof expected / sizeof(float), 1e-5f); \
    } while (0)
#define EXPECT_STATE(name, ...) EXPECT(glGetFloatv(name, got), __VA_ARGS__)
#define EXPECT_ERROR(call, error) (call, rf_expect_error(error))

static void queries_convert_types(void **state)
{
    GLint integers[4];
    glColor4f(1, -1, 0, 0.5f);
    glGetIntegerv(GL_CURRENT_COLOR, integers);
    assert_memory_equal(integers, ((GLint[]){INT32_MAX, INT32_MIN, 0, INT32_MAX / 2}),
                        sizeof integers);
    GLboolean booleans[4];
    glGetBooleanv(GL_CURRENT_COLOR, booleans);
    assert_memory_equal(booleans, ((GLboolean[]){1, 1, 0, 1}), sizeof booleans);

    glFogf(GL_FOG_START, -2.75f);
    assert_int_equal(rf_get_integer(GL_FOG_START), -3);
    glFogf(GL_FOG_END, 1e20f);
    assert_int_equal(rf_get_integer(GL_FOG_END), INT32_MAX);
    glFogiv(GL_FOG_COLOR, (const GLint[]){INT32_MAX, 0, INT32_MAX / 2, 0});
    EXPECT_STATE(GL_FOG_COLOR, 1, 0, 0.5f, 0);
}

static void colors_are_clamped_for_queries(void **state)
{
    glClearColor(2, -1, 0.5f, 1);
    glAlphaFunc(GL_LESS, 3);
    EXPECT_STATE(GL_COLOR_CLEAR_VALUE, 1, 0, 0.5f, 1);
    EXPECT_STATE(GL_ALPHA_TEST_REF, 1);
    EXPECT_STATE(GL_FLOAT_CLEAR_COLOR_VALUE_NV, 2, -1, 0.5f, 1);
    rf_float_target(GL_FLOAT_RGBA32_NV, 1, 1);
    EXPECT_STATE(GL_COLOR_CLEAR_VALUE, 1, 0, 0.5f, 1);
    rf_float_target(GL_RGBA32F, 1, 1);
    EXPECT_STATE(GL_COLOR_CLEAR_VALUE, 2, -1, 0.5f, 1);
    EXPECT_STATE(GL_ALPHA_TEST_REF, 3);
}

static void bad_arguments_are_refused(void **state)
{
    EXPECT_ERROR(glEnable(GL_LIGHT0 + 8), GL_INVALID_ENUM);
    EXPECT_ERROR(glEnableClientState(GL_BLEND), GL_INVALID_ENUM);
    EXPECT_ERROR(glIsEnabled(GL_LINE_WIDTH), GL_INVALID_ENUM);
    EXPECT_ERROR(glLightf(GL_LIGHT0, GL_POSITION, 1), GL_INVALID_ENUM);
    EXPECT_ERROR(glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 91), GL_INVALID_VALUE);
    EXPECT_ERROR(glLightf(GL_LIGHT0, GL_LINEAR_ATTENUATION, -1), GL_INVALID_VALUE);
    EXPECT_ERROR(glMaterialf(GL_FRONT, GL_SHININESS, 129), GL_INVALID_VALUE);
    EXPECT_ERROR(glTexEnvf(GL_TEXTURE_ENV, GL_RGB_SCALE, 3), GL_INVALID_VALUE);
    EXPECT_ERROR(glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_ALPHA, GL_DOT3_RGB), GL_INVALID_ENUM);
    EXPECT_ERROR(glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP), GL_INVALID_ENUM);
    EXPECT_ERROR(glTexGeni(GL_Q, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP), GL_INVALID_ENUM);
    EXPECT_ERROR(glBlendFunc(GL_ZERO, GL_SRC_ALPHA_SATURATE), GL_INVALID_ENUM);
    EXPECT_ERROR(glLineWidth(0), GL_INVALID_VALUE);
    EXPECT_ERROR(glViewport(0, 0, -1, 1), GL_INVALID_VALUE);
    EXPECT_ERROR(glFrustum(-1, 1, -1, 1, 0, 1), GL_INVALID_VALUE);
    EXPECT_ERROR(glOrtho(1, 1, -1, 1, 0, 1), GL_INVALID_VALUE);
    EXPECT_STATE(GL_BLEND_SRC, GL_ONE);
    EXPECT(glGetLightfv(GL_LIGHT0, GL_SPOT_CUTOFF, got), 180);
}

static void matrices_multiply_on_the_right(void **state)
{
    glTranslatef(1, 2, 3);
    glRotatef(90, 0, 0, 2);
    glScalef(2, 3, 4);
    EXPECT_STATE(GL_TRANSPOSE_MODELVIEW_MATRIX, 0, -3, 0, 1, 2, 0, 0, 2, 0, 0, 4, 3, 0, 0, 0, 1);
    glMatrixMode(GL_PROJECTION);
    glFrustum(0, 2, -1, 3, 1, 3);
    EXPECT_STATE(GL_PROJECTION_MATRIX, 1, 0, 0, 0, 0, 0.5f, 0, 0, 1, 0.5f, -2, -1, 0, 0, -3, 0);
    glMatrixMode(GL_MATRIX3_NV);
    glOrtho(0, 4, 0, 2, 1, 3);
    glMatrixMode(GL_MATRIX3_ARB);
    EXPECT_STATE(GL_CURRENT_MATRIX_NV, 0.5f, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1, 0, -1, -1, -2, 1);
}

static void stacks_overflow_and_underflow(void **state)
{
    GLint depth = rf_get_integer(GL_MAX_MODELVIEW_STACK_DEPTH);
    for (GLint i = 1; i < depth; i++) {
        glPushMatrix();
        glScalef(2, 1, 1);
    }
    EXPECT_ERROR(glPushMatrix(), GL_STACK_OVERFLOW);
    for (GLint i = 2; i < depth; i++)
        glPopMatrix();
    EXPECT_STATE(GL_MODELVIEW_MATRIX, 2, 0, 0, 0);
    glPopMatrix();
    EXPECT_ERROR(glPopMatrix(), GL_STACK_UNDERFLOW);

    EXPECT_ERROR(glPopAttrib(), GL_STACK_UNDERFLOW);
    for (GLint i = 0; i < rf_get_integer(GL_MAX_ATTRIB_STACK_DEPTH); i++)
        glPushAttrib(GL_ALL_ATTRIB_BITS);
    EXPECT_ERROR(glPushAttrib(0), GL_STACK_OVERFLOW);
}

static void positions_and_planes_go_to_eye_space(void **state)
{
    glTranslatef(1, 2, 3);
    glScalef(2, 2, 2);
    glLightfv(GL_LIGHT1, GL_POSITION, (const float[]){1, 1, 1, 1});
    glLightfv(GL_LIGHT1, GL_SPOT_DIRECTION, (const float[]){1, 0, 0});
    glTexGenfv(GL_T, GL_EYE_PLANE, (const float[]){2, 0, 0, 0});
    glTexGenfv(GL_T, GL_OBJECT_PLANE, (const float[]){2, 0, 0, 0});
    glClipPlane(GL_CLIP_PLANE2, (const double[]){0, 2, 0, 1});
    glLoadIdentity();
    EXPECT(glGetLightfv(GL_LIGHT1, GL_POSITION, got), 3, 4, 5, 1);
    EXPECT(glGetLightfv(GL_LIGHT1, GL_SPOT_DIRECTION, got), 2, 0, 0);
    EXPECT(glGetTexGenfv(GL_T, GL_EYE_PLANE, got), 1, 0, 0, -1);
    EXPECT(glGetTexGenfv(GL_T, GL_OBJECT_PLANE, got), 2, 0, 0, 0);
    double plane[4];
    glGetClipPlane(GL_CLIP_PLANE2, plane);
    assert_true(plane[0] == 0 && plane[1] == 1 && plane[2] == 0 && plane[3] == -1);
}

static void materials_keep_the_last_tracked_color(void **state)
{
    glColorMaterial(GL_FRONT, GL_DIFFUSE);
    glEnable(GL_COLOR_MATERIAL);
    glColor3f(1, 0, 0);
    EXPECT(glGetMaterialfv(GL_FRONT, GL_DIFFUSE, got), 1, 0, 0, 1);
    glColorMaterial(GL_FRONT, GL_SPECULAR);
    glColor3f(0, 1, 0);
    glDisable(GL_COLOR_MATERIAL);
    glColor3f(0, 0, 1);
    EXPECT(glGetMaterialfv(GL_FRONT, GL_DIFFUSE, got), 1, 0, 0, 1);
    EXPECT(glGetMaterialfv(GL_FRONT, GL_SPECULAR, got), 0, 1, 0, 1);
    EXPECT(glGetMaterialfv(GL_BACK, GL_DIFFUSE, got), 0.8f, 0.8f, 0.8f, 1);
}

static void texture_units_are_separate(void **state)
{
    glPushAttrib(GL_ENABLE_BIT);
    glActiveTexture(GL_TEXTURE3);
    glEnable(GL_TEXTURE_2D);
    glTexEnvi(GL_TEXTURE_ENV, GL_SRC1_ALPHA, GL_TEXTURE2);
    glActiveTexture(GL_TEXTURE0);
    assert_false(glIsEnabled(GL_TEXTURE_2D));
    EXPECT(glGetTexEnvfv(GL_TEXTURE_ENV, GL_SRC1_ALPHA, got), GL_PREVIOUS);
    glPopAttrib();
    glActiveTexture(GL_TEXTURE3);
    assert_false(glIsEnabled(GL_TEXTURE_2D));
    EXPECT(glGetTexEnvfv(GL_TEXTURE_ENV, GL_SRC1_ALPHA, got), GL_TEXTURE2);

    glActiveTexture(GL_TEXTURE0 + rf_get_integer(GL_MAX_TEXTURE_COORDS));
    glMatrixMode(GL_TEXTURE);
    EXPECT_ERROR(glLoadIdentity(), GL_INVALID_OPERATION);
    EXPECT_ERROR(glEnable(GL_TEXTURE_GEN_S), GL_INVALID_OPERATION);
}

static void the_extension_has_its_own_back_stencil_face(void **state)
{
    glStencilFunc(GL_LESS, 300, 1);
    glActiveStencilFaceEXT(GL_BACK);
    EXPECT_STATE(GL_STENCIL_FUNC, GL_ALWAYS);
    glStencilFunc(GL_EQUAL, 2, 3);
    EXPECT_STATE(GL_STENCIL_FUNC, GL_EQUAL);
    EXPECT_STATE(GL_STENCIL_BACK_FUNC, GL_LESS);
    EXPECT_STATE(GL_STENCIL_BACK_REF, 255);
}

static void raster_position_is_transformed_and_lit(void **state)
{
    glMatrixMode(GL_PROJECTION);
    glFrustum(-1, 1, -1, 1, 1, 3);
    glMatrixMode(GL_TEXTURE);
    glScalef(2, 2, 2);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glNormal3f(0, 0.8f, 0.6f);
    glTexCoord2f(1, 2);
    glRasterPos3f(1.5f, 0, -2);
    EXPECT_STATE(GL_CURRENT_RASTER_POSITION, 28, 16, 0.75f, 2);
    EXPECT_STATE(GL_CURRENT_RASTER_DISTANCE, 2.5f);
    EXPECT_STATE(GL_CURRENT_RASTER_COLOR, 0.52f, 0.52f, 0.52f, 1); /* 0.2 * 0.2 + 0.6 * 0.8 */
    EXPECT_STATE(GL_CURRENT_RASTER_TEXTURE_COORDS, 2, 4, 0, 1);
    glRasterPos3f(3, 0, -2);
    EXPECT_STATE(GL_CURRENT_RASTER_POSITION_VALID, 0);

    glDepthRange(0.5, 1);
    glColor3f(2, 0.5f, -1);
    glWindowPos3f(-5, 100, 0.5f);
    EXPECT_STATE(GL_CURRENT_RASTER_POSITION_VALID, 1);
    EXPECT_STATE(GL_CURRENT_RASTER_POSITION, -5, 100, 0.75f, 1);
    EXPECT_STATE(GL_CURRENT_RASTER_COLOR, 1, 0.5f, 0, 1);
}

static void raster_position_runs_the_vertex_program(void **state)
{
    rf_load_program("!!ARBvp1.0\n"
                    "MUL result.position, vertex.position, {-1, 1, 1, 1};\n"
                    "MOV result.color, vertex.color.wzyx;\n"
                    "END");
    glColor4f(0, 0.25f, 0.5f, 1);
    glRasterPos2f(0.5f, 0.5f);
    EXPECT_STATE(GL_CURRENT_RASTER_POSITION, 8, 24, 0.5f, 1);
    EXPECT_STATE(GL_CURRENT_RASTER_COLOR, 1, 0.5f, 0.25f, 0);
}

static void raster_position_needs_no_fragment_program(void **state)
{
    rf_float_target(GL_FLOAT_RGBA32_NV, 4, 4);
    glRasterPos2f(0, 0);
    EXPECT_STATE(GL_CURRENT_RASTER_POSITION, 2, 2, 0.5f, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RF_GL_TEST(queries_convert_types),
        RF_GL_TEST(colors_are_clamped_for_queries),
        RF_GL_TEST(bad_arguments_are_refused),
        RF_GL_TEST(matrices_multiply_on_the_right),
        RF_GL_TEST(stacks_overflow_and_underflow),
        RF_GL_TEST(positions_and_planes_go_to_eye_space),
        RF_GL_TEST(materials_keep_the_last_tracked_color),
        RF_GL_TEST(texture_units_are_separate),
        RF_GL_TEST(the_extension_has_its_own_back_stencil_face),
        RF_GL_TEST(raster_position_is_transformed_and_lit),
        RF_GL_TEST(raster_position_runs_the_vertex_program),
        RF_GL_TEST(raster_position_needs_no_fragment_program),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
