/* What fixed function does to a fragment: tables 3.22 to 3.26 of OpenGL 2.1, colour sum and fog. */
#include <math.h>

#include "support/gl.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

static const float tolerance = 2 * RF_UNORM8;
static const float primary[4] = {0.9f, 0.3f, 0.5f, 0.7f};
static const float constant[4] = {0.1f, 0.7f, 1.0f, 0.5f};
static const float texels[2][4] = {{0.6f, 0.2f, 0.8f, 0.4f}, {0.2f, 1.0f, 0.4f, 0.8f}};

static void enable_texture(int unit, GLenum format, const float texel[4])
{
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(GL_TEXTURE_2D, 100 + unit);
    glTexImage2D(GL_TEXTURE_2D, 0, format, 1, 1, 0, GL_RGBA, GL_FLOAT, texel);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, constant);
    glEnable(GL_TEXTURE_2D);
}

static void set_mode(GLenum mode)
{
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, mode);
}

static void expect_drawn(const float color[4])
{
    glColor4fv(primary);
    rf_draw_quad(1, 1);
    rf_expect_pixel_near(2, 2, tolerance, color[0], color[1], color[2], color[3]);
}

static float classic(GLenum mode, int i, float texel)
{
    switch (mode) {
    case GL_REPLACE:
        return texel;
    case GL_BLEND:
        return primary[i] * (1 - texel) + constant[i] * texel;
    case GL_ADD:
        return fminf(primary[i] + texel, 1);
    default:
        return primary[i] * texel;
    }
}

static void classic_modes_depend_on_the_format(void **state)
{
    static const GLenum modes[] = {GL_REPLACE, GL_MODULATE, GL_BLEND, GL_ADD};
    static const struct {
        GLenum format;
        int from[4]; /* the component of the image, or -1 for none */
    } formats[] = {
        {GL_ALPHA, {-1, -1, -1, 3}},
        {GL_LUMINANCE, {0, 0, 0, -1}},
        {GL_LUMINANCE_ALPHA, {0, 0, 0, 3}},
        {GL_INTENSITY, {0, 0, 0, 0}},
        {GL_RGB, {0, 1, 2, -1}},
        {GL_RGBA, {0, 1, 2, 3}},
    };
    for (size_t n = 0; n < COUNT(modes) * COUNT(formats); n++) {
        GLenum mode = modes[n % COUNT(modes)];
        GLenum format = formats[n / COUNT(modes)].format;
        const int *from = formats[n / COUNT(modes)].from;
        enable_texture(0, format, texels[0]);
        set_mode(mode);
        float expected[4];
        for (int i = 0; i < 4; i++) {
            bool modulates = i == 3 && mode != GL_REPLACE && format != GL_INTENSITY;
            expected[i] = from[i] < 0
                              ? primary[i]
                              : classic(modulates ? GL_MODULATE : mode, i, texels[0][from[i]]);
        }
        expect_drawn(expected);
    }
}

static void decal_blends_by_the_textures_alpha(void **state)
{
    enable_texture(0, GL_RGB, texels[0]);
    set_mode(GL_DECAL);
    expect_drawn((const float[]){0.6f, 0.2f, 0.8f, 0.7f});
    enable_texture(0, GL_RGBA, texels[0]);
    expect_drawn((const float[]){0.78f, 0.26f, 0.62f, 0.7f});
}

static float combined(GLenum function, float a[3][4], int i)
{
    switch (function) {
    case GL_REPLACE:
        return a[0][i];
    case GL_MODULATE:
        return a[0][i] * a[1][i];
    case GL_ADD:
        return a[0][i] + a[1][i];
    case GL_ADD_SIGNED:
        return a[0][i] + a[1][i] - 0.5f;
    case GL_INTERPOLATE:
        return a[0][i] * a[2][i] + a[1][i] * (1 - a[2][i]);
    case GL_SUBTRACT:
        return a[0][i] - a[1][i];
    default:
        return 4 * ((a[0][0] - 0.5f) * (a[1][0] - 0.5f) + (a[0][1] - 0.5f) * (a[1][1] - 0.5f) +
                    (a[0][2] - 0.5f) * (a[1][2] - 0.5f));
    }
}

