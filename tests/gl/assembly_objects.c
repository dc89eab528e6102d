/* Assembly program objects, their parameters and their errors. */
#include <string.h>

#include "support/gl.h"

static const char nv_fragment[] = "!!FP1.0 DECLARE gain = {1, 2, 3, 4}; DEFINE two = 2;"
                                  "MOV R0, p[1]; MUL o[COLR], R0, gain; END";
static const char nv_vertex[] = "!!VP1.0 MOV o[HPOS], v[OPOS]; MOV o[COL0], c[4]; END";
static const char state_program[] = "!!VSP1.0 ADD c[8], c[0], v[0]; END";

static void load_nv(GLenum target, GLuint name, const char *text)
{
    glLoadProgramNV(target, name, (GLsizei)strlen(text), (const GLubyte *)text);
}

static void load_arb(GLenum target, const char *text)
{
    glProgramStringARB(target, GL_PROGRAM_FORMAT_ASCII_ARB, (GLsizei)strlen(text), text);
}

static GLint program_integer(GLenum target, GLenum name)
{
    GLint value = -1;
    glGetProgramivARB(target, name, &value);
    return value;
}

#define EXPECT_VECTOR(actual, ...) rf_expect_floats(actual, ((const float[]){__VA_ARGS__}), 4, 0)

static void expect_drawn(float red, float green, float blue, float alpha)
{
    rf_draw_quad(1, 1);
    rf_expect_pixel_near(1, 1, RF_UNORM8, red, green, blue, alpha);
}

static void names_come_alive_when_bound_or_loaded(void **state)
{
    GLuint names[2];
    glGenProgramsNV(2, names);
    assert_false(glIsProgramARB(names[0]) || glIsProgramNV(names[1]) || glIsProgramNV(0));
    glBindProgramARB(GL_VERTEX_PROGRAM_ARB, names[0]);
    load_nv(GL_FRAGMENT_PROGRAM_NV, names[1], nv_fragment);
    assert_true(glIsProgramNV(names[0]) && glIsProgramARB(names[1]));
    assert_true(glAreProgramsResidentNV(2, names, NULL));
    assert_int_equal(rf_get_integer(GL_VERTEX_PROGRAM_BINDING_NV), names[0]);
    assert_int_equal(rf_get_integer(GL_FRAGMENT_PROGRAM_BINDING_NV), 0);

    glBindProgramNV(GL_VERTEX_PROGRAM_NV, names[1]);
    rf_expect_error(GL_INVALID_OPERATION);
    load_nv(GL_VERTEX_STATE_PROGRAM_NV, names[0], state_program);
    rf_expect_error(GL_INVALID_OPERATION);
    glBindProgramNV(GL_VERTEX_STATE_PROGRAM_NV, names[0]);
    rf_expect_error(GL_INVALID_ENUM);
    load_nv(GL_VERTEX_PROGRAM_NV, 0, nv_vertex);
    rf_expect_error(GL_INVALID_VALUE);
    glLoadProgramNV(GL_VERTEX_PROGRAM_NV, 9, -1, (const GLubyte *)nv_vertex);
    rf_expect_error(GL_INVALID_VALUE);
    assert_false(glIsProgramNV(9));

    glDeleteProgramsARB(2, names);
    assert_int_equal(program_integer(GL_VERTEX_PROGRAM_ARB, GL_PROGRAM_BINDING_ARB), 0);
    assert_false(glAreProgramsResidentNV(2, names, NULL));
    rf_expect_error(GL_INVALID_VALUE);
}

