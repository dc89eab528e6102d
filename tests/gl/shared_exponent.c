/* Every route into and out of an RGB9_E5 texture, on every target. */
#include "support/gl.h"

#include <stdio.h>
#include <string.h>

#include "../reference/floats.h"

#define PACKED GL_UNSIGNED_INT_5_9_9_9_REV_EXT

enum {
    SIDE = 4,
    MAX_TEXELS = SIDE * SIDE * SIDE
};

static const struct target {
    GLenum binding;
    GLenum image;
    int dimensions;
    int axes; /* those that shrink */
    const char *sampler;
    const char *lookup; /* between the first two texels of the last row and layer */
} targets[] = {
    {GL_TEXTURE_1D, GL_TEXTURE_1D, 1, 1, "1D", "0.25"},
    {GL_TEXTURE_2D, GL_TEXTURE_2D, 2, 2, "2D", "vec2(0.25, 0.875)"},
    {GL_TEXTURE_3D, GL_TEXTURE_3D, 3, 3, "3D", "vec3(0.25, 0.875, 0.875)"},
    {GL_TEXTURE_CUBE_MAP, GL_TEXTURE_CUBE_MAP_POSITIVE_Z, 2, 2, "Cube", "vec3(-0.5, -0.75, 1)"},
    {GL_TEXTURE_1D_ARRAY_EXT, GL_TEXTURE_1D_ARRAY_EXT, 2, 1, "1DArray", "vec2(0.25, 3)"},
    {GL_TEXTURE_2D_ARRAY_EXT, GL_TEXTURE_2D_ARRAY_EXT, 3, 2, "2DArray", "vec3(0.25, 0.875, 3)"},
    {GL_TEXTURE_RECTANGLE_ARB, GL_TEXTURE_RECTANGLE_ARB, 2, 0, "2DRect", "vec2(1, 3.5)"},
    {0},
};

static const float awkward[][3] = {
    {NAN, -1, 1},   {INFINITY, -INFINITY, 3e4f},  {511.5f, 1, 3}, {511.49f, 0.5f, 0x1.fffffep-2f},
    {1e30f, 64, 0}, {0x1p-25f, 0x1p-24f, 1e-40f},
};

static int texel_count(const struct target *target)
{
    return 1 << 2 * target->dimensions;
}

static void specify(const struct target *target, GLenum type, const void *pixels)
{
    if (target->dimensions == 1) {
        glTexImage1D(target->image, 0, GL_RGB9_E5_EXT, SIDE, 0, GL_RGB, type, pixels);
    } else if (target->dimensions == 3) {
        glTexImage3D(target->image, 0, GL_RGB9_E5_EXT, SIDE, SIDE, SIDE, 0, GL_RGB, type, pixels);
    } else if (target->binding != GL_TEXTURE_CUBE_MAP) {
        glTexImage2D(target->image, 0, GL_RGB9_E5_EXT, SIDE, SIDE, 0, GL_RGB, type, pixels);
    } else {
        for (int face = 0; face < 6; face++) {
            glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGB9_E5_EXT, SIDE, SIDE, 0,
                         GL_RGB, type, pixels);
        }
    }
}

static void make_floats(float (*floats)[3], uint32_t *words, size_t count)
{
    uint32_t seed = 5;
    for (size_t i = 0; i < count; i++) {
        int exponent = (int)(next_word(&seed) % 46) - 39;
        for (int c = 0; c < 3; c++)
            floats[i][c] = ldexpf((float)(next_word(&seed) % 2048), exponent - c);
        if (i < sizeof awkward / sizeof awkward[0])
            memcpy(floats[i], awkward[i], sizeof floats[i]);
        words[i] = reference_encode_rgb9e5(floats[i]);
    }
}

static void expect_words(GLenum image, int level, const uint32_t *expected, size_t count)
{
    static uint32_t words[1 << 16];
    static float floats[1 << 16][3];
    glGetTexImage(image, level, GL_RGB, PACKED, words);
    glGetTexImage(image, level, GL_RGB, GL_FLOAT, floats);
    for (size_t i = 0; i < count; i++) {
        float rgb[3];
        reference_decode_rgb9e5(rgb, expected[i]);
        assert_int_equal(words[i], expected[i]);
        assert_memory_equal(floats[i], rgb, sizeof rgb);
    }
}

static void reports_its_sizes(void **state)
{
    const GLint expected[][2] = {
        {GL_TEXTURE_RED_SIZE, 9},        {GL_TEXTURE_BLUE_SIZE, 9},
        {GL_TEXTURE_ALPHA_SIZE, 0},      {GL_TEXTURE_SHARED_SIZE_EXT, 5},
        {GL_TEXTURE_RED_TYPE, GL_FLOAT}, {GL_TEXTURE_INTERNAL_FORMAT, GL_RGB9_E5_EXT}};
    for (const struct target *target = targets; target->binding; target++) {
        specify(target, GL_FLOAT, NULL);
        for (size_t i = 0; i < sizeof expected / sizeof expected[0]; i++) {
            GLint value = -1;
            glGetTexLevelParameteriv(target->image, 0, expected[i][0], &value);
            assert_int_equal(value, expected[i][1]);
        }
    }
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB9_E5_EXT, 1, 1, 0, GL_RGBA, PACKED, NULL);
    rf_expect_error(GL_INVALID_OPERATION);
}

