/* Immutable storage, sampler objects, and reading parts of textures. */
#include "support/gl.h"

#define WORDS GL_RGBA, GL_UNSIGNED_INT_8_8_8_8_REV

static GLint width_of(GLenum target, int level)
{
    GLint width = -1;
    glGetTexLevelParameteriv(target, level, GL_TEXTURE_WIDTH, &width);
    return width;
}

static GLint is_immutable(GLenum target)
{
    GLint value = -1;
    glGetTexParameteriv(target, GL_TEXTURE_IMMUTABLE_FORMAT, &value);
    return value;
}

static void refuses_bad_storage(void **state)
{
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 4, 4);
    rf_expect_error(GL_INVALID_OPERATION);
    glBindTexture(GL_TEXTURE_2D, 1);
    static const GLint cases[][5] = {
        {GL_TEXTURE_2D, 1, GL_RGBA, 4, GL_INVALID_ENUM},
        {GL_TEXTURE_2D, 1, GL_COMPRESSED_RGB, 4, GL_INVALID_ENUM},
        {GL_TEXTURE_3D, 1, GL_RGBA8, 4, GL_INVALID_ENUM},
        {GL_TEXTURE_CUBE_MAP_POSITIVE_X, 1, GL_RGBA8, 4, GL_INVALID_ENUM},
        {GL_TEXTURE_2D, 0, GL_RGBA8, 4, GL_INVALID_VALUE},
        {GL_TEXTURE_2D, 1, GL_RGBA8, 0, GL_INVALID_VALUE},
        {GL_TEXTURE_2D, 1, GL_RGBA8, 1 << 30, GL_INVALID_VALUE},
        {GL_TEXTURE_2D, 4, GL_RGBA8, 7, GL_INVALID_OPERATION},
        {GL_TEXTURE_2D, 1, GL_FLOAT_R32_NV, 4, GL_INVALID_OPERATION},
    };
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        glTexStorage2D(cases[i][0], cases[i][1], cases[i][2], cases[i][3], 4);
        rf_expect_error(cases[i][4]);
    }
    assert_int_equal(is_immutable(GL_TEXTURE_2D), GL_FALSE);

    glTexStorage2D(GL_PROXY_TEXTURE_CUBE_MAP, 2, GL_RGBA8, 8, 8);
    assert_int_equal(width_of(GL_PROXY_TEXTURE_CUBE_MAP, 1), 4);
    glTexStorage2D(GL_PROXY_TEXTURE_CUBE_MAP, 2, GL_RGBA8, 1 << 30, 1 << 30);
    assert_int_equal(width_of(GL_PROXY_TEXTURE_CUBE_MAP, 1), 0);
}

static void has_only_its_own_levels(void **state)
{
    glBindTexture(GL_TEXTURE_1D, 1);
    glTexImage1D(GL_TEXTURE_1D, 2, GL_RGBA8, 1, 0, WORDS, NULL);
    glTexStorage1D(GL_TEXTURE_1D, 2, GL_RGBA8, 4);
    assert_int_equal(is_immutable(GL_TEXTURE_1D), GL_TRUE);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA8, 4, 0, WORDS, NULL);
    rf_expect_error(GL_INVALID_OPERATION);
    glTexStorage1D(GL_TEXTURE_1D, 2, GL_RGBA8, 4);
    rf_expect_error(GL_INVALID_OPERATION);

    const uint32_t texels[] = {0xff000000, 0xff000066, 0, 0};
    glTexSubImage1D(GL_TEXTURE_1D, 0, 0, 4, WORDS, texels);
    glGenerateMipmap(GL_TEXTURE_1D);
    assert_int_equal(width_of(GL_TEXTURE_1D, 2), 0);
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_BASE_LEVEL, 7);
    glEnable(GL_TEXTURE_1D);
    glTexCoord1f(0.25f);
    glRectf(-1, -1, 1, 1);
    rf_expect_pixel_near(0, 0, RF_UNORM8, 0.2f, 0, 0, 1);
}

static void expect_green_at(float s, float green)
{
    glTexCoord2f(s, 0.5f);
    glRectf(-1, -1, 1, 1);
    rf_expect_pixel_near(0, 0, RF_UNORM8, green == 1, green, green == 1, 1);
}