static void the_nv_command_binds_without_creating(void **state)
{
    const GLuint name = 7;
    GLint target;
    glBindProgramNV(GL_VERTEX_PROGRAM_NV, name);
    glBindProgramNV(GL_FRAGMENT_PROGRAM_NV, name);
    rf_expect_error(GL_NO_ERROR);
    assert_int_equal(rf_get_integer(GL_VERTEX_PROGRAM_BINDING_NV), name);
    assert_false(glIsProgramNV(name));
    glGetProgramivNV(name, GL_PROGRAM_TARGET_NV, &target);
    rf_expect_error(GL_INVALID_OPERATION);
    assert_false(glAreProgramsResidentNV(1, &name, NULL));
    rf_expect_error(GL_INVALID_VALUE);

    glProgramLocalParameter4fARB(GL_FRAGMENT_PROGRAM_NV, 1, 0.2f, 0.2f, 0.2f, 0.2f);
    load_nv(GL_FRAGMENT_PROGRAM_NV, name, nv_fragment);
    assert_true(glIsProgramNV(name));
    glEnable(GL_FRAGMENT_PROGRAM_NV);
    expect_drawn(0.2f, 0.4f, 0.6f, 0.8f);

    /* The vertex target is left with a program that it cannot use. */
    load_arb(GL_VERTEX_PROGRAM_ARB, nv_vertex);
    rf_expect_error(GL_INVALID_OPERATION);
    glEnable(GL_VERTEX_PROGRAM_NV);
    glRectf(-1, -1, 1, 1);
    rf_expect_error(GL_INVALID_OPERATION);

    glBindProgramNV(GL_VERTEX_PROGRAM_NV, name + 1);
    load_arb(GL_VERTEX_PROGRAM_ARB, nv_vertex);
    glGetProgramivNV(name + 1, GL_PROGRAM_TARGET_NV, &target);
    assert_int_equal(target, GL_VERTEX_PROGRAM_NV);
}

static void only_a_loaded_name_is_tied_to_its_target(void **state)
{
    load_nv(GL_VERTEX_PROGRAM_NV, 77, nv_fragment);
    rf_expect_error(GL_INVALID_OPERATION);
    load_nv(GL_FRAGMENT_PROGRAM_NV, 77, nv_fragment);
    rf_expect_error(GL_NO_ERROR);
    load_nv(GL_VERTEX_PROGRAM_NV, 77, nv_vertex);
    rf_expect_error(GL_INVALID_OPERATION);
    GLint target;
    glGetProgramivNV(77, GL_PROGRAM_TARGET_NV, &target);
    assert_int_equal(target, GL_FRAGMENT_PROGRAM_NV);
}

static void a_rejected_text_leaves_the_old_one(void **state)
{
    static const char good[] = "!!ARBfp1.0 MOV result.color, {0, 1, 0, 1}; END";
    rf_load_program(good);
    load_arb(GL_FRAGMENT_PROGRAM_ARB, "!!ARBfp1.0\nMOV oops, 1; END");
    rf_expect_error(GL_INVALID_OPERATION);
    assert_int_equal(rf_get_integer(GL_PROGRAM_ERROR_POSITION_ARB), 15);
    assert_string_equal(glGetString(GL_PROGRAM_ERROR_STRING_ARB),
                        "line 2, column 5: error: 'oops' is not declared");
    load_arb(GL_FRAGMENT_PROGRAM_ARB, nv_vertex);
    rf_expect_error(GL_INVALID_OPERATION);
    expect_drawn(0, 1, 0, 1);

    char text[sizeof good + 1];
    memset(text, '*', sizeof text);
    glGetProgramStringARB(GL_FRAGMENT_PROGRAM_ARB, GL_PROGRAM_STRING_ARB, text);
    assert_int_equal(program_integer(GL_FRAGMENT_PROGRAM_ARB, GL_PROGRAM_LENGTH_ARB), strlen(good));
    assert_memory_equal(text, good, strlen(good));
    assert_int_equal(text[strlen(good)], '*');

    load_arb(GL_FRAGMENT_PROGRAM_ARB, "!!ARBfp1.0 MOV result.color, {0, 0, 1, 1}; END");
    assert_int_equal(rf_get_integer(GL_PROGRAM_ERROR_POSITION_ARB), -1);
    assert_string_equal(glGetString(GL_PROGRAM_ERROR_STRING_ARB), "");
    expect_drawn(0, 0, 1, 1);
}

