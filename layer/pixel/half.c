#include "pixel/half.h"

#include "float_bits.h"
#include "simd.h"

enum {
    MANTISSA_BITS = 10,
    SIGN = 0x8000,
};

/* These work on bits, because passing a signalling NaN through an x87 register changes it. */
static uint32_t widen(uint16_t half)
{
    return (uint32_t)(half & SIGN) << 16 | rf_widen_small_float(half & (SIGN - 1), MANTISSA_BITS);
}

static uint16_t narrow(uint32_t bits)
{
    return (bits >> 16 & SIGN) | rf_narrow_to_small_float(bits & RF_FLOAT_MAGNITUDE, MANTISSA_BITS);
}

float rf_half_to_float(uint16_t half)
{
    return rf_float_from_bits(widen(half));
}

void rf_halves_to_floats(void *floats, const void *halves, size_t count)
{
    uint8_t *to = floats;
    const uint8_t *from = halves;
    for (size_t i = 0; i < count;) {
        i += rf_simd_halves_to_floats(to + 4 * i, from + 2 * i, count - i);
        for (size_t end = RF_MIN(count, i + RF_SIMD_WIDTH); i < end; i++) {
            uint16_t half;
            memcpy(&half, from + 2 * i, sizeof half);
            uint32_t bits = widen(half);
            memcpy(to + 4 * i, &bits, sizeof bits);
        }
    }
}

void rf_floats_to_halves(void *halves, const void *floats, size_t count)
{
    uint8_t *to = halves;
    const uint8_t *from = floats;
    for (size_t i = 0; i < count;) {
        i += rf_simd_floats_to_halves(to + 2 * i, from + 4 * i, count - i);
        for (size_t end = RF_MIN(count, i + RF_SIMD_WIDTH); i < end; i++) {
            uint32_t bits;
            memcpy(&bits, from + 4 * i, sizeof bits);
            uint16_t half = narrow(bits);
            memcpy(to + 2 * i, &half, sizeof half);
        }
    }
}