static void samplers_override_textures(void **state)
{
    const uint32_t texels[] = {0xff003300, 0xff006600};
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 2, 1, 0, WORDS, texels);
    glEnable(GL_TEXTURE_2D);
    expect_green_at(1.25f, 1);

    GLuint sampler;
    glGenSamplers(1, &sampler);
    assert_true(glIsSampler(sampler));
    glSamplerParameteri(sampler, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glBindSampler(0, sampler);
    assert_int_equal(rf_get_integer(GL_SAMPLER_BINDING), sampler);
    expect_green_at(1.25f, 0.2f);
    glNewList(1, GL_COMPILE);
    glSamplerParameterfv(sampler, GL_TEXTURE_WRAP_S, &(float){GL_CLAMP_TO_EDGE});
    glEndList();
    expect_green_at(1.25f, 0.2f);
    glCallList(1);
    expect_green_at(1.25f, 0.4f);

    /* T still repeats, which a rectangle texture cannot. */
    glTexImage2D(GL_TEXTURE_RECTANGLE, 0, GL_RGBA8, 2, 1, 0, WORDS, texels);
    glEnable(GL_TEXTURE_RECTANGLE);
    expect_green_at(0.5f, 1);
    glDeleteSamplers(1, &sampler);
    expect_green_at(0.5f, 0.2f);
}

static void refuses_bad_sampler_calls(void **state)
{
    GLuint sampler;
    GLint filter;
    glGenSamplers(1, &sampler);
    glBindSampler(0, sampler + 1);
    rf_expect_error(GL_INVALID_OPERATION);
    glBindSampler(rf_get_integer(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS), sampler);
    rf_expect_error(GL_INVALID_VALUE);
    glSamplerParameteri(0, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    rf_expect_error(GL_INVALID_OPERATION);
    glSamplerParameteri(sampler, GL_TEXTURE_BASE_LEVEL, 0);
    rf_expect_error(GL_INVALID_ENUM);
    glSamplerParameteri(sampler, GL_DEPTH_TEXTURE_MODE, GL_ALPHA);
    rf_expect_error(GL_INVALID_ENUM);
    glGetSamplerParameteriv(sampler, GL_TEXTURE_MIN_FILTER, &filter);
    assert_int_equal(filter, GL_NEAREST_MIPMAP_LINEAR);
}

static void reads_parts_of_cube_faces(void **state)
{
    glBindTexture(GL_TEXTURE_CUBE_MAP, 1);
    glTexStorage2D(GL_TEXTURE_CUBE_MAP, 1, GL_RGBA8, 2, 2);
    for (uint32_t face = 0; face < 6; face++) {
        const uint32_t texels[] = {10 * face, 10 * face + 1, 10 * face + 2, 10 * face + 3};
        glTexSubImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, 0, 0, 2, 2, WORDS, texels);
    }
    uint32_t part[4];
    glGetTextureSubImage(1, 0, 1, 0, 4, 1, 2, 2, WORDS, sizeof part, part);
    assert_memory_equal(part, ((const uint32_t[]){41, 43, 51, 53}), sizeof part);

    glGetTextureSubImage(1, 0, 1, 0, 4, 1, 2, 2, WORDS, sizeof part - 1, part);
    rf_expect_error(GL_INVALID_OPERATION);
    glGetTextureSubImage(1, 0, 0, 0, 5, 1, 1, 2, WORDS, sizeof part, part);
    rf_expect_error(GL_INVALID_VALUE);
    glGetTextureSubImage(1, 0, 2, 0, 0, 1, 1, 1, WORDS, sizeof part, part);
    rf_expect_error(GL_INVALID_VALUE);
    glGetTextureSubImage(2, 0, 0, 0, 0, 1, 1, 1, WORDS, sizeof part, part);
    rf_expect_error(GL_INVALID_OPERATION);
}

static void reads_parts_of_compressed_images(void **state)
{
    /* Red, then blue with a black first column. */
    const uint8_t blocks[2][8] = {{0x00, 0xf8}, {0x1f, 0x00, 0, 0, 1, 1, 1, 1}};
    glBindTexture(GL_TEXTURE_2D, 1);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 8, 4, 0,
                           sizeof blocks, blocks);
    uint32_t texels[3];
    glGetTextureSubImage(1, 0, 3, 2, 0, 3, 1, 1, WORDS, sizeof texels, texels);
    assert_memory_equal(texels, ((const uint32_t[]){0xff0000ff, 0xff000000, 0xffff0000}),
                        sizeof texels);

    uint8_t block[8];
    glGetCompressedTextureSubImage(1, 0, 4, 0, 0, 4, 4, 1, sizeof block, block);
    assert_memory_equal(block, blocks[1], sizeof block);
    glGetCompressedTextureSubImage(1, 0, 2, 0, 0, 4, 4, 1, sizeof block, block);
    rf_expect_error(GL_INVALID_VALUE);
    glGetCompressedTextureSubImage(1, 0, 0, 0, 0, 8, 4, 1, sizeof block, block);
    rf_expect_error(GL_INVALID_OPERATION);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RF_GL_TEST(refuses_bad_storage),        RF_GL_TEST(has_only_its_own_levels),
        RF_GL_TEST(samplers_override_textures), RF_GL_TEST(refuses_bad_sampler_calls),
        RF_GL_TEST(reads_parts_of_cube_faces),  RF_GL_TEST(reads_parts_of_compressed_images),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
