/* Client formats, types and pixel store modes, against the tables of OpenGL 2.1. */
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/macros.h"
#include "pixel/client.h"

static const struct rf_conversion plain = {0};

static struct rf_pixel_layout layout_of(GLenum format, GLenum type)
{
    struct rf_pixel_layout layout;
    assert_int_equal(rf_client_layout(&layout, format, type), GL_NO_ERROR);
    return layout;
}

static struct rf_pixel_array row_of(struct rf_pixel_layout layout, const void *data, uint32_t width)
{
    return (struct rf_pixel_array){
        .layout = layout, .data = (uint8_t *)data, .width = width, .height = 1, .depth = 1};
}

static void convert(struct rf_pixel_layout to, void *written, struct rf_pixel_layout from,
                    const void *read, uint32_t count, const struct rf_conversion *conversion)
{
    const struct rf_pixel_array target = row_of(to, written, count);
    const struct rf_pixel_array source = row_of(from, read, count);
    rf_convert_pixels(&target, &source, conversion);
}

static void store_word(void *bytes, uint32_t word, unsigned size)
{
    const uint8_t byte = word;
    const uint16_t half = word;
    memcpy(bytes, size == 1 ? (const void *)&byte : size == 2 ? (const void *)&half : &word, size);
}

static void packed_types_follow_their_tables(void **state)
{
    (void)state;
    static const struct {
        GLenum format;
        GLenum type;
        uint32_t word;
        float rgba[4];
    } cases[] = {
        {GL_RGB, GL_UNSIGNED_BYTE_3_3_2, 1 << 5 | 2 << 2 | 3, {1 / 7.0f, 2 / 7.0f, 1, 1}},
        {GL_RGB, GL_UNSIGNED_BYTE_2_3_3_REV, 3 << 6 | 2 << 3 | 1, {1 / 7.0f, 2 / 7.0f, 1, 1}},
        {GL_RGB,
         GL_UNSIGNED_SHORT_5_6_5,
         1 << 11 | 2 << 5 | 3,
         {1 / 31.0f, 2 / 63.0f, 3 / 31.0f, 1}},
        {GL_RGB, GL_UNSIGNED_SHORT_5_6_5_REV, 31 << 11 | 2 << 5, {0, 2 / 63.0f, 1, 1}},
        {GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4, 0x12f0, {1 / 15.0f, 2 / 15.0f, 1, 0}},
        {GL_BGRA, GL_UNSIGNED_SHORT_4_4_4_4_REV, 0x12f0, {2 / 15.0f, 1, 0, 1 / 15.0f}},
        {GL_RGBA, GL_UNSIGNED_SHORT_5_5_5_1, 1 << 11 | 31 << 1, {1 / 31.0f, 0, 1, 0}},
        {GL_BGRA, GL_UNSIGNED_SHORT_1_5_5_5_REV, 1 << 15 | 31 << 10 | 1, {1, 0, 1 / 31.0f, 1}},
        {GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, 0xff330066, {1, 0.2f, 0, 0.4f}},
        {GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, 0xff330066, {0.2f, 0, 0.4f, 1}},
        {GL_ABGR_EXT, GL_UNSIGNED_INT_8_8_8_8, 0xff330066, {0.4f, 0, 0.2f, 1}},
        {GL_RGBA,
         GL_UNSIGNED_INT_10_10_10_2,
         1023u << 22 | 341 << 2 | 2,
         {1, 0, 1 / 3.0f, 2 / 3.0f}},
        {GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV, 1 << 30 | 1023 << 10, {0, 1, 0, 1 / 3.0f}},
        {GL_RGB, GL_UNSIGNED_INT_5_9_9_9_REV, 24u << 27 | 3 << 18 | 256, {256, 0, 3, 1}},
        {GL_RGB,
         GL_UNSIGNED_INT_10F_11F_11F_REV,
         14u << 27 | 16 << 17 | 15 << 6 | 32,
         {1.5f, 2, 0.5f, 1}},
    };
    const struct rf_pixel_layout floats = layout_of(GL_RGBA, GL_FLOAT);
    for (size_t i = 0; i < RF_COUNT(cases); i++) {
        const struct rf_pixel_layout packed = layout_of(cases[i].format, cases[i].type);
        uint8_t word[4];
        uint8_t again[4];
        float rgba[4];
        store_word(word, cases[i].word, packed.size);
        convert(floats, rgba, packed, word, 1, &plain);
        assert_memory_equal(rgba, cases[i].rgba, sizeof rgba);
        convert(packed, again, floats, cases[i].rgba, 1, &plain);
        assert_memory_equal(again, word, packed.size);
    }
}

