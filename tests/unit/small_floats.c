/* Half floats, RGB9E5 and R11G11B10F. A single value takes the portable code, and a long run the
 * vector instructions, if the processor has them. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "../reference/floats.h"
#include "base/macros.h"
#include "pixel/half.h"
#include "pixel/packed_float.h"

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

enum {
    HALVES = 1 << 16,
    RUN = 4099, /* pixels; not a whole number of vectors */
};

static void widens_every_half(void **state)
{
    (void)state;
    static uint16_t halves[HALVES];
    static uint16_t again[HALVES];
    static uint32_t floats[HALVES];
    for (uint32_t i = 0; i < HALVES; i++)
        halves[i] = (uint16_t)(i * 40503); /* every value, with NaNs among the numbers */
    rf_halves_to_floats(floats, halves, HALVES);

    for (uint32_t i = 0; i < HALVES; i++) {
        uint32_t half = halves[i];
        uint32_t nan = (half & 0x8000) << 16 | 0x7f800000 | (half & 0x3ff) << 13;
        float expected = reference_half(half);
        assert_int_equal(floats[i], isnan(expected) ? nan : rf_float_to_bits(expected));
        if (!isnan(expected))
            assert_int_equal(rf_float_to_bits(rf_half_to_float(half)), floats[i]);
    }
    rf_floats_to_halves(again, floats, HALVES);
    assert_memory_equal(again, halves, sizeof halves);
}

/* One value is too few for the vector code. */
static uint16_t narrow_alone(float value)
{
    uint16_t half;
    rf_floats_to_halves(&half, &value, 1);
    return half;
}

static void rounds_halves_to_nearest_even(void **state)
{
    (void)state;
    for (uint16_t low = 0; low < 0x7c00; low++) {
        uint16_t high = low + 1;
        float above = high == 0x7c00 ? 65536 : reference_half(high);
        float tie = (reference_half(low) + above) / 2;
        float values[8] = {reference_half(low), nextafterf(tie, 0), tie, nextafterf(tie, above)};
        uint16_t expected[8] = {low, low, low & 1 ? high : low, high};
        for (int i = 0; i < 4; i++) {
            values[i + 4] = -values[i];
            expected[i + 4] = expected[i] | 0x8000;
        }

        uint16_t halves[8];
        rf_floats_to_halves(halves, values, 8);
        assert_memory_equal(halves, expected, sizeof halves);
        for (int i = 0; i < 8; i++)
            assert_int_equal(narrow_alone(values[i]), expected[i]);
    }
}

static void narrows_any_float_alike_in_runs(void **state)
{
    (void)state;
    static uint32_t floats[HALVES];
    static uint16_t halves[HALVES];
    uint32_t seed = 1;
    for (int i = 0; i < HALVES; i++)
        floats[i] = next_word(&seed);
    rf_floats_to_halves(halves, floats, HALVES);
    for (int i = 0; i < HALVES; i++) {
        uint16_t half;
        rf_floats_to_halves(&half, &floats[i], 1);
        assert_int_equal(halves[i], half);
    }

    assert_int_equal(narrow_alone(1e30f), 0x7c00);
    assert_int_equal(narrow_alone(-1e-30f), 0x8000);
    rf_floats_to_halves(halves, &(uint32_t){0x7f800001}, 1);
    assert_true(isnan(reference_half(halves[0])));
}

static void encodes_special_rgb9e5_values(void **state)
{
    (void)state;
    const struct {
        float rgb[3];
        uint32_t word;
    } cases[] = {
        {{0, 0, 0}, 0},
        {{1, 0.5f, 0.25f}, rgb9e5_word(256, 128, 64, 16)},
        {{NAN, -NAN, 1}, rgb9e5_word(0, 0, 256, 16)},
        {{-1, -INFINITY, -0.0f}, 0},
        {{INFINITY, 65408, 1e30f}, 0xffffffff},
        {{65535, 64, 63.99f}, rgb9e5_word(511, 1, 0, 31)},
        {{511.49f, 1, 3}, rgb9e5_word(511, 1, 3, 24)},
        {{511.5f, 1, 3}, rgb9e5_word(256, 1, 2, 25)}, /* the carry */
        {{256, 0x1.fffffep-2f, 0.5f}, rgb9e5_word(256, 0, 1, 24)},
        {{0x1p-24f, 0x1p-25f, 0x1.fffffep-26f}, rgb9e5_word(1, 1, 0, 0)},
    };
    for (size_t i = 0; i < RF_COUNT(cases); i++) {
        float run[9][3];
        uint32_t words[9];
        for (int n = 0; n < 9; n++)
            memcpy(run[n], cases[i].rgb, sizeof run[n]);
        rf_encode_rgb9e5(words, run, 3, 9);
        assert_int_equal(words[0], cases[i].word);
        assert_int_equal(words[8], cases[i].word);
        assert_int_equal(reference_encode_rgb9e5(cases[i].rgb), cases[i].word);
    }
}

