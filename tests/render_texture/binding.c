/* Binding and releasing the buffers of a pbuffer, as WGL_ARB_render_texture describes them and as
 * programs really use them. */
#include "support/pbuffer.h"

#include "base/stats.h"

static const struct rf_pbuffer_texture plain = {.target = RF_PBUFFER_2D, .format = RF_PBUFFER_RGBA};
static const struct rf_pbuffer_texture floats = {.target = RF_PBUFFER_RECTANGLE,
                                                 .format = RF_PBUFFER_FLOAT_RGBA};

/* In the order of enum rf_pbuffer_buffer. */
static const GLenum color_buffers[] = {GL_FRONT_LEFT, GL_FRONT_RIGHT, GL_BACK_LEFT, GL_BACK_RIGHT,
                                       GL_AUX0,       GL_AUX1,        GL_AUX2,      GL_AUX3};

static const char add_one[] = "!!ARBfp1.0 TEMP t; TEX t, fragment.position, texture[0], RECT;"
                              "ADD result.color, t, 1; END";

static uint64_t image_copies(void)
{
    GL(Finish)();
    return rf_stat_values[RF_STAT_IMAGE_COPIES];
}

static GLint width_of(GLuint texture, GLint level)
{
    GL(BindTexture)(GL_TEXTURE_2D, texture);
    return level_parameter(GL_TEXTURE_2D, level, GL_TEXTURE_WIDTH);
}

static void every_color_buffer_can_be_bound(void **state)
{
    struct rf_surface *pbuffer = open_pbuffer(GL_FLOAT_RGBA32_NV, floats);
    for (int i = 0; i < 8; i++)
        fill(color_buffers[i], COLOR(i, -i, 100, 2));
    for (int i = 0; i < 8; i++) {
        bind_buffer(pbuffer, i);
        expect_texels(GL_TEXTURE_RECTANGLE, 0, i, -i, 100, 2);
    }
}

static void a_ping_pong_copies_nothing(void **state)
{
    struct rf_surface *pbuffer = open_pbuffer(GL_FLOAT_RGBA32_NV, floats);
    fill(GL_FRONT_LEFT, COLOR(10, 20, 30, 40));
    use_fragment_program(add_one);
    const uint64_t before = image_copies();
    for (int pass = 0; pass < 16; pass++) {
        bind_buffer(pbuffer, pass % 8);
        GL(DrawBuffer)(color_buffers[(pass + 1) % 8]);
        draw_with_coordinates(0, 0, 0);
        if (pass % 3 == 0)
            release_buffer(pbuffer, pass % 8);
    }
    assert_int_equal(image_copies(), before);
    expect_buffer(GL_FRONT_LEFT, 26, 36, 46, 56);
}

/* The specification leaves this undefined. It also shows that the counter does count. */
static void a_draw_that_reads_its_own_buffer_reads_a_copy(void **state)
{
    struct rf_surface *pbuffer = open_pbuffer(GL_FLOAT_RGBA32_NV, floats);
    fill(GL_AUX1, COLOR(1, 2, 3, 4));
    use_fragment_program(add_one);
    bind_buffer(pbuffer, RF_PBUFFER_AUX0 + 1);
    const uint64_t before = image_copies();
    draw_with_coordinates(0, 0, 0);
    draw_with_coordinates(0, 0, 0);
    assert_int_equal(image_copies(), before + 2);
    expect_buffer(GL_AUX1, 3, 4, 5, 6);
}

static void four_buffers_feed_four_others(void **state)
{
    struct rf_surface *pbuffer = open_pbuffer(GL_FLOAT_RGBA32_NV, floats);
    for (int i = 0; i < 4; i++)
        fill(GL_AUX0 + i, COLOR(i + 1, 0, 0, -1));
    use_fragment_program("!!ARBfp1.0 OPTION ATI_draw_buffers;"
                         "TEX result.color[1], fragment.position, texture[0], RECT;"
                         "TEX result.color[2], fragment.position, texture[1], RECT;"
                         "TEX result.color[3], fragment.position, texture[2], RECT;"
                         "TEX result.color[0], fragment.position, texture[3], RECT; END");
    const uint64_t before = image_copies();
    for (int source = 4; source >= 0; source -= 4) {
        for (int i = 0; i < 4; i++) {
            GL(ActiveTexture)(GL_TEXTURE0 + i);
            GL(BindTexture)(GL_TEXTURE_RECTANGLE, 1 + i);
            bind_buffer(pbuffer, source + i);
        }
        GL(DrawBuffersATI)(4, &color_buffers[4 - source]);
        draw_with_coordinates(0, 0, 0);
    }
    assert_int_equal(image_copies(), before);
    for (int i = 0; i < 4; i++) {
        expect_buffer(color_buffers[i], (i + 3) % 4 + 1, 0, 0, -1);
        expect_buffer(GL_AUX0 + i, (i + 2) % 4 + 1, 0, 0, -1);
    }
}