static void formats_expand_to_rgba(void **state)
{
    (void)state;
    static const struct {
        GLenum format;
        float rgba[4];
    } cases[] = {
        {GL_RED, {2, 0, 0, 1}},       {GL_GREEN, {0, 2, 0, 1}},
        {GL_BLUE, {0, 0, 2, 1}},      {GL_ALPHA, {0, 0, 0, 2}},
        {GL_RG, {2, 3, 0, 1}},        {GL_RGB, {2, 3, 4, 1}},
        {GL_BGR, {4, 3, 2, 1}},       {GL_BGRA, {4, 3, 2, 5}},
        {GL_ABGR_EXT, {5, 4, 3, 2}},  {GL_LUMINANCE_ALPHA, {2, 2, 2, 3}},
        {GL_LUMINANCE, {2, 2, 2, 1}},
    };
    const float floats[] = {2, 3, 4, 5};
    const uint16_t halves[] = {0x4000, 0x4200, 0x4400, 0x4500};
    for (size_t i = 0; i < RF_COUNT(cases); i++) {
        float rgba[4];
        convert(layout_of(GL_RGBA, GL_FLOAT), rgba, layout_of(cases[i].format, GL_FLOAT), floats, 1,
                &plain);
        assert_memory_equal(rgba, cases[i].rgba, sizeof rgba);
        convert(layout_of(GL_RGBA, GL_FLOAT), rgba, layout_of(cases[i].format, GL_HALF_FLOAT),
                halves, 1, &plain);
        assert_memory_equal(rgba, cases[i].rgba, sizeof rgba);
    }
}

static void signed_types_are_symmetric(void **state)
{
    (void)state;
    const int8_t bytes[] = {-128, -1, 0, 127};
    const float expected[] = {-1, -1 / 255.0f, 1 / 255.0f, 1};
    float floats[4];
    convert(layout_of(GL_RED, GL_FLOAT), floats, layout_of(GL_RED, GL_BYTE), bytes, 4, &plain);
    assert_memory_equal(floats, expected, sizeof floats);

    const float values[] = {-7, 0, 1, NAN};
    const int32_t limits[] = {INT32_MIN, 0, INT32_MAX, 0};
    int32_t integers[4];
    convert(layout_of(GL_RED, GL_INT), integers, layout_of(GL_RED, GL_FLOAT), values, 4, &plain);
    assert_memory_equal(integers, limits, sizeof integers);
}

static void bad_pairs_get_their_errors(void **state)
{
    (void)state;
    static const GLenum cases[][3] = {
        {GL_INTENSITY, GL_FLOAT, GL_INVALID_ENUM},
        {GL_NONE, GL_FLOAT, GL_INVALID_ENUM},
        {GL_RGBA, GL_DOUBLE, GL_INVALID_ENUM},
        {GL_RGBA, GL_BITMAP, GL_INVALID_ENUM},
        {GL_RGBA_INTEGER, GL_FLOAT, GL_INVALID_ENUM},
        {GL_DEPTH_STENCIL, GL_UNSIGNED_INT, GL_INVALID_ENUM},
        {GL_DEPTH_COMPONENT, GL_UNSIGNED_INT_24_8, GL_INVALID_OPERATION},
        {GL_RG, GL_UNSIGNED_INT_24_8, GL_INVALID_OPERATION},
        {GL_BGR, GL_UNSIGNED_SHORT_5_6_5, GL_INVALID_OPERATION},
        {GL_RGB, GL_UNSIGNED_INT_8_8_8_8, GL_INVALID_OPERATION},
        {GL_RGBA, GL_UNSIGNED_INT_5_9_9_9_REV, GL_INVALID_OPERATION},
    };
    for (size_t i = 0; i < RF_COUNT(cases); i++) {
        struct rf_pixel_layout layout;
        assert_int_equal(rf_client_layout(&layout, cases[i][0], cases[i][1]), cases[i][2]);
    }
}

