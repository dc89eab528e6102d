/* Fixed-point, float, integer, depth, sRGB and S3TC textures, and their generated mipmaps. */
#include "support/gl.h"

#include <math.h>
#include <string.h>

/* Red, green, blue and alpha are each 'r', 'g', 'b' or 'a' of the source, '0' or '1'. */
static const struct base {
    const char *looked_up;
    const char *returned;
    GLenum formats[14];
} bases[] = {
    {"000a",
     "000a",
     {GL_ALPHA, GL_ALPHA4, GL_ALPHA8, GL_ALPHA12, GL_ALPHA16, GL_ALPHA16F_ARB, GL_ALPHA32F_ARB,
      GL_COMPRESSED_ALPHA}},
    {"rrr1",
     "r001",
     {1, GL_LUMINANCE, GL_LUMINANCE4, GL_LUMINANCE8, GL_LUMINANCE12, GL_LUMINANCE16,
      GL_LUMINANCE16F_ARB, GL_LUMINANCE32F_ARB, GL_COMPRESSED_LUMINANCE}},
    {"rrra",
     "r00a",
     {2, GL_LUMINANCE_ALPHA, GL_LUMINANCE4_ALPHA4, GL_LUMINANCE6_ALPHA2, GL_LUMINANCE8_ALPHA8,
      GL_LUMINANCE12_ALPHA4, GL_LUMINANCE12_ALPHA12, GL_LUMINANCE16_ALPHA16,
      GL_LUMINANCE_ALPHA16F_ARB, GL_LUMINANCE_ALPHA32F_ARB}},
    {"rrrr",
     "r001",
     {GL_INTENSITY, GL_INTENSITY4, GL_INTENSITY8, GL_INTENSITY12, GL_INTENSITY16,
      GL_INTENSITY16F_ARB, GL_INTENSITY32F_ARB}},
    {"r001", "r001", {GL_RED, GL_R8, GL_R16, GL_R16F, GL_R32F}},
    {"rg01", "rg01", {GL_RG, GL_RG8, GL_RG16, GL_RG16F, GL_RG32F}},
    {"rgb1",
     "rgb1",
     {3, GL_RGB, GL_R3_G3_B2, GL_RGB4, GL_RGB5, GL_RGB8, GL_RGB10, GL_RGB12, GL_RGB16, GL_RGB16F,
      GL_RGB32F, GL_R11F_G11F_B10F, GL_RGB9_E5}},
    {"rgba",
     "rgba",
     {4, GL_RGBA, GL_RGBA2, GL_RGBA4, GL_RGB5_A1, GL_RGBA8, GL_RGB10_A2, GL_RGBA12, GL_RGBA16,
      GL_RGBA16F, GL_RGBA32F}},
};

static void select_components(float result[4], const char *pattern, const float source[4])
{
    static const char names[] = "rgba";
    for (int c = 0; c < 4; c++) {
        const char *name = strchr(names, pattern[c]);
        result[c] = name ? source[name - names] : (float)(pattern[c] - '0');
    }
}

static GLint level_parameter(int level, GLenum name)
{
    GLint value = -1;
    glGetTexLevelParameteriv(GL_TEXTURE_2D, level, name, &value);
    return value;
}

static void start_lookups(int width, int height)
{
    rf_float_target(GL_RGBA32F_ARB, width, height);
    rf_load_program("!!ARBfp1.0\nTEX result.color, fragment.texcoord, texture, 2D;\nEND");
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
}

static void expect_texels(GLenum target, int level, GLenum format, const float *expected,
                          size_t count, float tolerance)
{
    float actual[64];
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glGetTexImage(target, level, format, GL_FLOAT, actual);
    rf_expect_floats(actual, expected, count, tolerance);
}

