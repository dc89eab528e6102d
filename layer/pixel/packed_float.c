#include "pixel/packed_float.h"

#include "base/format.h"
#include "float_bits.h"
#include "simd.h"

static union rf_vector decode_rgb9e5(uint32_t word)
{
    float unit = rf_power_of_two((int)(word >> RF_RGB9E5_EXPONENT_SHIFT) - RF_RGB9E5_UNIT_BIAS);
    union rf_vector color = {.f[3] = 1};
    for (int c = 0; c < 3; c++)
        color.f[c] = (float)(word >> RF_RGB9E5_MANTISSA_BITS * c & RF_RGB9E5_MANTISSA_MASK) * unit;
    return color;
}

static uint32_t encode_rgb9e5(union rf_vector color)
{
    /* Compared as unsigned integers, positive floats keep their order, and negative ones and NaN
     * lie above infinity. */
    uint32_t largest = 0;
    for (int c = 0; c < 3; c++) {
        color.u[c] = color.u[c] > RF_FLOAT_INFINITY ? 0 : RF_MIN(color.u[c], RF_RGB9E5_LARGEST);
        largest = RF_MAX(largest, color.u[c]);
    }
    int exponent = (int)((largest + RF_RGB9E5_ROUNDING) >> RF_FLOAT_MANTISSA_BITS);
    int shared = RF_MAX(exponent - RF_RGB9E5_LOWEST_EXPONENT, 0);

    /* Adding 0.5 as a float could round twice, so count half units and round as an integer. */
    float to_half_units = rf_power_of_two(RF_RGB9E5_UNIT_BIAS + 1 - shared);
    uint32_t word = (uint32_t)shared << RF_RGB9E5_EXPONENT_SHIFT;
    for (int c = 0; c < 3; c++)
        word |= ((uint32_t)(color.f[c] * to_half_units) + 1) / 2 << RF_RGB9E5_MANTISSA_BITS * c;
    return word;
}

static const struct {
    unsigned shift;
    unsigned mantissa_bits;
} r11g11b10f_fields[3] = {{0, 6}, {11, 6}, {22, 5}};

static union rf_vector decode_r11g11b10f(uint32_t word)
{
    union rf_vector color = {.f[3] = 1};
    for (int c = 0; c < 3; c++) {
        unsigned mantissa_bits = r11g11b10f_fields[c].mantissa_bits;
        uint32_t mask = ((RF_SMALL_MAX_EXPONENT + 1U) << mantissa_bits) - 1;
        color.u[c] = rf_widen_small_float(word >> r11g11b10f_fields[c].shift & mask, mantissa_bits);
    }
    return color;
}

static uint32_t encode_unsigned_float(uint32_t bits, unsigned mantissa_bits)
{
    uint32_t magnitude = bits & RF_FLOAT_MAGNITUDE;
    if (bits != magnitude && magnitude <= RF_FLOAT_INFINITY)
        return 0;
    uint32_t small = rf_narrow_to_small_float(magnitude, mantissa_bits);
    uint32_t largest_finite = ((uint32_t)RF_SMALL_MAX_EXPONENT << mantissa_bits) - 1;
    return magnitude < RF_FLOAT_INFINITY ? RF_MIN(small, largest_finite) : small;
}

static uint32_t encode_r11g11b10f(union rf_vector color)
{
    uint32_t word = 0;
    for (int c = 0; c < 3; c++) {
        word |= encode_unsigned_float(color.u[c], r11g11b10f_fields[c].mantissa_bits)
                << r11g11b10f_fields[c].shift;
    }
    return word;
}

static inline void decode_words(union rf_vector (*decode)(uint32_t), uint8_t *floats,
                                size_t components, const uint8_t *words, size_t first, size_t end)
{
    for (size_t i = first; i < end; i++) {
        uint32_t word;
        memcpy(&word, words + 4 * i, sizeof word);
        union rf_vector color = decode(word);
        memcpy(floats + 4 * components * i, &color, components == 4 ? 16 : 12);
    }
}

static inline void encode_words(uint32_t (*encode)(union rf_vector), uint8_t *words,
                                const uint8_t *floats, size_t components, size_t first, size_t end)
{
    for (size_t i = first; i < end; i++) {
        union rf_vector color = {0};
        memcpy(&color, floats + 4 * components * i, 12);
        uint32_t word = encode(color);
        memcpy(words + 4 * i, &word, sizeof word);
    }
}

void rf_decode_rgb9e5(void *floats, unsigned components, const void *words, size_t count)
{
    size_t done = rf_simd_decode_rgb9e5(floats, components, words, count);
    decode_words(decode_rgb9e5, floats, components, words, done, count);
}

void rf_encode_rgb9e5(void *words, const void *floats, unsigned components, size_t count)
{
    size_t done = rf_simd_encode_rgb9e5(words, floats, components, count);
    encode_words(encode_rgb9e5, words, floats, components, done, count);
}

void rf_decode_r11g11b10f(void *floats, unsigned components, const void *words, size_t count)
{
    decode_words(decode_r11g11b10f, floats, components, words, 0, count);
}

void rf_encode_r11g11b10f(void *words, const void *floats, unsigned components, size_t count)
{
    encode_words(encode_r11g11b10f, words, floats, components, 0, count);
}