/* Every length around the width of a vector, with a guard after the last pixel. */
static void shuffles_stop_at_the_end(void **state)
{
    (void)state;
    uint8_t bgr[3 * 20];
    for (size_t i = 0; i < sizeof bgr; i++)
        bgr[i] = i;
    for (uint32_t count = 1; count < 20; count++) {
        uint8_t rgba[4 * 20];
        uint8_t again[3 * 20];
        memset(rgba, 0xee, sizeof rgba);
        memset(again, 0xee, sizeof again);
        convert(layout_of(GL_RGBA, GL_UNSIGNED_BYTE), rgba, layout_of(GL_BGR, GL_UNSIGNED_BYTE),
                bgr, count, &plain);
        for (uint32_t i = 0; i < count; i++)
            assert_memory_equal(&rgba[4 * i], ((uint8_t[]){3 * i + 2, 3 * i + 1, 3 * i, 255}), 4);
        assert_int_equal(rgba[4 * count], 0xee);
        convert(layout_of(GL_BGR, GL_UNSIGNED_BYTE), again, layout_of(GL_RGBA, GL_UNSIGNED_BYTE),
                rgba, count, &plain);
        assert_memory_equal(again, bgr, 3 * count);
        assert_int_equal(again[3 * count], 0xee);
    }
}

static void luminance_is_a_sum_only_of_what_exists(void **state)
{
    (void)state;
    const struct rf_conversion reading = {.sum_luminance = true};
    const struct rf_pixel_layout luminance = layout_of(GL_LUMINANCE, GL_FLOAT);
    const uint32_t signalling_nan_and_minus_zero[] = {0x7f800001, 0x80000000};
    uint32_t bits[2];
    convert(luminance, bits, rf_stored_layout(RF_FORMAT_R32F, RF_GROUP_COLOR, 0x1),
            signalling_nan_and_minus_zero, 2, &reading);
    assert_memory_equal(bits, signalling_nan_and_minus_zero, sizeof bits);

    const float texel[] = {1, 2, 4, 8};
    float sum;
    convert(luminance, &sum, rf_stored_layout(RF_FORMAT_RGBA32F, RF_GROUP_COLOR, 0x7), texel, 1,
            &reading);
    assert_true(sum == 7);
}

static void integers_saturate(void **state)
{
    (void)state;
    const int32_t values[] = {-5, 300, INT32_MIN, 7};
    uint8_t bytes[4];
    convert(layout_of(GL_RGBA_INTEGER, GL_UNSIGNED_BYTE), bytes, layout_of(GL_RGBA_INTEGER, GL_INT),
            values, 1, &plain);
    assert_memory_equal(bytes, ((uint8_t[]){0, 255, 0, 7}), sizeof bytes);

    int16_t shorts[4];
    convert(layout_of(GL_RGBA_INTEGER, GL_SHORT), shorts, layout_of(GL_RG_INTEGER, GL_UNSIGNED_INT),
            values, 1, &plain);
    assert_memory_equal(shorts, ((int16_t[]){INT16_MAX, 300, 0, 1}), sizeof shorts);
}

static void depth_and_stencil_share_a_word(void **state)
{
    (void)state;
    const struct rf_pixel_layout both = layout_of(GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8);
    uint32_t word = 0;
    convert(rf_layout_part(&both, RF_GROUP_STENCIL), &word,
            rf_stored_layout(RF_FORMAT_D24_S8, RF_GROUP_STENCIL, 1), &(uint8_t){0x5a}, 1, &plain);
    convert(rf_layout_part(&both, RF_GROUP_DEPTH), &word,
            rf_stored_layout(RF_FORMAT_D24_S8, RF_GROUP_DEPTH, 1), &(uint32_t){0x99fedcbb}, 1,
            &plain);
    assert_int_equal(word, 0xfedcbb5a);

    int8_t index;
    convert(layout_of(GL_STENCIL_INDEX, GL_BYTE), &index,
            layout_of(GL_STENCIL_INDEX, GL_UNSIGNED_BYTE), &(uint8_t){0x85}, 1, &plain);
    assert_int_equal(index, 5);
}