static void stores_and_reduces_every_colour_format(void **state)
{
    const float texels[2][4] = {{0.25f, 0.5f, 0.75f, 1 / 3.0f}, {0.75f, 0, 0.25f, 1}};
    const float mean[4] = {0.5f, 0.25f, 0.5f, 2 / 3.0f};
    start_lookups(1, 1);
    for (size_t i = 0; i < sizeof bases / sizeof bases[0]; i++) {
        for (const GLenum *format = bases[i].formats; *format; format++) {
            float expected[4];
            glTexImage2D(GL_TEXTURE_2D, 0, *format, 2, 1, 0, GL_RGBA, GL_FLOAT, texels);
            rf_draw_quad(0.5f, 1);
            select_components(expected, bases[i].looked_up, texels[0]);
            rf_check_rect(0, 0, 1, 1, RF_UNORM8, expected, __FILE__, __LINE__);
            select_components(expected, bases[i].returned, texels[0]);
            expect_texels(GL_TEXTURE_2D, 0, GL_RGBA, expected, 4, RF_UNORM8);

            glGenerateMipmapEXT(GL_TEXTURE_2D);
            select_components(expected, bases[i].returned, mean);
            expect_texels(GL_TEXTURE_2D, 1, GL_RGBA, expected, 4, RF_UNORM8);
        }
    }
}

static void clamps_only_fixed_point(void **state)
{
    const float given[4] = {-2, 1000, 0.5f, 1};
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA16, 1, 1, 0, GL_RGBA, GL_FLOAT, given);
    expect_texels(GL_TEXTURE_2D, 0, GL_RGBA, (const float[]){0, 1, 0.5f, 1}, 4, 1e-5f);
    assert_int_equal(level_parameter(0, GL_TEXTURE_RED_TYPE), GL_UNSIGNED_NORMALIZED);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA16F, 1, 1, 0, GL_RGBA, GL_FLOAT, given);
    expect_texels(GL_TEXTURE_2D, 0, GL_RGBA, given, 4, 0);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R11F_G11F_B10F, 1, 1, 0, GL_RGBA, GL_FLOAT, given);
    expect_texels(GL_TEXTURE_2D, 0, GL_RGBA, (const float[]){0, 1000, 0.5f, 1}, 4, 0);
}

static void keeps_integers_and_never_filters_them(void **state)
{
    const GLint given[4] = {-200, -3, 100, 70000};
    GLint actual[4];
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8I, 1, 1, 0, GL_RGBA_INTEGER, GL_INT, given);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA_INTEGER, GL_INT, actual);
    assert_memory_equal(actual, ((const GLint[]){-128, -3, 100, 127}), sizeof actual);
    assert_int_equal(level_parameter(0, GL_TEXTURE_ALPHA_TYPE), GL_INT);

    rf_float_target(GL_RGBA32F_ARB, 1, 1);
    rf_load_glsl(NULL, "#version 120\n#extension GL_EXT_gpu_shader4 : require\n"
                       "uniform isampler2D image;\n"
                       "void main() { gl_FragColor = vec4(texture2D(image, vec2(0)).rgb, 1); }");
    rf_draw_quad(1, 1);
    rf_expect_pixel(0, 0, 0, 0, 0, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    rf_draw_quad(1, 1);
    rf_expect_pixel(0, 0, -128, -3, 100, 1);
}

static void stores_and_reduces_depth(void **state)
{
    const GLenum formats[] = {GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT32,
                              GL_DEPTH24_STENCIL8};
    const float depths[] = {0.25f, 0.5f, 1, 0.75f};
    start_lookups(1, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, GL_ALPHA);
    for (size_t i = 0; i < sizeof formats / sizeof formats[0]; i++) {
        glTexImage2D(GL_TEXTURE_2D, 0, formats[i], 2, 2, 0, GL_DEPTH_COMPONENT, GL_FLOAT, depths);
        assert_in_range(level_parameter(0, GL_TEXTURE_DEPTH_SIZE), 16, 32);
        assert_int_equal(level_parameter(0, GL_TEXTURE_STENCIL_SIZE), i == 3 ? 8 : 0);
        rf_draw_quad(0.5f, 0.5f);
        rf_expect_pixel_near(0, 0, 2e-5f, 0, 0, 0, 0.25f);
        glGenerateMipmapEXT(GL_TEXTURE_2D);
        expect_texels(GL_TEXTURE_2D, 1, GL_DEPTH_COMPONENT, &(float){0.625f}, 1, 2e-5f);
    }
    glTexImage3D(GL_TEXTURE_3D, 0, GL_DEPTH_COMPONENT, 1, 1, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
                 NULL);
    rf_expect_error(GL_INVALID_OPERATION);
}