static void drawing_needs_a_loaded_program(void **state)
{
    static const GLenum targets[] = {GL_VERTEX_PROGRAM_NV, GL_FRAGMENT_PROGRAM_NV};
    for (int i = 0; i < 2; i++) {
        glEnable(targets[i]);
        glRectf(-1, -1, 1, 1);
        rf_expect_error(GL_INVALID_OPERATION);
        glDisable(targets[i]);
    }
    rf_expect_pixel(1, 1, 0, 0, 0, 0);
}

/* As BrookGPU does it. */
static void the_nv_and_arb_commands_mix(void **state)
{
    const GLubyte *gain = (const GLubyte *)"gain and more";
    float value[4];
    glBindProgramARB(GL_FRAGMENT_PROGRAM_ARB, 5);
    glProgramLocalParameter4fARB(GL_FRAGMENT_PROGRAM_NV, 1, 0.2f, 0.2f, 0.2f, 0.2f);
    load_arb(GL_FRAGMENT_PROGRAM_ARB, nv_fragment);
    glEnable(GL_FRAGMENT_PROGRAM_NV);
    assert_true(glIsEnabled(GL_FRAGMENT_PROGRAM_ARB));
    expect_drawn(0.2f, 0.4f, 0.6f, 0.8f);

    glProgramNamedParameter4dNV(5, 4, gain, 5, 0, 1, 2);
    expect_drawn(1, 0, 0.2f, 0.4f);
    glGetProgramNamedParameterfvNV(5, 4, gain, value);
    EXPECT_VECTOR(value, 5, 0, 1, 2);

    void(APIENTRY * early_name)(GLuint, GLsizei, const GLubyte *, const GLfloat *) =
        (void *)rf_find_function("glProgramLocalParameter4fvNV");
    early_name(5, 4, gain, (const float[]){0, 5, 0, 5});
    expect_drawn(0, 1, 0, 1);

    glProgramNamedParameter4fNV(5, 3, gain, 0, 0, 0, 0);
    rf_expect_error(GL_INVALID_VALUE);
    glProgramNamedParameter4fNV(5, 0, gain, 0, 0, 0, 0);
    rf_expect_error(GL_INVALID_VALUE);
    glProgramNamedParameter4fNV(5, 3, (const GLubyte *)"two", 0, 0, 0, 0);
    rf_expect_error(GL_INVALID_VALUE);
    glProgramNamedParameter4fNV(6, 4, gain, 0, 0, 0, 0);
    rf_expect_error(GL_INVALID_OPERATION);
    load_nv(GL_VERTEX_PROGRAM_NV, 6, nv_vertex);
    glGetProgramNamedParameterfvNV(6, 4, gain, value);
    rf_expect_error(GL_INVALID_OPERATION);
}