static void store_modes_place_the_pixels(void **state)
{
    (void)state;
    const struct rf_pixel_store store = {.row_length = 7,
                                         .image_height = 5,
                                         .skip_pixels = 2,
                                         .skip_rows = 1,
                                         .skip_images = 3,
                                         .alignment = 8};
    const struct rf_pixel_array model = {
        .layout = layout_of(GL_RGB, GL_UNSIGNED_BYTE), .width = 4, .height = 2, .depth = 2};
    struct rf_pixel_array array = model;
    assert_true(rf_apply_pixel_store(&array, &store, 3));
    assert_int_equal(array.row_pitch, 24);
    assert_int_equal(array.offset, 3 * 120 + 24 + 6);
    assert_int_equal(rf_pixel_span(&array), 120 + 24 + 12);

    array = model;
    assert_true(rf_apply_pixel_store(&array, &store, 2));
    assert_int_equal(array.offset, 24 + 6);

    array = model;
    const struct rf_pixel_store huge = {.row_length = INT32_MAX,
                                        .image_height = INT32_MAX,
                                        .skip_images = INT32_MAX,
                                        .alignment = 1};
    assert_false(rf_apply_pixel_store(&array, &huge, 3));
}

static void bytes_are_swapped_within_the_type(void **state)
{
    (void)state;
    const struct rf_pixel_store store = {.swap_bytes = true, .alignment = 1};
    struct rf_pixel_array shorts = row_of(layout_of(GL_RG, GL_UNSIGNED_SHORT), NULL, 1);
    struct rf_pixel_array word = row_of(layout_of(GL_RGBA, GL_UNSIGNED_INT_8_8_8_8), NULL, 1);
    assert_true(rf_apply_pixel_store(&shorts, &store, 2) && rf_apply_pixel_store(&word, &store, 2));

    uint16_t rg[2];
    convert(layout_of(GL_RG, GL_UNSIGNED_SHORT), rg, shorts.layout, (uint16_t[]){0x0102, 0x0304}, 1,
            &plain);
    assert_memory_equal(rg, ((uint16_t[]){0x0201, 0x0403}), sizeof rg);
    uint8_t rgba[4];
    convert(layout_of(GL_RGBA, GL_UNSIGNED_BYTE), rgba, word.layout, &(uint32_t){0x01020304}, 1,
            &plain);
    assert_memory_equal(rgba, ((uint8_t[]){4, 3, 2, 1}), sizeof rgba);
}

static void bitmaps_keep_their_neighbours(void **state)
{
    (void)state;
    const uint8_t indices[] = {1, 0, 0, 1};
    const struct rf_pixel_array from =
        row_of(layout_of(GL_STENCIL_INDEX, GL_UNSIGNED_BYTE), indices, 4);
    for (int lsb_first = 0; lsb_first < 2; lsb_first++) {
        uint8_t bits[] = {0xff, 0xff, 0xff};
        const struct rf_pixel_store store = {
            .lsb_first = lsb_first, .skip_pixels = 14, .alignment = 1};
        struct rf_pixel_array to = row_of(layout_of(GL_STENCIL_INDEX, GL_BITMAP), bits, 4);
        assert_true(rf_apply_pixel_store(&to, &store, 2));
        rf_convert_pixels(&to, &from, &plain);
        const uint8_t expected[2][3] = {{0xff, 0xfe, 0x7f}, {0xff, 0x7f, 0xfe}};
        assert_memory_equal(bits, expected[lsb_first], sizeof bits);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(packed_types_follow_their_tables),
        cmocka_unit_test(formats_expand_to_rgba),
        cmocka_unit_test(signed_types_are_symmetric),
        cmocka_unit_test(bad_pairs_get_their_errors),
        cmocka_unit_test(shuffles_stop_at_the_end),
        cmocka_unit_test(luminance_is_a_sum_only_of_what_exists),
        cmocka_unit_test(integers_saturate),
        cmocka_unit_test(depth_and_stencil_share_a_word),
        cmocka_unit_test(store_modes_place_the_pixels),
        cmocka_unit_test(bytes_are_swapped_within_the_type),
        cmocka_unit_test(bitmaps_keep_their_neighbours),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
