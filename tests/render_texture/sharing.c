/* Contexts that start to share their objects after they were made, as wglShareLists has them. */
#include "support/pbuffer.h"

static struct rf_surface *screen;

static struct rf_winsys_context *open_context(void)
{
    screen = open_pbuffer(GL_RGBA8, (struct rf_pbuffer_texture){0});
    return rf_winsys_current();
}

static void make_texture(GLuint name, const float color[4])
{
    GL(BindTexture)(GL_TEXTURE_2D, name);
    GL(TexImage2D)(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_FLOAT, color);
}

static void share(struct rf_winsys_context *first, struct rf_winsys_context *second)
{
    assert_int_equal(rf_winsys_context_share(first, second), RF_SHARE_DONE);
}

static void a_current_context_starts_to_share(void **state)
{
    struct rf_winsys_context *first = open_context();
    make_texture(7, COLOR(0, 1, 0, 1));
    struct rf_winsys_context *second = open_context();
    make_texture(0, COLOR(1, 0, 0, 1));
    assert_false(GL(IsTexture)(7));
    share(first, second);
    share(first, second);
    share(second, first);
    rf_winsys_context_destroy(first);

    /* The default textures are never shared. */
    expect_texels(GL_TEXTURE_2D, 0, 1, 0, 0, 1);
    GL(BindTexture)(GL_TEXTURE_2D, 7);
    expect_texels(GL_TEXTURE_2D, 0, 0, 1, 0, 1);
}

static void the_objects_of_the_second_context_are_kept(void **state)
{
    struct rf_winsys_context *first = open_context();
    struct rf_winsys_context *second = open_context();
    make_texture(1, COLOR(0, 0, 1, 1));
    use_fragment_program("!!ARBfp1.0 TEX result.color, 0, texture[0], 2D; END");
    GLint program;
    GL(GetProgramivARB)(GL_FRAGMENT_PROGRAM_ARB, GL_PROGRAM_BINDING_ARB, &program);
    GL(NewList)(1, GL_COMPILE);
    draw_with_coordinates(0, 0, 0);
    GL(EndList)();
    GL(BindBuffer)(GL_ARRAY_BUFFER, 1);
    GL(BindRenderbufferEXT)(GL_RENDERBUFFER, 1);
    const GLuint shader = GL(CreateShader)(GL_VERTEX_SHADER);
    share(first, second);

    use(first, screen);
    rf_winsys_context_destroy(second);
    assert_true(GL(IsBuffer)(1) && GL(IsRenderbufferEXT)(1) && GL(IsShader)(shader));
    assert_int_not_equal(GL(CreateProgram)(), shader);
    assert_int_not_equal(GL(GenLists)(1), 1);
    GL(BindTexture)(GL_TEXTURE_2D, 1);
    GL(BindProgramARB)(GL_FRAGMENT_PROGRAM_ARB, program);
    GL(Enable)(GL_FRAGMENT_PROGRAM_ARB);
    GL(CallList)(1);
    expect_buffer(GL_BACK, 0, 0, 1, 1);
}

static void reserved_names_stay_reserved_and_yield_to_objects(void **state)
{
    struct rf_winsys_context *first = open_context();
    make_texture(1, COLOR(0, 1, 1, 1));
    struct rf_winsys_context *second = open_context();
    GLuint names[3];
    GL(GenTextures)(2, names);
    share(first, second);

    GL(GenTextures)(1, &names[2]);
    assert_true(names[2] != 1 && names[2] != names[0] && names[2] != names[1]);
    GL(BindTexture)(GL_TEXTURE_2D, 1);
    expect_texels(GL_TEXTURE_2D, 0, 0, 1, 1, 1);
}

static void two_objects_with_one_name_prevent_sharing(void **state)
{
    struct rf_winsys_context *first = open_context();
    make_texture(1, COLOR(1, 0, 0, 1));
    struct rf_winsys_context *second = open_context();
    make_texture(1, COLOR(0, 1, 0, 1));
    GL(BindBuffer)(GL_ARRAY_BUFFER, 5);
    assert_int_equal(rf_winsys_context_share(first, second), RF_SHARE_CONFLICT);

    GL(BindTexture)(GL_TEXTURE_2D, 1);
    expect_texels(GL_TEXTURE_2D, 0, 0, 1, 0, 1);
    use(first, screen);
    assert_false(GL(IsBuffer)(5));
}

static void whole_groups_are_joined(void **state)
{
    struct rf_winsys_context *first = open_context();
    struct rf_winsys_context *second = open_context();
    struct rf_winsys_context *with_first = new_context(first);
    struct rf_winsys_context *with_second = new_context(second);
    share(first, second);
    use(with_second, screen);
    make_texture(3, COLOR(1, 1, 0, 1));
    use(with_first, screen);
    assert_true(GL(IsTexture)(3));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        PBUFFER_TEST(a_current_context_starts_to_share),
        PBUFFER_TEST(the_objects_of_the_second_context_are_kept),
        PBUFFER_TEST(reserved_names_stay_reserved_and_yield_to_objects),
        PBUFFER_TEST(two_objects_with_one_name_prevent_sharing),
        PBUFFER_TEST(whole_groups_are_joined),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