static void parameters_have_banks_and_bounds(void **state)
{
    static const float two[8] = {1, 2, 3, 4, 5, 6, 7, 8};
    float value[4];
    double precise[4];
    GLint integers[4];
    glProgramEnvParameters4fvEXT(GL_VERTEX_PROGRAM_ARB, 254, 2, two);
    glGetProgramParameterdvNV(GL_VERTEX_PROGRAM_NV, 255, GL_PROGRAM_PARAMETER_NV, precise);
    assert_true(precise[0] == 5 && precise[3] == 8);
    glGetProgramEnvParameterfvARB(GL_FRAGMENT_PROGRAM_ARB, 255, value);
    EXPECT_VECTOR(value, 0, 0, 0, 0);

    glProgramLocalParameterI4iNV(GL_VERTEX_PROGRAM_ARB, 1023, -1, 2, 3, INT32_MAX);
    glProgramLocalParameters4fvEXT(GL_VERTEX_PROGRAM_ARB, 1023, 2, two);
    rf_expect_error(GL_INVALID_VALUE);
    glGetProgramLocalParameterIivNV(GL_VERTEX_PROGRAM_ARB, 1023, integers);
    assert_true(integers[0] == -1 && integers[3] == INT32_MAX);
    glBindProgramARB(GL_VERTEX_PROGRAM_ARB, 1);
    glGetProgramLocalParameterfvARB(GL_VERTEX_PROGRAM_ARB, 1023, value);
    EXPECT_VECTOR(value, 0, 0, 0, 0);

    glProgramEnvParameters4fvEXT(GL_VERTEX_PROGRAM_ARB, UINT32_MAX, 2, two);
    rf_expect_error(GL_INVALID_VALUE);
    glProgramParameters4fvNV(GL_VERTEX_PROGRAM_NV, 0, -1, two);
    rf_expect_error(GL_INVALID_VALUE);
    glProgramParameter4fvNV(GL_VERTEX_PROGRAM_NV, 256, two);
    rf_expect_error(GL_INVALID_VALUE);
    glProgramParameter4fvNV(GL_FRAGMENT_PROGRAM_NV, 0, two);
    rf_expect_error(GL_INVALID_ENUM);
    glGetProgramEnvParameterfvARB(GL_TEXTURE_2D, 0, value);
    rf_expect_error(GL_INVALID_ENUM);
}

static void expect_parameter(GLuint index, float x, float y, float z, float w)
{
    float value[4];
    glGetProgramParameterfvNV(GL_VERTEX_PROGRAM_NV, index, GL_PROGRAM_PARAMETER_NV, value);
    EXPECT_VECTOR(value, x, y, z, w);
}

static void parameters_track_matrices(void **state)
{
    glTrackMatrixNV(GL_VERTEX_PROGRAM_NV, 0, GL_MODELVIEW_PROJECTION_NV, GL_IDENTITY_NV);
    glTrackMatrixNV(GL_VERTEX_PROGRAM_NV, 12, GL_MODELVIEW, GL_INVERSE_NV);
    glTrackMatrixNV(GL_VERTEX_PROGRAM_NV, 252, GL_MODELVIEW, GL_INVERSE_TRANSPOSE_NV);
    glTranslatef(1, 2, 3);
    glMatrixMode(GL_PROJECTION);
    glScalef(2, 2, 2);
    expect_parameter(1, 0, 2, 0, 4);
    expect_parameter(14, 0, 0, 1, -3);
    expect_parameter(255, -1, -2, -3, 1);

    glProgramParameters4fvNV(GL_VERTEX_PROGRAM_NV, 11, 2, (const float[8]){1});
    rf_expect_error(GL_INVALID_OPERATION);
    expect_parameter(11, 0, 0, 0, 0);
    glScalef(2, 2, 2);
    glTrackMatrixNV(GL_VERTEX_PROGRAM_NV, 0, GL_NONE, GL_IDENTITY_NV);
    glLoadIdentity();
    expect_parameter(1, 0, 4, 0, 8);

    GLint tracked;
    glActiveTexture(GL_TEXTURE3);
    glTrackMatrixNV(GL_VERTEX_PROGRAM_NV, 8, GL_TEXTURE, GL_TRANSPOSE_NV);
    glGetTrackMatrixivNV(GL_VERTEX_PROGRAM_NV, 8, GL_TRACK_MATRIX_NV, &tracked);
    assert_int_equal(tracked, GL_TEXTURE3);
    glTrackMatrixNV(GL_VERTEX_PROGRAM_NV, 2, GL_MODELVIEW, GL_IDENTITY_NV);
    rf_expect_error(GL_INVALID_VALUE);
    glTrackMatrixNV(GL_VERTEX_PROGRAM_NV, 4, GL_MODELVIEW, GL_NONE);
    rf_expect_error(GL_INVALID_ENUM);
}

