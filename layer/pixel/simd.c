#include "simd.h"

#if defined(__x86_64__) || defined(__i386__)

#include <immintrin.h>

#include "base/options.h"
#include "float_bits.h"

#define AVX2 __attribute__((target("avx2,f16c")))

static bool usable(size_t count)
{
    /* Not every compiler can ask about F16C, but every processor with AVX2 has it. */
    return count >= RF_SIMD_WIDTH && __builtin_cpu_supports("avx2") &&
           !(rf_options()->debug & RF_DEBUG_NO_SIMD);
}

AVX2 static inline __m256i load(const uint8_t *address)
{
    return _mm256_loadu_si256((const __m256i *)address);
}

AVX2 static inline __m256i all(int value)
{
    return _mm256_set1_epi32(value);
}

AVX2 static size_t halves_to_floats(uint8_t *floats, const uint8_t *halves, size_t count)
{
    size_t i = 0;
    for (; count - i >= RF_SIMD_WIDTH; i += RF_SIMD_WIDTH) {
        __m128i group = _mm_loadu_si128((const __m128i *)(halves + 2 * i));
        __m128i magnitudes = _mm_and_si128(group, _mm_set1_epi16(0x7fff));
        if (_mm_movemask_epi8(_mm_cmpgt_epi16(magnitudes, _mm_set1_epi16(0x7c00))))
            break;
        _mm256_storeu_ps((float *)(floats + 4 * i), _mm256_cvtph_ps(group));
    }
    return i;
}

AVX2 static size_t floats_to_halves(uint8_t *halves, const uint8_t *floats, size_t count)
{
    size_t i = 0;
    for (; count - i >= RF_SIMD_WIDTH; i += RF_SIMD_WIDTH) {
        __m256i group = load(floats + 4 * i);
        __m256i magnitudes = _mm256_and_si256(group, all(RF_FLOAT_MAGNITUDE));
        if (_mm256_movemask_epi8(_mm256_cmpgt_epi32(magnitudes, all(RF_FLOAT_INFINITY))))
            break;
        _mm_storeu_si128((__m128i *)(halves + 2 * i),
                         _mm256_cvtps_ph(_mm256_castsi256_ps(group), _MM_FROUND_TO_NEAREST_INT));
    }
    return i;
}

/* Two to the power of each element. */
AVX2 static inline __m256 powers_of_two(__m256i exponents)
{
    __m256i biased = _mm256_add_epi32(exponents, all(RF_FLOAT_BIAS));
    return _mm256_castsi256_ps(_mm256_slli_epi32(biased, RF_FLOAT_MANTISSA_BITS));
}

/* Each lane of a result takes the word of its own pixel and shifts its own component down, so
 * results come out interleaved. */
AVX2 __attribute__((always_inline)) static inline size_t
decode_pixels(uint8_t *floats, int components, const uint8_t *words, size_t count)
{
    int32_t pixel_of[4][RF_SIMD_WIDTH];
    int32_t shift_of[4][RF_SIMD_WIDTH];
    for (int n = 0; n < components * RF_SIMD_WIDTH; n++) {
        pixel_of[n / RF_SIMD_WIDTH][n % RF_SIMD_WIDTH] = n / components;
        shift_of[n / RF_SIMD_WIDTH][n % RF_SIMD_WIDTH] = n % components * RF_RGB9E5_MANTISSA_BITS;
    }

    size_t i = 0;
    for (; count - i >= RF_SIMD_WIDTH; i += RF_SIMD_WIDTH) {
        __m256i group = load(words + 4 * i);
        __m256i exponents = _mm256_srli_epi32(group, RF_RGB9E5_EXPONENT_SHIFT);
        __m256 units = powers_of_two(_mm256_sub_epi32(exponents, all(RF_RGB9E5_UNIT_BIAS)));
#pragma GCC unroll 4
        for (int part = 0; part < components; part++) {
            __m256i pixels = load((const uint8_t *)pixel_of[part]);
            __m256i fields = _mm256_srlv_epi32(_mm256_permutevar8x32_epi32(group, pixels),
                                               load((const uint8_t *)shift_of[part]));
            __m256i mantissas = _mm256_and_si256(fields, all(RF_RGB9E5_MANTISSA_MASK));
            __m256 values = _mm256_mul_ps(_mm256_cvtepi32_ps(mantissas),
                                          _mm256_permutevar8x32_ps(units, pixels));
            if (components == 4)
                values = _mm256_blend_ps(values, _mm256_set1_ps(1), 0x88);
            _mm256_storeu_ps((float *)(floats + 4 * (components * i + RF_SIMD_WIDTH * part)),
                             values);
        }
    }
    return i;
}

AVX2 static size_t decode_rgb9e5(uint8_t *floats, unsigned components, const uint8_t *words,
                                 size_t count)
{
    return components == 3 ? decode_pixels(floats, 3, words, count)
                           : decode_pixels(floats, 4, words, count);
}

/* One component of eight pixels in each. */
struct planes {
    __m256i red;
    __m256i green;
    __m256i blue;
};