static void decodes_srgb_only_in_lookups(void **state)
{
    const float texels[] = {0.4f, 0.4f, 0, 1};
    const float linear = powf((0.4f + 0.055f) / 1.055f, 2.4f);
    start_lookups(1, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_SLUMINANCE8_ALPHA8, 2, 1, 0, GL_LUMINANCE_ALPHA, GL_FLOAT,
                 texels);
    rf_draw_quad(0.5f, 1);
    rf_expect_pixel_near(0, 0, RF_UNORM8, linear, linear, linear, 0.4f);
    expect_texels(GL_TEXTURE_2D, 0, GL_LUMINANCE_ALPHA, texels, 4, 1e-6f);

    const float mean[] = {1.055f * powf(linear / 2, 1 / 2.4f) - 0.055f, 0.7f};
    glGenerateMipmapEXT(GL_TEXTURE_2D);
    expect_texels(GL_TEXTURE_2D, 1, GL_LUMINANCE_ALPHA, mean, 2, 2 * RF_UNORM8);
}

static void generates_only_the_levels_in_range(void **state)
{
    const float texels[] = {0, 2, 4, 6, 8, 10, 12, 14};
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_BASE_LEVEL, 1);
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_MAX_LEVEL, 3);
    glTexParameteri(GL_TEXTURE_1D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage1D(GL_TEXTURE_1D, 4, GL_R32F, 1, 0, GL_RED, GL_FLOAT, &(float){99});
    glTexImage1D(GL_TEXTURE_1D, 1, GL_R32F, 8, 0, GL_RED, GL_FLOAT, texels);
    expect_texels(GL_TEXTURE_1D, 3, GL_RED, (const float[]){3, 11}, 2, 0);
    glTexSubImage1D(GL_TEXTURE_1D, 1, 7, 1, GL_RED, GL_FLOAT, &(float){22});
    expect_texels(GL_TEXTURE_1D, 3, GL_RED, (const float[]){3, 13}, 2, 0);
    expect_texels(GL_TEXTURE_1D, 4, GL_RED, &(float){99}, 1, 0);
}

/* DXT1 blocks of one colour, the second with an end point that no texel uses. */
#define RED_BLOCK 0x00, 0xf8, 0x00, 0x00, 0, 0, 0, 0
#define BLUE_BLOCK 0x34, 0x12, 0x1f, 0x00, 0x55, 0x55, 0x55, 0x55
#define CLEAR_BLOCK 0x00, 0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff
#define DXT1 GL_COMPRESSED_RGBA_S3TC_DXT1_EXT

static void returns_compressed_blocks_unchanged(void **state)
{
    const uint8_t first[] = {RED_BLOCK, BLUE_BLOCK, RED_BLOCK, RED_BLOCK};
    const uint8_t second[] = {RED_BLOCK, BLUE_BLOCK, RED_BLOCK, CLEAR_BLOCK};
    uint8_t again[sizeof first];
    start_lookups(6, 5);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT1, 6, 5, 0, sizeof first, first);
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 4, 4, 2, 1, DXT1, 8, second + 24);
    assert_int_equal(level_parameter(0, GL_TEXTURE_COMPRESSED_IMAGE_SIZE), sizeof first);
    glGetCompressedTexImage(GL_TEXTURE_2D, 0, again);
    assert_memory_equal(again, second, sizeof second);

    rf_draw_quad(1, 1);
    rf_expect_rect(0, 0, 4, 5, RF_UNORM8, 1, 0, 0, 1);
    rf_expect_rect(4, 0, 2, 4, RF_UNORM8, 0, 0, 1, 1);
    rf_expect_rect(4, 4, 2, 1, RF_UNORM8, 0, 0, 0, 0);

    glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT1, 6, 5, 0, sizeof first - 1, first);
    rf_expect_error(GL_INVALID_VALUE);
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 2, 4, DXT1, 8, first);
    rf_expect_error(GL_INVALID_OPERATION);
    glCompressedTexImage2D(GL_TEXTURE_RECTANGLE, 0, DXT1, 4, 4, 0, 8, first);
    rf_expect_error(GL_INVALID_ENUM);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGBA, 4, 4, 0, 8, first);
    rf_expect_error(GL_INVALID_ENUM);
}