static void a_draw_sees_the_current_tracked_matrix(void **state)
{
    rf_load_program(nv_vertex);
    glTrackMatrixNV(GL_VERTEX_PROGRAM_NV, 4, GL_MATRIX2_NV, GL_IDENTITY_NV);
    glMatrixMode(GL_MATRIX2_NV);
    expect_drawn(1, 0, 0, 0);
    glTranslatef(0.4f, 0, 0);
    expect_drawn(1, 0, 0, 0.4f);
}

static void state_programs_respect_tracking(void **state)
{
    const float input[4] = {10, 20, 30, 40};
    load_nv(GL_VERTEX_STATE_PROGRAM_NV, 1, state_program);
    load_nv(GL_VERTEX_PROGRAM_NV, 2, nv_vertex);
    glTrackMatrixNV(GL_VERTEX_PROGRAM_NV, 0, GL_MODELVIEW, GL_IDENTITY_NV);
    glScalef(3, 1, 1);
    glExecuteProgramNV(GL_VERTEX_STATE_PROGRAM_NV, 1, input);
    expect_parameter(8, 13, 20, 30, 40);

    glExecuteProgramNV(GL_VERTEX_STATE_PROGRAM_NV, 2, input);
    rf_expect_error(GL_INVALID_OPERATION);
    glTrackMatrixNV(GL_VERTEX_PROGRAM_NV, 8, GL_PROJECTION, GL_IDENTITY_NV);
    glExecuteProgramNV(GL_VERTEX_STATE_PROGRAM_NV, 1, input);
    rf_expect_error(GL_INVALID_OPERATION);
}

static void resources_are_counted_as_specified(void **state)
{
    GLenum target = GL_VERTEX_PROGRAM_ARB;
    load_arb(target, "!!ARBvp1.0 ADDRESS i; TEMP t, u; ALIAS v = t; ATTRIB n = vertex.normal;"
                     "PARAM indexed[] = {1, 1, 2, program.env[0]}; PARAM plain[] = {1, 2, 3, 3};"
                     "ARL i.x, vertex.color.x; MAD t, indexed[i.x], program.env[0], 3; END");
    assert_int_equal(program_integer(target, GL_PROGRAM_INSTRUCTIONS_ARB), 2);
    assert_int_equal(program_integer(target, GL_PROGRAM_NATIVE_TEMPORARIES_ARB), 2);
    assert_int_equal(program_integer(target, GL_PROGRAM_PARAMETERS_ARB), 5);
    assert_int_equal(program_integer(target, GL_PROGRAM_ATTRIBS_ARB), 2);
    assert_int_equal(program_integer(target, GL_PROGRAM_ADDRESS_REGISTERS_ARB), 1);

    target = GL_FRAGMENT_PROGRAM_ARB;
    load_arb(target, "!!ARBfp1.0 TEMP a, b, c; TEX a, 0, texture, 2D; TEX b, 1, texture, 2D;"
                     "TEX c, a, texture, 2D; ADD a, b, c; TEX b, 0, texture, 2D; KIL 1; END");
    assert_int_equal(program_integer(target, GL_PROGRAM_ALU_INSTRUCTIONS_ARB), 1);
    assert_int_equal(program_integer(target, GL_PROGRAM_TEX_INSTRUCTIONS_ARB), 5);
    assert_int_equal(program_integer(target, GL_PROGRAM_TEX_INDIRECTIONS_ARB), 3);
    program_integer(target, GL_PROGRAM_TARGET_NV);
    rf_expect_error(GL_INVALID_ENUM);
}

static void a_program_outlives_its_name_in_another_context(void **state)
{
    const struct rf_test_context *first = *state;
    GLuint name = rf_load_program("!!FP1.0 MOV o[COLR], {0, 1, 0, 1}; END");
    struct rf_test_context second = rf_open_context(NULL, 4, 4, first->context);
    expect_drawn(1, 1, 1, 1);
    load_nv(GL_FRAGMENT_PROGRAM_NV, name, "!!FP1.0 MOV o[COLR], {0, 0, 1, 1}; END");
    glDeleteProgramsNV(1, &name);
    rf_close_context(&second);
    rf_use_context(first);
    assert_false(glIsProgramNV(name));
    expect_drawn(0, 0, 1, 1);
}