static unsigned pick(unsigned count)
{
    static uint32_t state = 1;
    state = state * 1664525 + 1013904223;
    return (state >> 8) % count;
}

/* Gives unit 1 random arguments, with unit 0 modulating, and works out their values. */
static void choose_arguments(float arguments[3][4])
{
    static const GLenum sources[] = {GL_PRIMARY_COLOR, GL_CONSTANT, GL_TEXTURE, GL_TEXTURE0,
                                     GL_PREVIOUS};
    float previous[4];
    for (int i = 0; i < 4; i++)
        previous[i] = primary[i] * texels[0][i];
    const float *values[] = {primary, constant, texels[1], texels[0], previous};

    for (int n = 0; n < 6; n++) {
        bool is_alpha = n >= 3;
        unsigned source = pick(COUNT(sources));
        bool reads_alpha = is_alpha || pick(2);
        bool complement = pick(2);
        glTexEnvi(GL_TEXTURE_ENV, (is_alpha ? GL_SRC0_ALPHA : GL_SRC0_RGB) + n % 3,
                  sources[source]);
        glTexEnvi(GL_TEXTURE_ENV, (is_alpha ? GL_OPERAND0_ALPHA : GL_OPERAND0_RGB) + n % 3,
                  (reads_alpha ? GL_SRC_ALPHA : GL_SRC_COLOR) + complement);
        for (int i = is_alpha ? 3 : 0; i < (is_alpha ? 4 : 3); i++) {
            float value = values[source][reads_alpha ? 3 : i];
            arguments[n % 3][i] = complement ? 1 - value : value;
        }
    }
}

static void combiners_follow_their_table(void **state)
{
    static const GLenum functions[] = {GL_REPLACE,     GL_MODULATE, GL_ADD,      GL_ADD_SIGNED,
                                       GL_INTERPOLATE, GL_SUBTRACT, GL_DOT3_RGB, GL_DOT3_RGBA};
    enable_texture(0, GL_RGBA, texels[0]);
    enable_texture(1, GL_RGBA, texels[1]);
    set_mode(GL_COMBINE);
    for (size_t n = 0; n < 3 * COUNT(functions); n++) {
        GLenum function[] = {functions[n % COUNT(functions)], functions[n % 6]};
        float scale[] = {1 << n / COUNT(functions), 1 << pick(2)};
        glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, function[0]);
        glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_ALPHA, function[1]);
        glTexEnvf(GL_TEXTURE_ENV, GL_RGB_SCALE, scale[0]);
        glTexEnvf(GL_TEXTURE_ENV, GL_ALPHA_SCALE, scale[1]);
        float arguments[3][4];
        choose_arguments(arguments);

        float expected[4];
        for (int i = 0; i < 4; i++) {
            int part = i == 3 && function[0] != GL_DOT3_RGBA;
            expected[i] = fminf(fmaxf(scale[part] * combined(function[part], arguments, i), 0), 1);
        }
        expect_drawn(expected);
    }
}

static void a_missing_texture_turns_its_reader_off(void **state)
{
    enable_texture(0, GL_RGBA, texels[0]);
    set_mode(GL_COMBINE);
    glTexEnvi(GL_TEXTURE_ENV, GL_SRC1_RGB, GL_TEXTURE3);
    expect_drawn(primary);

    /* An incomplete texture of higher precedence hides the complete one. */
    set_mode(GL_REPLACE);
    expect_drawn(texels[0]);
    glEnable(GL_TEXTURE_3D);
    expect_drawn(primary);
}