static void compresses_copies_and_mipmaps(void **state)
{
    glClearColor(1, 0, 0, 0.2f);
    glClear(GL_COLOR_BUFFER_BIT);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGBA, 0, 0, 8, 4, 0);
    assert_int_equal(level_parameter(3, GL_TEXTURE_INTERNAL_FORMAT),
                     GL_COMPRESSED_RGBA_S3TC_DXT5_EXT);

    uint8_t white[4 * 4];
    memset(white, 0xff, sizeof white);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 4, 0, 4, 4, GL_LUMINANCE, GL_UNSIGNED_BYTE, white);
    expect_texels(GL_TEXTURE_2D, 2, GL_RGBA, (const float[]){1, 0, 0, 0.2f, 1, 1, 1, 1}, 8, 0.02f);
    expect_texels(GL_TEXTURE_2D, 3, GL_RGBA, (const float[]){1, 0.5f, 0.5f, 0.6f}, 4, 0.02f);

    glTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB, 6, 6, 1, GL_RGB, GL_FLOAT, NULL);
    assert_int_equal(level_parameter(0, GL_TEXTURE_INTERNAL_FORMAT), GL_RGB);
}

/* No block holds these four colours, but their mean should not suffer for it. */
static void reduces_compressed_levels_before_encoding(void **state)
{
    const uint8_t corners[4][3] = {{255, 0, 0}, {0, 255, 0}, {0, 0, 255}, {255, 255, 0}};
    uint8_t texels[8][8][3];
    for (int i = 0; i < 64; i++)
        memcpy(texels[i / 8][i % 8], corners[i / 32 * 2 + i % 8 / 4], 3);
    glTexImage2D(GL_TEXTURE_2D, 0, DXT1, 8, 8, 0, GL_RGB, GL_UNSIGNED_BYTE, texels);
    glGenerateMipmapEXT(GL_TEXTURE_2D);
    expect_texels(GL_TEXTURE_2D, 3, GL_RGB, (const float[]){0.5f, 0.5f, 0.25f}, 3, 0.02f);
}

static void a_bad_format_of_a_copy_is_a_bad_enum(void **state)
{
    const GLenum formats[] = {0, 3, GL_BGRA, GL_STENCIL_INDEX8};
    for (size_t i = 0; i < sizeof formats / sizeof formats[0]; i++) {
        glCopyTexImage1D(GL_TEXTURE_1D, 0, formats[i], 0, 0, 1, 0);
        rf_expect_error(GL_INVALID_ENUM);
        glCopyTexImage2D(GL_TEXTURE_2D, 0, formats[i], 0, 0, 1, 1, 0);
        rf_expect_error(GL_INVALID_ENUM);
    }
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB, 0, 0, 1, 1, 0);
    rf_expect_error(GL_NO_ERROR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_BGRA, 1, 1, 0, GL_RGBA, GL_FLOAT, NULL);
    rf_expect_error(GL_INVALID_VALUE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RF_GL_TEST(stores_and_reduces_every_colour_format),
        RF_GL_TEST(clamps_only_fixed_point),
        RF_GL_TEST(keeps_integers_and_never_filters_them),
        RF_GL_TEST(stores_and_reduces_depth),
        RF_GL_TEST(decodes_srgb_only_in_lookups),
        RF_GL_TEST(generates_only_the_levels_in_range),
        RF_GL_TEST(returns_compressed_blocks_unchanged),
        RF_GL_TEST(compresses_copies_and_mipmaps),
        RF_GL_TEST(reduces_compressed_levels_before_encoding),
        RF_GL_TEST(a_bad_format_of_a_copy_is_a_bad_enum),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
