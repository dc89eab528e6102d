/* The targets, formats, faces and levels that a pbuffer can have as a texture. */
#include "support/pbuffer.h"

#define TEXTURE(target_name, format_name, ...) \
    ((struct rf_pbuffer_texture){              \
        .target = RF_PBUFFER_##target_name, .format = RF_PBUFFER_##format_name, __VA_ARGS__})

enum {
    LAST_LEVEL = 3 /* of SIZE texels */
};

static void select_image(struct rf_surface *pbuffer, int level, int face)
{
    assert_int_equal(rf_pbuffer_select_image(pbuffer, level, face), RF_TEXTURE_DONE);
}

static void creation_follows_the_rules(void **state)
{
    const struct {
        GLenum color;
        int width;
        int height;
        struct rf_pbuffer_texture texture;
        bool valid;
    } cases[] = {
        {GL_RGBA8, 3, 5, TEXTURE(NO_TARGET, NO_FORMAT, .mipmaps = true), true},
        {GL_RGBA8, 3, 5, TEXTURE(2D, RGB, .mipmaps = true), true},
        {GL_RGBA8, 3, 5, TEXTURE(RECTANGLE, NO_FORMAT, .depth = true), true},
        {GL_RGBA8, 4, 4, TEXTURE(NO_TARGET, RGBA), false},
        {GL_RGBA8, 4, 4, TEXTURE(NO_TARGET, NO_FORMAT, .depth = true), false},
        {GL_RGBA8, 4, 4, TEXTURE(2D, NO_FORMAT), false},
        {GL_RGBA8, 4, 2, TEXTURE(CUBE, RGBA), false},
        {GL_RGBA8, 4, 2, TEXTURE(1D, RGBA), false},
        {GL_RGBA8, 0, 2, TEXTURE(2D, RGBA), false},
        {GL_RGBA8, 1 << 20, 2, TEXTURE(2D, RGBA), false},
        {GL_RGBA8, 4, 4, TEXTURE(RECTANGLE, RGBA, .mipmaps = true), false},
        {GL_RGBA8, 4, 4, TEXTURE(RECTANGLE, FLOAT_RGBA), false},
        {GL_RGB8, 4, 4, TEXTURE(2D, RGBA), false},
        {GL_FLOAT_RGBA32_NV, 4, 4, TEXTURE(2D, FLOAT_RGBA), false},
        {GL_FLOAT_RGBA32_NV, 4, 4, TEXTURE(RECTANGLE, RGBA), false},
        {GL_FLOAT_R32_NV, 4, 4, TEXTURE(RECTANGLE, FLOAT_RG), false},
    };
    for (size_t i = 0; i < RF_COUNT(cases); i++) {
        struct rf_surface *pbuffer =
            new_plain_pbuffer(full_config(cases[i].color), cases[i].width, cases[i].height);
        const enum rf_texture_verdict verdict = rf_pbuffer_set_texture(pbuffer, &cases[i].texture);
        if (verdict != (cases[i].valid ? RF_TEXTURE_DONE : RF_TEXTURE_INVALID_DATA))
            fail_msg("case %zu has the verdict %d", i, verdict);
    }
    assert_false(rf_config_binds_depth(find_config((struct rf_visual){.color_format = GL_RGB8})));
    assert_false(rf_config_binds_color(
        find_config((struct rf_visual){.color_format = GL_RGB8, .samples = 4}), RF_PBUFFER_RGB,
        false));
}

/* Components that the texture's format lacks read as 0, and alpha as 1. */
static void lookups_have_the_format_of_the_texture(void **state)
{
    static const struct {
        GLenum color;
        enum rf_pbuffer_format format;
        GLenum internal_format;
        float texel[4];
    } cases[] = {
        {GL_RGBA8, RF_PBUFFER_RGBA, GL_RGBA8, {1, 1, 1, 0}},
        {GL_RGBA8, RF_PBUFFER_RGB, GL_RGB8, {1, 1, 1, 1}},
        {GL_RGB8, RF_PBUFFER_RGB, GL_RGB8, {1, 1, 1, 1}},
        {GL_RGBA16F, RF_PBUFFER_RGBA, GL_RGBA16F, {2, 3, 4, -5}},
        {GL_RGBA32F, RF_PBUFFER_RGB, GL_RGB32F, {2, 3, 4, 1}},
        {GL_FLOAT_R16_NV, RF_PBUFFER_FLOAT_R, GL_FLOAT_R16_NV, {2, 0, 0, 1}},
        {GL_FLOAT_RG32_NV, RF_PBUFFER_FLOAT_RG, GL_FLOAT_RG32_NV, {2, 3, 0, 1}},
        {GL_FLOAT_RGB16_NV, RF_PBUFFER_FLOAT_RGB, GL_FLOAT_RGB16_NV, {2, 3, 4, 1}},
        {GL_FLOAT_RGBA32_NV, RF_PBUFFER_FLOAT_R, GL_FLOAT_R32_NV, {2, 0, 0, 1}},
        {GL_FLOAT_RGBA16_NV, RF_PBUFFER_FLOAT_RG, GL_FLOAT_RG16_NV, {2, 3, 0, 1}},
    };
    struct rf_surface *result = open_pbuffer(GL_FLOAT_RGBA32_NV, TEXTURE(NO_TARGET, NO_FORMAT));
    use_fragment_program("!!ARBfp1.0 TEX result.color, fragment.position, texture[0], RECT; END");
    for (size_t i = 0; i < RF_COUNT(cases); i++) {
        const struct rf_pbuffer_texture texture = {.target = RF_PBUFFER_RECTANGLE,
                                                   .format = cases[i].format};
        struct rf_surface *pbuffer = new_pbuffer(cases[i].color, 3, 5, texture);
        use(rf_winsys_current(), pbuffer);
        fill(GL_BACK_LEFT, COLOR(2, 3, 4, -5));
        use(rf_winsys_current(), result);
        bind_buffer(pbuffer, RF_PBUFFER_BACK_LEFT);
        assert_int_equal(level_parameter(GL_TEXTURE_RECTANGLE, 0, GL_TEXTURE_INTERNAL_FORMAT),
                         cases[i].internal_format);
        assert_int_equal(level_parameter(GL_TEXTURE_RECTANGLE, 0, GL_TEXTURE_HEIGHT), 5);
        draw_with_coordinates(0, 0, 0);
        check_buffer(GL_BACK_LEFT, cases[i].texel, __FILE__, __LINE__);
        check_texels(GL_TEXTURE_RECTANGLE, 0, cases[i].texel, __FILE__, __LINE__);
    }
}

static void a_narrower_texture_can_be_written(void **state)
{
    struct rf_surface *pbuffer = open_pbuffer(GL_FLOAT_RGBA32_NV, TEXTURE(RECTANGLE, FLOAT_R));
    bind_buffer(pbuffer, RF_PBUFFER_FRONT_LEFT);
    float reds[SIZE * SIZE];
    for (size_t i = 0; i < RF_COUNT(reds); i++)
        reds[i] = 9;
    GL(TexSubImage2D)(GL_TEXTURE_RECTANGLE, 0, 0, 0, SIZE, SIZE, GL_RED, GL_FLOAT, reds);
    expect_texels(GL_TEXTURE_RECTANGLE, 0, 9, 0, 0, 1);
}

static void a_row_is_a_1d_texture(void **state)
{
    struct rf_surface *pbuffer = new_pbuffer(GL_RGBA8, SIZE, 1, TEXTURE(1D, RGBA, .depth = true));
    use(new_context(NULL), pbuffer);
    GL(Color3f)(0, 1, 1);
    GL(Rectf)(0, -1, 1, 1);
    bind_buffer(pbuffer, RF_PBUFFER_BACK_LEFT);
    GL(TexParameteri)(GL_TEXTURE_1D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    use_fragment_program("!!ARBfp1.0 TEX result.color, fragment.texcoord, texture[0], 1D; END");
    GL(DrawBuffer)(GL_FRONT_LEFT);
    draw_with_coordinates(0.75f, 0, 0);
    expect_buffer(GL_FRONT_LEFT, 0, 1, 1, 1);

    GL(ClearDepth)(0.2);
    GL(Clear)(GL_DEPTH_BUFFER_BIT);
    bind_buffer(pbuffer, RF_PBUFFER_DEPTH);
    draw_with_coordinates(0.75f, 0, 0);
    expect_buffer(GL_FRONT_LEFT, 0.2f, 0.2f, 0.2f, 1);
}

static void the_depth_buffer_is_a_shadow_map(void **state)
{
    struct rf_surface *pbuffer = open_pbuffer(GL_RGBA8, TEXTURE(2D, NO_FORMAT, .depth = true));
    GL(Enable)(GL_DEPTH_TEST);
    GL(Clear)(GL_DEPTH_BUFFER_BIT);
    GL(DepthRange)(0.4, 0.4);
    draw_with_coordinates(0, 0, 0);

    use(new_context(NULL), new_plain_pbuffer(full_config(GL_RGBA8), SIZE, SIZE));
    assert_int_equal(rf_pbuffer_bind(pbuffer, RF_PBUFFER_BACK_LEFT), RF_TEXTURE_INVALID_OPERATION);
    bind_buffer(pbuffer, RF_PBUFFER_DEPTH);
    assert_int_equal(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_INTERNAL_FORMAT),
                     GL_DEPTH_COMPONENT24);
    float depths[SIZE * SIZE];
    GL(GetTexImage)(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, GL_FLOAT, depths);
    assert_float_equal(depths[SIZE * SIZE - 1], 0.4f, 1e-6f);

    GL(TexParameteri)(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    GL(TexParameteri)(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    GL(Enable)(GL_TEXTURE_2D);
    draw_with_coordinates(0.5f, 0.5f, 0.39f);
    expect_buffer(GL_BACK, 1, 1, 1, 1);
    draw_with_coordinates(0.5f, 0.5f, 0.41f);
    expect_buffer(GL_BACK, 0, 0, 0, 1);
}

static void writing_depths_keeps_the_stencil_indices(void **state)
{
    struct rf_surface *pbuffer = open_pbuffer(GL_RGBA8, TEXTURE(2D, NO_FORMAT, .depth = true));
    GL(ClearStencil)(77);
    GL(Clear)(GL_STENCIL_BUFFER_BIT);
    bind_buffer(pbuffer, RF_PBUFFER_DEPTH);
    const float depths[SIZE * SIZE] = {0.25f};
    GL(TexSubImage2D)(GL_TEXTURE_2D, 0, 0, 0, SIZE, SIZE, GL_DEPTH_COMPONENT, GL_FLOAT, depths);
    float depth = 0;
    GLint index = 0;
    GL(ReadPixels)(0, 0, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    GL(ReadPixels)(0, 0, 1, 1, GL_STENCIL_INDEX, GL_INT, &index);
    assert_float_equal(depth, 0.25f, 1e-6f);
    assert_int_equal(index, 77);
}

static void each_face_and_level_has_its_own_pixels(void **state)
{
    struct rf_surface *pbuffer =
        open_pbuffer(GL_RGBA8, TEXTURE(CUBE, RGBA, .depth = true, .mipmaps = true));
    GL(Enable)(GL_DEPTH_TEST);
    GL(DepthFunc)(GL_ALWAYS);
    for (int image = 0; image < 6 * (LAST_LEVEL + 1); image++) {
        GL(Color3f)(image / 255.0f, 0, 1);
        GL(DepthRange)(image / 32.0, image / 32.0);
        select_image(pbuffer, image / 6, image % 6);
        draw_with_coordinates(0, 0, 0);
    }
    assert_true(rf_surface_swap(pbuffer));
    bind_buffer(pbuffer, RF_PBUFFER_FRONT_LEFT);
    for (int image = 0; image < 6 * (LAST_LEVEL + 1); image++) {
        expect_texels(GL_TEXTURE_CUBE_MAP_POSITIVE_X + image % 6, image / 6, image / 255.0f, 0, 1,
                      1);
        select_image(pbuffer, image / 6, image % 6);
        expect_buffer(GL_BACK, image / 255.0f, 0, 1, 1);
        float depth = -1;
        GL(ReadPixels)(0, 0, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
        assert_float_equal(depth, image / 32.0f, 1e-6f);
    }

    /* Towards negative Y lies face 3. */
    GL(TexParameterf)(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MIN_LOD, 2);
    GL(Color3f)(1, 1, 1);
    GL(Enable)(GL_TEXTURE_CUBE_MAP);
    draw_with_coordinates(0, -1, 0);
    expect_buffer(GL_BACK, (2 * 6 + 3) / 255.0f, 0, 1, 1);
}

static void the_closest_level_is_selected(void **state)
{
    struct rf_surface *pbuffer = open_pbuffer(GL_RGBA8, TEXTURE(2D, RGBA, .mipmaps = true));
    int level;
    int face;
    select_image(pbuffer, 99, 4);
    assert_int_equal(rf_pbuffer_select_image(pbuffer, 0, 6), RF_TEXTURE_INVALID_DATA);
    rf_pbuffer_selected_image(pbuffer, &level, &face);
    assert_int_equal(level, LAST_LEVEL);
    assert_int_equal(face, 4);
    fill(GL_BACK, COLOR(1, 0, 0, 1));
    select_image(pbuffer, -1, 0);
    fill(GL_BACK, COLOR(0, 1, 0, 1));

    bind_buffer(pbuffer, RF_PBUFFER_BACK_LEFT);
    expect_texels(GL_TEXTURE_2D, 0, 0, 1, 0, 1);
    expect_texels(GL_TEXTURE_2D, LAST_LEVEL, 1, 0, 0, 1);
}

static void binding_generates_mipmaps(void **state)
{
    for (int cube = 0; cube < 2; cube++) {
        struct rf_surface *pbuffer =
            open_pbuffer(GL_RGBA8, cube ? TEXTURE(CUBE, RGBA, .mipmaps = true)
                                        : TEXTURE(2D, RGBA, .mipmaps = true));
        const GLenum image = cube ? GL_TEXTURE_CUBE_MAP_NEGATIVE_Z : GL_TEXTURE_2D;
        GL(TexParameteri)(cube ? GL_TEXTURE_CUBE_MAP : GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
        select_image(pbuffer, 0, 5);
        GL(Color4f)(0.8f, 0, 0.8f, 0);
        GL(Rectf)(-1, -1, 0, 1);
        bind_buffer(pbuffer, RF_PBUFFER_BACK_LEFT);
        expect_texels(image, LAST_LEVEL, 0.4f, 0, 0.4f, 0);

        /* The levels were made in the pbuffer, which is still bound. */
        select_image(pbuffer, LAST_LEVEL, 5);
        expect_buffer(GL_BACK, 0.4f, 0, 0.4f, 0);
        fill(GL_BACK, COLOR(0, 1, 0, 1));
        expect_texels(image, LAST_LEVEL, 0, 1, 0, 1);
    }
}

static void a_pbuffer_without_mipmaps_gets_none(void **state)
{
    struct rf_surface *pbuffer = open_pbuffer(GL_RGBA8, TEXTURE(2D, RGBA));
    GL(TexParameteri)(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    bind_buffer(pbuffer, RF_PBUFFER_BACK_LEFT);
    GL(GenerateMipmapEXT)(GL_TEXTURE_2D);
    assert_int_equal(level_parameter(GL_TEXTURE_2D, 1, GL_TEXTURE_WIDTH), 0);
    fill(GL_BACK, COLOR(0, 1, 0, 1));
    expect_texels(GL_TEXTURE_2D, 0, 0, 1, 0, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        PBUFFER_TEST(creation_follows_the_rules),
        PBUFFER_TEST(lookups_have_the_format_of_the_texture),
        PBUFFER_TEST(a_narrower_texture_can_be_written),
        PBUFFER_TEST(a_row_is_a_1d_texture),
        PBUFFER_TEST(the_depth_buffer_is_a_shadow_map),
        PBUFFER_TEST(writing_depths_keeps_the_stencil_indices),
        PBUFFER_TEST(each_face_and_level_has_its_own_pixels),
        PBUFFER_TEST(the_closest_level_is_selected),
        PBUFFER_TEST(binding_generates_mipmaps),
        PBUFFER_TEST(a_pbuffer_without_mipmaps_gets_none),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