/* Checks both directions, singly and as a run that is not aligned. */
static void check_rgb9e5_run(const float *floats, unsigned components, size_t count)
{
    static uint8_t packed[1 + 4 * RUN];
    static uint8_t unpacked[1 + 16 * RUN];
    memcpy(unpacked + 1, floats, 4 * count * components);
    rf_encode_rgb9e5(packed + 1, unpacked + 1, components, count);
    rf_decode_rgb9e5(unpacked + 1, components, packed + 1, count);

    for (size_t i = 0; i < count; i++) {
        uint32_t word;
        rf_encode_rgb9e5(&word, floats + i * components, components, 1);
        assert_int_equal(word, reference_encode_rgb9e5(floats + i * components));
        assert_memory_equal(packed + 1 + 4 * i, &word, 4);

        float expected[4] = {[3] = 1};
        float single[4];
        reference_decode_rgb9e5(expected, word);
        rf_decode_rgb9e5(single, components, &word, 1);
        assert_memory_equal(single, expected, 4 * components);
        assert_memory_equal(unpacked + 1 + 4 * i * components, expected, 4 * components);
    }
}

static void encodes_rgb9e5_as_specified(void **state)
{
    (void)state;
    static float floats[4 * RUN];
    uint32_t seed = 2;
    for (int exponent = -30; exponent <= 18; exponent++) {
        /* Mantissas of 11 bits meet every tie, and one step either way misses it narrowly. */
        for (int i = 0; i < 4 * RUN; i++) {
            uint32_t random = next_word(&seed);
            float value = ldexpf((float)(random & 0x7ff), exponent - 11 - (int)(random >> 30));
            floats[i] = random & 0x1000 || value == 0
                            ? value
                            : nextafterf(value, random & 0x2000 ? 0 : 1e9f);
        }
        check_rgb9e5_run(floats, 3, RUN);
        check_rgb9e5_run(floats, 4, RUN);
    }
    for (int i = 0; i < 4 * RUN; i++)
        floats[i] = rf_float_from_bits(next_word(&seed));
    check_rgb9e5_run(floats, 3, RUN);
    check_rgb9e5_run(floats, 4, RUN);
}

static void reencodes_rgb9e5_without_loss(void **state)
{
    (void)state;
    for (uint32_t exponent = 0; exponent < 32; exponent++) {
        for (uint32_t green = 0; green < 512; green += 7) {
            uint32_t words[512];
            uint32_t again[512];
            float floats[512][3];
            for (uint32_t red = 0; red < 512; red++)
                words[red] = rgb9e5_word(red, green, (red * 5 + green) % 512, exponent);
            rf_decode_rgb9e5(floats, 3, words, 512);
            rf_encode_rgb9e5(again, floats, 3, 512);

            for (int i = 0; i < 512; i++) {
                float expected[3];
                reference_decode_rgb9e5(expected, words[i]);
                assert_memory_equal(floats[i], expected, sizeof expected);
                reference_decode_rgb9e5(expected, again[i]);
                assert_memory_equal(floats[i], expected, sizeof expected);
                /* A word whose largest mantissa has its top bit set is the only encoding. */
                if (exponent == 0 || words[i] & rgb9e5_word(256, 256, 256, 0))
                    assert_int_equal(again[i], words[i]);
            }
        }
    }
}

static uint32_t packed_field(float value, int component)
{
    float rgb[3] = {0};
    uint32_t word;
    rgb[component] = value;
    rf_encode_r11g11b10f(&word, rgb, 3, 1);
    return word >> 11 * component;
}

static void converts_every_packed_float(void **state)
{
    (void)state;
    for (int c = 0; c < 3; c++) {
        int mantissa_bits = c < 2 ? 6 : 5;
        uint32_t infinity = 31U << mantissa_bits;
        for (uint32_t bits = 0; bits <= infinity; bits++) {
            float rgba[4];
            float value = (float)reference_small_float(bits, mantissa_bits);
            rf_decode_r11g11b10f(rgba, 4, &(uint32_t){bits << 11 * c}, 1);
            assert_true(rgba[c] == value && rgba[(c + 1) % 3] == 0 && rgba[3] == 1);
            assert_int_equal(packed_field(value, c), bits);
            if (bits + 1 < infinity) {
                float tie = (value + (float)reference_small_float(bits + 1, mantissa_bits)) / 2;
                assert_int_equal(packed_field(nextafterf(tie, 0), c), bits);
                assert_int_equal(packed_field(nextafterf(tie, INFINITY), c), bits + 1);
            }
        }
        assert_int_equal(packed_field(1e30f, c), infinity - 1);
        assert_int_equal(packed_field(-1, c), 0);
        assert_int_equal(packed_field(-INFINITY, c), 0);
        assert_true(isnan(reference_small_float(packed_field(-NAN, c), mantissa_bits)));
    }
}

static void ignores_flush_to_zero(void **state)
{
#ifdef __SSE2__
    const unsigned flush_to_zero = 0x8000;
    const unsigned denormals_are_zero = 0x40;
    unsigned control = _mm_getcsr();
    _mm_setcsr(control | flush_to_zero | denormals_are_zero);
    widens_every_half(state);
    rounds_halves_to_nearest_even(state);
    narrows_any_float_alike_in_runs(state);
    encodes_rgb9e5_as_specified(state);
    converts_every_packed_float(state);
    _mm_setcsr(control);
#else
    (void)state;
    skip();
#endif
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(widens_every_half),
        cmocka_unit_test(rounds_halves_to_nearest_even),
        cmocka_unit_test(narrows_any_float_alike_in_runs),
        cmocka_unit_test(encodes_special_rgb9e5_values),
        cmocka_unit_test(encodes_rgb9e5_as_specified),
        cmocka_unit_test(reencodes_rgb9e5_without_loss),
        cmocka_unit_test(converts_every_packed_float),
        cmocka_unit_test(ignores_flush_to_zero),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