static void results_are_clamped_between_units_only_when_asked(void **state)
{
    rf_float_target(GL_RGBA32F_ARB, 4, 4);
    enable_texture(0, GL_RGBA32F_ARB, (const float[]){3, 0.5f, -1, 2});
    set_mode(GL_ADD);
    enable_texture(1, GL_RGBA, texels[1]);
    expect_drawn((const float[]){3.9f * 0.2f, 0.8f, -0.5f * 0.4f, 1.4f * 0.8f});
    glClampColorARB(GL_CLAMP_FRAGMENT_COLOR_ARB, GL_TRUE);
    expect_drawn((const float[]){0.2f, 0.8f, 0.5f * 0.4f, 0.7f * 0.8f});
}

static void depth_textures_follow_their_mode(void **state)
{
    const float depth = 0.5f;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 1, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
                 &depth);
    glEnable(GL_TEXTURE_2D);
    set_mode(GL_REPLACE);
    expect_drawn((const float[]){0.5f, 0.5f, 0.5f, 0.7f});
    glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, GL_ALPHA);
    expect_drawn((const float[]){0.9f, 0.3f, 0.5f, 0.5f});

    glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, GL_INTENSITY);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    glMatrixMode(GL_TEXTURE);
    glTranslatef(0, 0, 0.4f);
    expect_drawn((const float[]){1, 1, 1, 1});
    glTranslatef(0, 0, 0.2f);
    expect_drawn((const float[]){0, 0, 0, 0});
}

static void the_secondary_color_is_added_when_enabled(void **state)
{
    glSecondaryColor3f(0.5f, 0.25f, 0);
    expect_drawn(primary);
    glEnable(GL_COLOR_SUM);
    expect_drawn((const float[]){1, 0.55f, 0.5f, 0.7f});
}

static void expect_fog(GLenum mode, float factor)
{
    float expected[4] = {[3] = primary[3]};
    for (int i = 0; i < 3; i++)
        expected[i] = factor * primary[i] + (1 - factor) * constant[i];
    glFogi(GL_FOG_MODE, mode);
    expect_drawn(expected);
}

static void fog_thickens_with_distance(void **state)
{
    glEnable(GL_FOG);
    glFogfv(GL_FOG_COLOR, constant);
    glFogf(GL_FOG_DENSITY, 1.5f);
    glFogf(GL_FOG_START, 0.25f);
    glFogf(GL_FOG_END, 1.25f);
    glTranslatef(0, 0, -0.5f);
    expect_fog(GL_LINEAR, 0.75f);
    expect_fog(GL_EXP, expf(-0.75f));
    expect_fog(GL_EXP2, expf(-0.75f * 0.75f));

    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    glFogCoordf(1);
    expect_fog(GL_LINEAR, 0.25f);
    glFogCoordf(9);
    expect_fog(GL_LINEAR, 0);
    glFogCoordf(-9);
    expect_fog(GL_EXP, 1);
}

/* 0.8 and 0.801 are the same in eight bits. */
static void the_alpha_test_compares_stored_values(void **state)
{
    static const float references[] = {0.9f, 0.801f, 0.7f}; /* alpha is less, equal, greater */
    glColor4f(1, 0, 0, 0.8f);
    glEnable(GL_ALPHA_TEST);
    for (GLenum function = GL_NEVER; function <= GL_ALWAYS; function++) {
        for (size_t i = 0; i < COUNT(references); i++) {
            glClear(GL_COLOR_BUFFER_BIT);
            glAlphaFunc(function, references[i]);
            rf_draw_quad(1, 1);
            float passed = (function - GL_NEVER) >> i & 1;
            rf_expect_pixel_near(2, 2, RF_UNORM8, passed, 0, 0, passed * 0.8f);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RF_GL_TEST(classic_modes_depend_on_the_format),
        RF_GL_TEST(decal_blends_by_the_textures_alpha),
        RF_GL_TEST(combiners_follow_their_table),
        RF_GL_TEST(a_missing_texture_turns_its_reader_off),
        RF_GL_TEST(results_are_clamped_between_units_only_when_asked),
        RF_GL_TEST(depth_textures_follow_their_mode),
        RF_GL_TEST(the_secondary_color_is_added_when_enabled),
        RF_GL_TEST(fog_thickens_with_distance),
        RF_GL_TEST(the_alpha_test_compares_stored_values),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