AVX2 static inline struct planes load_rgb(const uint8_t *pixels)
{
    /* A component never has the same lane in two of the three vectors, so blends gather it. */
    __m256i a = load(pixels);
    __m256i b = load(pixels + 32);
    __m256i c = load(pixels + 64);
    __m256i red = _mm256_blend_epi32(_mm256_blend_epi32(a, b, 0x92), c, 0x24);
    __m256i green = _mm256_blend_epi32(_mm256_blend_epi32(a, b, 0x24), c, 0x49);
    __m256i blue = _mm256_blend_epi32(_mm256_blend_epi32(a, b, 0x49), c, 0x92);
    return (struct planes){
        _mm256_permutevar8x32_epi32(red, _mm256_setr_epi32(0, 3, 6, 1, 4, 7, 2, 5)),
        _mm256_permutevar8x32_epi32(green, _mm256_setr_epi32(1, 4, 7, 2, 5, 0, 3, 6)),
        _mm256_permutevar8x32_epi32(blue, _mm256_setr_epi32(2, 5, 0, 3, 6, 1, 4, 7)),
    };
}

AVX2 static inline struct planes load_rgba(const uint8_t *pixels)
{
    /* Pixels n and n + 4 share a vector, so a transposition within halves leaves them in order. */
    const __m128i *pixel = (const __m128i *)pixels;
    __m256i a = _mm256_loadu2_m128i(pixel + 4, pixel);
    __m256i b = _mm256_loadu2_m128i(pixel + 5, pixel + 1);
    __m256i c = _mm256_loadu2_m128i(pixel + 6, pixel + 2);
    __m256i d = _mm256_loadu2_m128i(pixel + 7, pixel + 3);
    __m256i first_red_green = _mm256_unpacklo_epi32(a, b);
    __m256i second_red_green = _mm256_unpacklo_epi32(c, d);
    return (struct planes){
        _mm256_unpacklo_epi64(first_red_green, second_red_green),
        _mm256_unpackhi_epi64(first_red_green, second_red_green),
        _mm256_unpacklo_epi64(_mm256_unpackhi_epi32(a, b), _mm256_unpackhi_epi32(c, d)),
    };
}

AVX2 static inline __m256i clamp_components(__m256i bits)
{
    __m256i nan = _mm256_cmpgt_epi32(bits, all(RF_FLOAT_INFINITY));
    __m256i positive = _mm256_max_epi32(_mm256_andnot_si256(nan, bits), all(0));
    return _mm256_min_epi32(positive, all(RF_RGB9E5_LARGEST));
}

AVX2 static inline __m256i round_mantissas(__m256i bits, __m256 to_half_units, int component)
{
    __m256i halves = _mm256_cvttps_epi32(_mm256_mul_ps(_mm256_castsi256_ps(bits), to_half_units));
    __m256i mantissas = _mm256_srli_epi32(_mm256_add_epi32(halves, all(1)), 1);
    return _mm256_slli_epi32(mantissas, RF_RGB9E5_MANTISSA_BITS * component);
}

AVX2 static inline __m256i encode_planes(struct planes planes)
{
    __m256i red = clamp_components(planes.red);
    __m256i green = clamp_components(planes.green);
    __m256i blue = clamp_components(planes.blue);
    __m256i largest = _mm256_max_epi32(_mm256_max_epi32(red, green), blue);
    __m256i rounded = _mm256_add_epi32(largest, all(RF_RGB9E5_ROUNDING));
    __m256i exponents = _mm256_srli_epi32(rounded, RF_FLOAT_MANTISSA_BITS);
    __m256i shared =
        _mm256_max_epi32(_mm256_sub_epi32(exponents, all(RF_RGB9E5_LOWEST_EXPONENT)), all(0));

    __m256 to_half_units = powers_of_two(_mm256_sub_epi32(all(RF_RGB9E5_UNIT_BIAS + 1), shared));
    __m256i words = _mm256_slli_epi32(shared, RF_RGB9E5_EXPONENT_SHIFT);
    words = _mm256_or_si256(words, round_mantissas(red, to_half_units, 0));
    words = _mm256_or_si256(words, round_mantissas(green, to_half_units, 1));
    return _mm256_or_si256(words, round_mantissas(blue, to_half_units, 2));
}

AVX2 static size_t encode_rgb9e5(uint8_t *words, const uint8_t *floats, unsigned components,
                                 size_t count)
{
    size_t i = 0;
    for (; count - i >= RF_SIMD_WIDTH; i += RF_SIMD_WIDTH) {
        const uint8_t *pixels = floats + 4 * i * components;
        struct planes planes = components == 3 ? load_rgb(pixels) : load_rgba(pixels);
        _mm256_storeu_si256((__m256i *)(words + 4 * i), encode_planes(planes));
    }
    return i;
}

#define IF_USABLE(count, function, ...) (usable(count) ? function(__VA_ARGS__, count) : 0)

#else

static size_t convert_nothing(size_t count, ...)
{
    (void)count;
    return 0;
}

#define IF_USABLE(count, function, ...) convert_nothing(count, __VA_ARGS__)

#endif

size_t rf_simd_halves_to_floats(void *floats, const void *halves, size_t count)
{
    return IF_USABLE(count, halves_to_floats, floats, halves);
}

size_t rf_simd_floats_to_halves(void *halves, const void *floats, size_t count)
{
    return IF_USABLE(count, floats_to_halves, halves, floats);
}

size_t rf_simd_decode_rgb9e5(void *floats, unsigned components, const void *words, size_t count)
{
    return IF_USABLE(count, decode_rgb9e5, floats, components, words);
}

size_t rf_simd_encode_rgb9e5(void *words, const void *floats, unsigned components, size_t count)
{
    return IF_USABLE(count, encode_rgb9e5, words, floats, components);
}
