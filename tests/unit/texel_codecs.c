/* The codecs of stored formats, S3TC among them. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <stdlib.h>

#include "../reference/floats.h"
#include "base/macros.h"
#include "pixel/codec.h"
#include "pixel/s3tc.h"

static void encodes_known_texels(void **state)
{
    (void)state;
    static const struct {
        enum rf_format format;
        union rf_vector vector;
        uint32_t words[4];
    } cases[] = {
        {RF_FORMAT_RGBA8, {.f = {-1, 0.5f, 2, NAN}}, {0x00ff8000}},
        {RF_FORMAT_RGBA8_SRGB, {.f = {0.2f, 0, 0, 1}}, {0xff000033}},
        {RF_FORMAT_RG16, {.f = {0.25f, 1}}, {0xffff4000}},
        {RF_FORMAT_R8, {.f = {0.4f, 1, 1, 1}}, {102}},
        {RF_FORMAT_RGBA16F, {.f = {1, -2, 0.5f, 1e9f}}, {0xc0003c00, 0x7c003800}},
        {RF_FORMAT_RG32F, {.u = {0x7f800001, 1}}, {0x7f800001, 1}},
        {RF_FORMAT_RGBA8UI, {.u = {1, 255, 256, 0xffffffff}}, {0xffffff01}},
        {RF_FORMAT_RGBA8I, {.i = {-1, -129, 128, 5}}, {0x057f80ff}},
        {RF_FORMAT_RG16I, {.i = {-40000, 40000}}, {0x7fff8000}},
        {RF_FORMAT_RG16UI, {.u = {7, 70000}}, {0xffff0007}},
        {RF_FORMAT_RGB10_A2, {.f = {1, 0, 0.5f, 0.4f}}, {1023 | 512 << 20 | 1 << 30}},
        {RF_FORMAT_R11_G11_B10F, {.f = {1, 2, 0.5f}}, {15 << 6 | 16 << 17 | 14 << 27}},
        {RF_FORMAT_RGB9_E5, {.f = {1, 0, 0}}, {0x80000100}},
        {RF_FORMAT_D16, {.f = {0.5f}}, {0x8000}},
        {RF_FORMAT_D24_S8, {.f = {1}}, {0xffffff}},
        {RF_FORMAT_D32F, {.f = {3}}, {0x3f800000}},
    };
    for (size_t i = 0; i < RF_COUNT(cases); i++) {
        uint32_t words[4] = {0};
        rf_encode_texels(cases[i].format, words, &cases[i].vector, 1);
        assert_memory_equal(words, cases[i].words, sizeof words);
    }
}

static void decodes_known_texels(void **state)
{
    (void)state;
    static const struct {
        enum rf_format format;
        uint32_t word;
        union rf_vector vector;
    } cases[] = {
        {RF_FORMAT_R8, 51, {.f = {0.2f, 0, 0, 1}}},
        {RF_FORMAT_RG16F, 0xc0003c00, {.f = {1, -2, 0, 1}}},
        {RF_FORMAT_R32F, 0xff800001, {.u = {0xff800001, 0, 0, 0x3f800000}}},
        {RF_FORMAT_RG8I, 0x7f80, {.i = {-128, 127, 0, 1}}},
        {RF_FORMAT_R16UI, 0xffff, {.u = {65535, 0, 0, 1}}},
        {RF_FORMAT_RGB10_A2, 0xc00ffc00, {.f = {0, 1, 0, 1}}},
        {RF_FORMAT_D24_S8, 0x55ffffff, {.f = {1, 0, 0, 1}}},
    };
    for (size_t i = 0; i < RF_COUNT(cases); i++) {
        union rf_vector vector;
        rf_decode_texels(cases[i].format, &vector, &cases[i].word, 1);
        assert_memory_equal(&vector, &cases[i].vector, sizeof vector);
    }
}

static void keeps_every_bit_of_plain_formats(void **state)
{
    (void)state;
    enum {
        COUNT = 3001
    };
    static uint8_t texels[1 + 16 * COUNT];
    static uint8_t again[1 + 16 * COUNT];
    static union rf_vector vectors[COUNT];
    uint32_t seed = 3;
    for (enum rf_format format = RF_FORMAT_R8; format <= RF_FORMAT_D24_S8; format++) {
        /* These have several encodings of one value. */
        if (format == RF_FORMAT_RGB9_E5 || format == RF_FORMAT_R11_G11_B10F)
            continue;
        for (size_t i = 0; i < sizeof texels; i++)
            texels[i] = format == RF_FORMAT_D24_S8 && i % 4 == 0 ? 0 : (uint8_t)next_word(&seed);
        rf_decode_texels(format, vectors, texels + 1, COUNT);
        rf_encode_texels(format, again + 1, vectors, COUNT);
        assert_memory_equal(again + 1, texels + 1, COUNT * rf_formats[format].block_size);
    }
}