static void encodes_floats(void **state)
{
    float floats[MAX_TEXELS][3];
    uint32_t words[MAX_TEXELS];
    make_floats(floats, words, MAX_TEXELS);
    for (const struct target *target = targets; target->binding; target++) {
        specify(target, GL_FLOAT, floats);
        expect_words(target->image, 0, words, texel_count(target));
    }
}

static void passes_encoded_words_through(void **state)
{
    uint32_t words[MAX_TEXELS];
    uint32_t seed = 6;
    for (int i = 0; i < MAX_TEXELS; i++)
        words[i] = next_word(&seed) & ~rgb9e5_word(256, 256, 256, 0); /* no encoder gives these */
    for (const struct target *target = targets; target->binding; target++) {
        specify(target, PACKED, words);
        expect_words(target->image, 0, words, texel_count(target));
    }

    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, buffer);
    glBufferData(GL_PIXEL_UNPACK_BUFFER, sizeof words, words, GL_STATIC_DRAW);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, SIDE, SIDE, GL_RGB, PACKED, (void *)12);
    expect_words(GL_TEXTURE_2D, 0, words + 3, SIDE * SIDE);
}

static void converts_other_types(void **state)
{
    const uint32_t word = rgb9e5_word(384, 128, 32, 17); /* 3, 1, 0.25 */
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGB9_E5_EXT, 3, 0, GL_RGB, GL_FLOAT, NULL);
    glTexSubImage1D(GL_TEXTURE_1D, 0, 0, 1, GL_BGRA, GL_HALF_FLOAT_ARB,
                    (const uint16_t[]){0x3400, 0x3c00, 0x4200, 0x7000});
    glTexSubImage1D(GL_TEXTURE_1D, 0, 1, 1, GL_LUMINANCE, GL_UNSIGNED_BYTE, "\xff");
    glPixelTransferf(GL_RED_SCALE, 2);
    glTexSubImage1D(GL_TEXTURE_1D, 0, 2, 1, GL_RGB, PACKED, &word);
    glPixelTransferf(GL_RED_SCALE, 1);
    const uint32_t expected[] = {word, rgb9e5_word(256, 256, 256, 16),
                                 rgb9e5_word(384, 64, 16, 18)};
    expect_words(GL_TEXTURE_1D, 0, expected, 3);

    uint8_t bytes[3][4];
    glGetTexImage(GL_TEXTURE_1D, 0, GL_RGBA, GL_UNSIGNED_BYTE, bytes);
    assert_memory_equal(bytes[0], "\xff\xff\x40\xff", 4);

    uint32_t packed;
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA32F_ARB, 1, 0, GL_RGB, PACKED, &word);
    glGetTexImage(GL_TEXTURE_1D, 0, GL_RGB, PACKED, &packed);
    assert_int_equal(packed, word);
}

/* Draws to a new float buffer that holds the pixels, and leaves no rectangle texture bound. */
static void fill_framebuffer(int side, const void *floats)
{
    glBindTexture(GL_TEXTURE_RECTANGLE_ARB, rf_float_target(GL_RGBA32F_ARB, side, side));
    glTexSubImage2D(GL_TEXTURE_RECTANGLE_ARB, 0, 0, 0, side, side, GL_RGB, GL_FLOAT, floats);
    glBindTexture(GL_TEXTURE_RECTANGLE_ARB, 0);
}

static void encodes_a_dense_sweep_on_the_device(void **state)
{
    static float floats[1 << 16][3];
    static uint32_t words[1 << 16];
    make_floats(floats, words, 1 << 16);
    for (uint32_t i = 0; i < 32 * 512; i++) {
        uint32_t word = rgb9e5_word(i % 512, 511 - i % 512, i * 7 % 512, i / 512);
        reference_decode_rgb9e5(floats[1024 + i], word);
        words[1024 + i] = word;
    }
    fill_framebuffer(256, floats);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB9_E5_EXT, 0, 0, 256, 256, 0);
    expect_words(GL_TEXTURE_2D, 0, words, 1 << 16);
}

