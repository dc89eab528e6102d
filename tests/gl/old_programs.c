/* What programs of the time need beyond the specifications. */
#include "support/gl.h"

#include <string.h>

static void expect_version(const char *start)
{
    assert_memory_equal(glGetString(GL_VERSION), start, strlen(start));
}

static void the_version_is_2_1(void **state)
{
    expect_version("2.1 Refloat ");
}

static void the_version_option_changes_only_the_number(void **state)
{
    expect_version("1.5 Refloat ");
    assert_true(rf_has_extension("GL_ARB_shading_language_100"));
    rf_load_glsl(NULL, "#version 120\nvoid main() { gl_FragColor = vec4(0, 1, 0, 1); }");
    glRectf(-1, -1, 1, 1);
    rf_expect_pixel(0, 0, 0, 1, 0, 1);
}

static void a_bare_number_names_a_set_of_texture_coordinates(void **state)
{
    for (int unit = 0; unit < rf_get_integer(GL_MAX_TEXTURE_COORDS); unit++) {
        const float given[4] = {unit, 2, 3, 4};
        float got[4];
        glMultiTexCoord4fv(unit, given);
        glActiveTexture(GL_TEXTURE0 + unit);
        glGetFloatv(GL_CURRENT_TEXTURE_COORDS, got);
        rf_expect_floats(got, given, 4, 0);
    }
    rf_expect_error(GL_NO_ERROR);
    glMultiTexCoord1f(rf_get_integer(GL_MAX_TEXTURE_COORDS), 0);
    rf_expect_error(GL_INVALID_ENUM);
}

static void evaluators_take_maps_on_any_active_unit(void **state)
{
    const float corners[] = {-1, -1, 0, 1, -1, 0, -1, 1, 0, 1, 1, 0};
    glActiveTexture(GL_TEXTURE3);
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, 0, 1, 6, 2, corners);
    glMap2f(GL_MAP2_TEXTURE_COORD_2, 0, 1, 2, 1, 0, 1, 2, 1, (const float[]){0, 1});
    glEnable(GL_MAP2_VERTEX_3);
    glEnable(GL_MAP2_TEXTURE_COORD_2);
    rf_load_program("!!ARBfp1.0 MOV result.color, fragment.texcoord[0]; END");
    glEvalMesh2(GL_FILL, 0, 1, 0, 1);
    rf_expect_rect(0, 0, RF_TEST_SIZE, RF_TEST_SIZE, 0, 0, 1, 0, 1);
}

int main(void)
{
    const struct CMUnitTest with_option[] = {
        RF_GL_TEST(the_version_option_changes_only_the_number)};
    const struct CMUnitTest tests[] = {
        RF_GL_TEST(the_version_is_2_1),
        RF_GL_TEST(a_bare_number_names_a_set_of_texture_coordinates),
        RF_GL_TEST(evaluators_take_maps_on_any_active_unit),
    };
    const int failed = RF_RUN_TESTS_WITH("REFLOAT_GL_VERSION=1.5", with_option);
    return failed | cmocka_run_group_tests(tests, NULL, NULL);
}
