/* The fields of 32-bit floats, and of the smaller ones that have a 5-bit exponent. */
#pragma once

#include <stdint.h>

#include "base/macros.h"

enum {
    RF_FLOAT_MANTISSA_BITS = 23,
    RF_FLOAT_BIAS = 127,
    RF_FLOAT_INFINITY = 0x7f800000,
    RF_FLOAT_MAGNITUDE = 0x7fffffff,

    RF_SMALL_BIAS = 15,
    RF_SMALL_MAX_EXPONENT = 31,

    RF_RGB9E5_MANTISSA_BITS = 9,
    RF_RGB9E5_MANTISSA_MASK = 0x1ff,
    RF_RGB9E5_EXPONENT_SHIFT = 27,
    RF_RGB9E5_LARGEST = 0x477f8000, /* 65408, as a float */
    /* Added to a float, this carries into the exponent if rounding to 9 bits would. */
    RF_RGB9E5_ROUNDING = 1 << (RF_FLOAT_MANTISSA_BITS - RF_RGB9E5_MANTISSA_BITS),
    /* The float exponent of a largest component whose shared exponent is 0. */
    RF_RGB9E5_LOWEST_EXPONENT = RF_FLOAT_BIAS - RF_SMALL_BIAS - 1,
    /* A mantissa counts units of 2 to the power of (shared exponent - this). */
    RF_RGB9E5_UNIT_BIAS = RF_SMALL_BIAS + RF_RGB9E5_MANTISSA_BITS,
};

static inline float rf_power_of_two(int exponent)
{
    return rf_float_from_bits((uint32_t)(exponent + RF_FLOAT_BIAS) << RF_FLOAT_MANTISSA_BITS);
}

/* The bits of the float that equals an unsigned small one. */
static inline uint32_t rf_widen_small_float(uint32_t small, unsigned mantissa_bits)
{
    uint32_t exponent = small >> mantissa_bits;
    uint32_t aligned = small << (RF_FLOAT_MANTISSA_BITS - mantissa_bits);
    if (exponent == RF_SMALL_MAX_EXPONENT)
        return aligned | RF_FLOAT_INFINITY;
    if (exponent != 0)
        return aligned + ((RF_FLOAT_BIAS - RF_SMALL_BIAS) << RF_FLOAT_MANTISSA_BITS);
    return rf_float_to_bits((float)small * rf_power_of_two(1 - RF_SMALL_BIAS - (int)mantissa_bits));
}

/* The unsigned small float nearest to the float with these bits, which has no sign. Ties go to
 * even, and overflow to infinity. */
static inline uint32_t rf_narrow_to_small_float(uint32_t bits, unsigned mantissa_bits)
{
    const uint32_t hidden_bit = RF_BIT(RF_FLOAT_MANTISSA_BITS);
    uint32_t infinity = (uint32_t)RF_SMALL_MAX_EXPONENT << mantissa_bits;
    uint32_t mantissa = bits & (hidden_bit - 1);
    int dropped = RF_FLOAT_MANTISSA_BITS - (int)mantissa_bits;
    if (bits > RF_FLOAT_INFINITY)
        return infinity | (mantissa >> dropped ? mantissa >> dropped : RF_BIT(mantissa_bits - 1));

    int exponent = (int)(bits >> RF_FLOAT_MANTISSA_BITS) - RF_FLOAT_BIAS + RF_SMALL_BIAS;
    uint32_t value = mantissa | (uint32_t)RF_MAX(exponent, 1) << RF_FLOAT_MANTISSA_BITS;
    dropped += RF_MAX(1 - exponent, 0);
    if (dropped > RF_FLOAT_MANTISSA_BITS + 1)
        return 0;
    uint32_t rounded = (value + RF_BIT(dropped - 1) - 1 + (value >> dropped & 1)) >> dropped;
    return RF_MIN(rounded, infinity);
}