static void a_bound_texture_shows_later_drawing(void **state)
{
    struct rf_surface *pbuffer = open_pbuffer(GL_RGBA8, plain);
    struct rf_winsys_context *painter = rf_winsys_current();
    struct rf_winsys_context *viewer = new_context(NULL);
    struct rf_surface *screen = new_plain_pbuffer(full_config(GL_RGBA8), SIZE, SIZE);
    use(viewer, screen);
    GL(TexParameteri)(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    GL(Enable)(GL_TEXTURE_2D);
    bind_buffer(pbuffer, RF_PBUFFER_BACK_LEFT);
    for (int frame = 0; frame < 2; frame++) {
        use(painter, pbuffer);
        GL(Color3f)(frame, 1, 0);
        draw_with_coordinates(0, 0, 0);
        use(viewer, screen);
        draw_with_coordinates(0.5f, 0.5f, 0);
        expect_buffer(GL_BACK, frame, 1, 0, 1);
    }
}

static void subimages_write_into_the_pbuffer(void **state)
{
    struct rf_surface *pbuffer =
        open_pbuffer(GL_FLOAT_R32_NV, (struct rf_pbuffer_texture){.target = RF_PBUFFER_RECTANGLE,
                                                                  .format = RF_PBUFFER_FLOAT_R});
    bind_buffer(pbuffer, RF_PBUFFER_FRONT_LEFT);
    GL(TexSubImage2D)(GL_TEXTURE_RECTANGLE, 0, 0, 0, 1, 1, GL_RED, GL_FLOAT, COLOR(-7));
    release_buffer(pbuffer, RF_PBUFFER_FRONT_LEFT);
    expect_buffer(GL_FRONT_LEFT, -7, 0, 0, 1);

    bind_buffer(pbuffer, RF_PBUFFER_BACK_RIGHT);
    GL(CopyTexSubImage2D)(GL_TEXTURE_RECTANGLE, 0, 0, 0, 0, 0, SIZE, SIZE);
    expect_buffer(GL_BACK_RIGHT, -7, 0, 0, 1);
    expect_buffer(GL_BACK_LEFT, 0, 0, 0, 1);
}

static void binding_frees_the_old_images(void **state)
{
    struct rf_surface *pbuffer = open_pbuffer(GL_RGBA8, plain);
    GL(TexImage2D)(GL_TEXTURE_2D, 1, GL_RGBA8, 4, 4, 0, GL_RGBA, GL_FLOAT, NULL);
    bind_buffer(pbuffer, RF_PBUFFER_FRONT_LEFT);
    assert_int_equal(width_of(0, 0), SIZE);
    assert_int_equal(width_of(0, 1), 0);
}

static void releasing_empties_every_texture_of_the_buffer(void **state)
{
    struct rf_surface *pbuffer = open_pbuffer(GL_RGBA8, plain);
    fill(GL_FRONT_LEFT, COLOR(0, 1, 0, 1));
    for (GLuint texture = 1; texture <= 4; texture++) {
        GL(BindTexture)(GL_TEXTURE_2D, texture);
        bind_buffer(pbuffer, RF_PBUFFER_FRONT_LEFT);
        bind_buffer(pbuffer, RF_PBUFFER_FRONT_LEFT);
        expect_texels(GL_TEXTURE_2D, 0, 0, 1, 0, 1);
    }
    bind_buffer(pbuffer, RF_PBUFFER_BACK_LEFT);
    GL(DeleteTextures)(1, &(GLuint){2});

    release_buffer(pbuffer, RF_PBUFFER_FRONT_LEFT);
    release_buffer(pbuffer, RF_PBUFFER_FRONT_LEFT);
    assert_int_equal(width_of(1, 0), 0);
    assert_int_equal(width_of(3, 0), 0);
    assert_int_equal(width_of(4, 0), SIZE);
    expect_buffer(GL_FRONT_LEFT, 0, 1, 0, 1);
}

static void vertices_before_a_release_still_see_the_texture(void **state)
{
    struct rf_surface *pbuffer = open_pbuffer(GL_RGBA8, plain);
    fill(GL_AUX0, COLOR(0, 1, 0, 1));
    bind_buffer(pbuffer, RF_PBUFFER_AUX0);
    GL(TexParameteri)(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    GL(Enable)(GL_TEXTURE_2D);
    GL(DrawBuffer)(GL_BACK_LEFT);
    draw_with_coordinates(0, 0, 0);
    release_buffer(pbuffer, RF_PBUFFER_AUX0);
    expect_buffer(GL_BACK_LEFT, 0, 1, 0, 1);

    /* The texture is incomplete now, which turns its unit off. */
    draw_with_coordinates(0, 0, 0);
    expect_buffer(GL_BACK_LEFT, 1, 1, 1, 1);
}

static void a_new_image_releases_the_buffer(void **state)
{
    struct rf_surface *pbuffer = open_pbuffer(GL_RGBA8, plain);
    fill(GL_FRONT_LEFT, COLOR(0, 1, 0, 1));
    static const GLubyte zeroes[SIZE * SIZE * 4];
    for (int level = 0; level < 2; level++) {
        const int side = SIZE >> level;
        bind_buffer(pbuffer, RF_PBUFFER_FRONT_LEFT);
        GL(TexImage2D)
        (GL_TEXTURE_2D, level, GL_RGBA8, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, zeroes);
        assert_int_equal(width_of(0, !level), 0);
        release_buffer(pbuffer, RF_PBUFFER_FRONT_LEFT);
        expect_texels(GL_TEXTURE_2D, level, 0, 0, 0, 0);
        expect_buffer(GL_FRONT_LEFT, 0, 1, 0, 1);
    }
}

static void either_side_can_be_destroyed_first(void **state)
{
    struct rf_surface *screen = open_pbuffer(GL_RGBA8, plain);
    struct rf_winsys_context *viewer = rf_winsys_current();
    struct rf_surface *pbuffer = open_pbuffer(GL_RGBA8, plain);
    struct rf_winsys_context *painter = rf_winsys_current();
    fill(GL_FRONT_LEFT, COLOR(1, 0, 1, 0));
    bind_buffer(pbuffer, RF_PBUFFER_FRONT_LEFT);

    use(viewer, screen);
    bind_buffer(pbuffer, RF_PBUFFER_FRONT_LEFT);
    rf_winsys_context_destroy(painter);
    destroy_pbuffer(pbuffer);
    expect_texels(GL_TEXTURE_2D, 0, 1, 0, 1, 0);
}

static void a_swap_shows_in_the_bound_front_buffer(void **state)
{
    struct rf_surface *pbuffer = open_pbuffer(GL_RGBA8, plain);
    bind_buffer(pbuffer, RF_PBUFFER_FRONT_RIGHT);
    fill(GL_BACK_RIGHT, COLOR(0, 0, 1, 1));
    assert_true(rf_surface_swap(pbuffer));
    expect_texels(GL_TEXTURE_2D, 0, 0, 0, 1, 1);
}

static void bad_calls_are_refused(void **state)
{
    const struct rf_config *mono = find_config((struct rf_visual){.color_format = GL_RGBA8});
    struct rf_surface *pbuffer = new_plain_pbuffer(mono, SIZE, SIZE);
    struct rf_surface *no_texture = new_plain_pbuffer(mono, SIZE, SIZE);
    assert_int_equal(rf_pbuffer_set_texture(pbuffer, &plain), RF_TEXTURE_DONE);
    bind_buffer(pbuffer, RF_PBUFFER_FRONT_LEFT); /* which is ignored without a context */

    use(new_context(NULL), pbuffer);
    for (int buffer = RF_PBUFFER_FRONT_RIGHT; buffer <= RF_PBUFFER_BUFFER_COUNT; buffer++) {
        assert_int_equal(rf_pbuffer_bind(pbuffer, buffer), RF_TEXTURE_INVALID_DATA);
        assert_int_equal(rf_pbuffer_release(pbuffer, buffer), RF_TEXTURE_INVALID_DATA);
    }
    assert_int_equal(rf_pbuffer_bind(no_texture, 0), RF_TEXTURE_INVALID_OPERATION);
    assert_int_equal(rf_pbuffer_release(no_texture, 0), RF_TEXTURE_INVALID_OPERATION);
    assert_int_equal(rf_pbuffer_bind(new_pbuffer(GL_RGBA8, 1, 1, plain), RF_PBUFFER_DEPTH),
                     RF_TEXTURE_INVALID_OPERATION);

    GL(Begin)(GL_POINTS);
    assert_int_equal(rf_pbuffer_bind(pbuffer, 0), RF_TEXTURE_INVALID_OPERATION);
    GL(End)();
    assert_int_equal(width_of(0, 0), 0);

    GL(BindTexture)(GL_TEXTURE_2D, 1);
    GL(TexStorage2D)(GL_TEXTURE_2D, 1, GL_RGBA8, 2, 2);
    assert_int_equal(rf_pbuffer_bind(pbuffer, 0), RF_TEXTURE_INVALID_OPERATION);
    assert_int_equal(width_of(1, 0), 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        PBUFFER_TEST(every_color_buffer_can_be_bound),
        PBUFFER_TEST(a_ping_pong_copies_nothing),
        PBUFFER_TEST(a_draw_that_reads_its_own_buffer_reads_a_copy),
        PBUFFER_TEST(four_buffers_feed_four_others),
        PBUFFER_TEST(a_bound_texture_shows_later_drawing),
        PBUFFER_TEST(subimages_write_into_the_pbuffer),
        PBUFFER_TEST(binding_frees_the_old_images),
        PBUFFER_TEST(releasing_empties_every_texture_of_the_buffer),
        PBUFFER_TEST(vertices_before_a_release_still_see_the_texture),
        PBUFFER_TEST(a_new_image_releases_the_buffer),
        PBUFFER_TEST(either_side_can_be_destroyed_first),
        PBUFFER_TEST(a_swap_shows_in_the_bound_front_buffer),
        PBUFFER_TEST(bad_calls_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