static void display_lists_keep_texts_and_names(void **state)
{
    char text[sizeof nv_fragment];
    char name[] = "gain";
    memcpy(text, nv_fragment, sizeof text);
    glNewList(1, GL_COMPILE);
    load_nv(GL_FRAGMENT_PROGRAM_NV, 1, text);
    glBindProgramNV(GL_FRAGMENT_PROGRAM_NV, 1);
    glProgramNamedParameter4fNV(1, 4, (const GLubyte *)name, 1, 0, 1, 1);
    glProgramLocalParameters4fvEXT(GL_FRAGMENT_PROGRAM_ARB, 0, 2,
                                   (float[]){0, 0, 0, 0, 1, 1, 0, 1});
    glEnable(GL_FRAGMENT_PROGRAM_NV);
    glEndList();
    assert_false(glIsProgramNV(1));
    memset(text, 0, sizeof text);
    memset(name, 0, sizeof name);
    glCallList(1);
    expect_drawn(1, 0, 0, 1);
}

static void the_stages_must_agree_on_a_texture_target(void **state)
{
    rf_load_program("!!ARBvp1.0 OPTION NV_vertex_program3; OPTION ARB_position_invariant;"
                    "TEX result.color, 0, texture[0], 2D; END");
    glEnable(GL_TEXTURE_2D);
    expect_drawn(0, 0, 0, 1);
    glEnable(GL_TEXTURE_3D);
    glRectf(-1, -1, 1, 1);
    rf_expect_error(GL_INVALID_OPERATION);
}

static void the_nv30_profile_lacks_later_dialects(void **state)
{
    static const char *const texts[] = {
        "!!NVfp4.0 END",
        "!!ARBfp1.0 OPTION NV_fragment_program2; END",
        "!!ARBfp1.0 OPTION ARB_draw_buffers; END",
    };
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        load_arb(GL_FRAGMENT_PROGRAM_ARB, texts[i]);
        rf_expect_error(GL_INVALID_OPERATION);
        assert_non_null(strstr((const char *)glGetString(GL_PROGRAM_ERROR_STRING_ARB), "profile"));
    }
    rf_load_program("!!ARBfp1.0 OPTION NV_fragment_program; END");
}

int main(void)
{
    const struct CMUnitTest nv30_tests[] = {RF_GL_TEST(the_nv30_profile_lacks_later_dialects)};
    const struct CMUnitTest tests[] = {
        RF_GL_TEST(names_come_alive_when_bound_or_loaded),
        RF_GL_TEST(the_nv_command_binds_without_creating),
        RF_GL_TEST(only_a_loaded_name_is_tied_to_its_target),
        RF_GL_TEST(a_rejected_text_leaves_the_old_one),
        RF_GL_TEST(drawing_needs_a_loaded_program),
        RF_GL_TEST(the_nv_and_arb_commands_mix),
        RF_GL_TEST(parameters_have_banks_and_bounds),
        RF_GL_TEST(parameters_track_matrices),
        RF_GL_TEST(a_draw_sees_the_current_tracked_matrix),
        RF_GL_TEST(state_programs_respect_tracking),
        RF_GL_TEST(resources_are_counted_as_specified),
        RF_GL_TEST(a_program_outlives_its_name_in_another_context),
        RF_GL_TEST(display_lists_keep_texts_and_names),
        RF_GL_TEST(the_stages_must_agree_on_a_texture_target),
    };
    int failures = RF_RUN_TESTS_WITH("REFLOAT_PROFILE=nv30", nv30_tests);
    return failures + cmocka_run_group_tests(tests, NULL, NULL);
}