static void expect_first_row(enum rf_format format, const uint8_t *block, const uint8_t row[16])
{
    uint8_t texels[4][16];
    rf_decode_s3tc(format, texels, sizeof texels[0], block, 0, 4, 4);
    assert_memory_equal(texels[0], row, sizeof texels[0]);
}

#define BYTES(...) ((const uint8_t[16]){__VA_ARGS__})
/* Colour blocks whose first row has the codes 0, 1, 2 and 3. */
#define RED_THEN_BLUE 0x00, 0xf8, 0x1f, 0x00, 0xe4, 0, 0, 0
#define BLACK_THEN_DIM_RED 0x00, 0x00, 0x00, 0x80, 0xe4, 0, 0, 0

static void decodes_s3tc(void **state)
{
    (void)state;
    expect_first_row(RF_FORMAT_BC1_RGB, BYTES(RED_THEN_BLUE),
                     BYTES(255, 0, 0, 255, 0, 0, 255, 255, 170, 0, 85, 255, 85, 0, 170, 255));
    expect_first_row(RF_FORMAT_BC1_RGB, BYTES(BLACK_THEN_DIM_RED),
                     BYTES(0, 0, 0, 255, 132, 0, 0, 255, 66, 0, 0, 255, 0, 0, 0, 255));
    expect_first_row(RF_FORMAT_BC1_RGBA, BYTES(BLACK_THEN_DIM_RED),
                     BYTES(0, 0, 0, 255, 132, 0, 0, 255, 66, 0, 0, 255, 0, 0, 0, 0));
    /* With alpha of their own, blocks have four colours in either order. */
    expect_first_row(RF_FORMAT_BC2, BYTES(0x10, 0xf8, 0, 0, 0, 0, 0, 0, BLACK_THEN_DIM_RED),
                     BYTES(0, 0, 0, 0, 132, 0, 0, 17, 44, 0, 0, 136, 88, 0, 0, 255));
    /* Alpha codes 1, 2, 6 and 7. */
    expect_first_row(RF_FORMAT_BC3, BYTES(210, 70, 0x91, 0x0f, 0, 0, 0, 0, RED_THEN_BLUE),
                     BYTES(255, 0, 0, 70, 0, 0, 255, 190, 170, 0, 85, 110, 85, 0, 170, 90));
    expect_first_row(RF_FORMAT_BC3, BYTES(50, 150, 0x91, 0x0f, 0, 0, 0, 0, RED_THEN_BLUE),
                     BYTES(255, 0, 0, 150, 0, 0, 255, 70, 170, 0, 85, 0, 85, 0, 170, 255));
}

enum {
    WIDTH = 7,
    HEIGHT = 5
};

static void check_s3tc_texel(enum rf_format format, const uint8_t *actual, const uint8_t *given)
{
    int alpha_bits = rf_formats[format].bits[3];
    if (alpha_bits == 1 && given[3] < 128) {
        assert_memory_equal(actual, BYTES(0), 4);
        return;
    }
    for (int c = 0; c < 3; c++)
        assert_in_range(abs(actual[c] - given[c]), 0, 12);
    assert_in_range(abs(actual[3] - (alpha_bits > 1 ? given[3] : 255)), 0, 9);
}

static void encodes_s3tc_with_partial_blocks(void **state)
{
    (void)state;
    uint8_t image[HEIGHT][WIDTH][4];
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++)
            memcpy(image[y][x], BYTES(40 + 8 * x, 200 - 8 * x, y < 4 ? 0 : 255, 90 + 25 * y), 4);
    }
    for (enum rf_format format = RF_FORMAT_BC1_RGB; format <= RF_FORMAT_BC3; format++) {
        uint8_t blocks[2][32];
        uint8_t decoded[HEIGHT][WIDTH][4];
        rf_encode_s3tc(format, blocks, sizeof blocks[0], image, sizeof image[0], WIDTH, HEIGHT);
        rf_decode_s3tc(format, decoded, sizeof decoded[0], blocks, sizeof blocks[0], WIDTH, HEIGHT);
        for (int i = 0; i < WIDTH * HEIGHT; i++)
            check_s3tc_texel(format, decoded[i / WIDTH][i % WIDTH], image[i / WIDTH][i % WIDTH]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(encodes_known_texels),
        cmocka_unit_test(decodes_known_texels),
        cmocka_unit_test(keeps_every_bit_of_plain_formats),
        cmocka_unit_test(decodes_s3tc),
        cmocka_unit_test(encodes_s3tc_with_partial_blocks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