static void copies_to_every_target(void **state)
{
    float floats[SIDE * SIDE][3];
    uint32_t words[SIDE * SIDE];
    make_floats(floats, words, SIDE * SIDE);
    fill_framebuffer(SIDE, floats);
    for (const struct target *target = targets; target->binding; target++) {
        uint32_t expected[MAX_TEXELS] = {0};
        int slice = target->dimensions == 3 ? 2 : 0;
        memcpy(&expected[slice * SIDE * SIDE], words, sizeof words);
        if (target->dimensions == 1) {
            glCopyTexImage1D(target->image, 0, GL_RGB9_E5_EXT, 0, 0, SIDE, 0);
        } else if (target->dimensions == 2) {
            glCopyTexImage2D(target->image, 0, GL_RGB9_E5_EXT, 0, 0, SIDE, SIDE, 0);
            glCopyTexSubImage2D(target->image, 0, 3, 2, 1, 0, 1, 1);
            expected[2 * SIDE + 3] = words[1];
        } else {
            specify(target, PACKED, (const uint32_t[MAX_TEXELS]){0});
            glCopyTexSubImage3D(target->image, 0, 0, 0, slice, 0, 0, SIDE, SIDE);
        }
        expect_words(target->image, 0, expected, texel_count(target));
    }
}

static void copies_from_fixed_point(void **state)
{
    glClearColor(1, 0.2f, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB9_E5_EXT, 3, 3, 1, 1, 0);
    expect_words(GL_TEXTURE_2D, 0, &(uint32_t){rgb9e5_word(256, 51, 0, 16)}, 1);
}

/* A linear function, so a box filter gives its value at the centre of the box. */
static void gradient(float rgb[3], const float position[3])
{
    rgb[0] = 300 + 16 * position[0];
    rgb[1] = 32 * position[1] + 4 * position[0];
    rgb[2] = 64 * position[2];
}

/* The texels of a level, in order; returns their number. */
static int gradient_level(float (*texels)[3], const struct target *target, int level)
{
    int count = 1;
    int steps[3];
    for (int axis = 0; axis < 3; axis++) {
        steps[axis] = axis < target->axes ? 1 << level : 1;
        count *= axis < target->dimensions ? SIDE / steps[axis] : 1;
    }
    for (int i = 0; i < count; i++) {
        float position[3];
        for (int axis = 0, rest = i; axis < 3; rest /= SIDE / steps[axis], axis++)
            position[axis] = ((float)(rest % (SIDE / steps[axis])) + 0.5f) * (float)steps[axis];
        gradient(texels[i], position);
    }
    return count;
}

static void expect_mipmaps(const struct target *target)
{
    for (int level = 1; level <= 2; level++) {
        float texels[MAX_TEXELS][3];
        uint32_t words[MAX_TEXELS];
        int count = gradient_level(texels, target, level);
        for (int i = 0; i < count; i++)
            words[i] = reference_encode_rgb9e5(texels[i]);
        expect_words(target->image, level, words, count);
    }
}

static void generates_mipmaps(void **state)
{
    for (const struct target *target = targets; target->binding; target++) {
        if (!target->axes)
            continue;
        float texels[MAX_TEXELS][3];
        gradient_level(texels, target, 0);
        specify(target, GL_FLOAT, texels);
        glGenerateMipmapEXT(target->binding);
        expect_mipmaps(target);

        glBindTexture(target->binding, 1 + (target - targets));
        glTexParameteri(target->binding, GL_GENERATE_MIPMAP, GL_TRUE);
        specify(target, GL_FLOAT, texels);
        expect_mipmaps(target);
    }
}

static void filters_after_decoding(void **state)
{
    rf_float_target(GL_RGBA32F_ARB, 1, 1);
    for (const struct target *target = targets; target->binding; target++) {
        float texels[MAX_TEXELS][3] = {0};
        int first = texel_count(target) - SIDE;
        memcpy(texels[first], (const float[]){1024, 0, 8, 2, 1, 0}, 2 * sizeof texels[0]);
        specify(target, GL_FLOAT, texels);
        glTexParameteri(target->binding, GL_TEXTURE_MIN_FILTER, GL_LINEAR);

        char text[256];
        snprintf(text, sizeof text,
                 "#extension GL_EXT_gpu_shader4 : require\n"
                 "uniform sampler%s image;\n"
                 "void main() { gl_FragColor = texture%s(image, %s); }",
                 target->sampler, target->sampler, target->lookup);
        rf_load_glsl(NULL, text);
        rf_draw_quad(1, 1);
        rf_expect_pixel_near(0, 0, 0.1f, 513, 0.5f, 4, 1);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RF_GL_TEST(reports_its_sizes),
        RF_GL_TEST(encodes_floats),
        RF_GL_TEST(passes_encoded_words_through),
        RF_GL_TEST(converts_other_types),
        RF_GL_TEST(encodes_a_dense_sweep_on_the_device),
        RF_GL_TEST(copies_to_every_target),
        RF_GL_TEST(copies_from_fixed_point),
        RF_GL_TEST(generates_mipmaps),
        RF_GL_TEST(filters_after_decoding),
    };
    const struct CMUnitTest portable[] = {RF_GL_TEST(encodes_floats)};
    return RF_RUN_TESTS_WITH("REFLOAT_DEBUG=nosimd", portable) |
           cmocka_run_group_tests(tests, NULL, NULL);
}
