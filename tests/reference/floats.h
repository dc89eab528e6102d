/* The small float formats, by the specifications' own formulas in double precision. This shares
 * nothing with the driver, which works on bits. */
#pragma once

#include <math.h>
#include <stdint.h>

static inline uint32_t rgb9e5_word(uint32_t red, uint32_t green, uint32_t blue, uint32_t exponent)
{
    return red | green << 9 | blue << 18 | exponent << 27;
}

static inline void reference_decode_rgb9e5(float rgb[3], uint32_t word)
{
    for (int c = 0; c < 3; c++)
        rgb[c] = (float)ldexp(word >> 9 * c & 511, (int)(word >> 27) - 15 - 9);
}

static inline uint32_t reference_encode_rgb9e5(const float rgb[3])
{
    const double largest = 511.0 / 512 * 65536;
    double clamped[3];
    for (int c = 0; c < 3; c++)
        clamped[c] = isnan(rgb[c]) ? 0 : fmax(0, fmin(largest, rgb[c]));

    double max = fmax(fmax(clamped[0], clamped[1]), clamped[2]);
    int exponent = (max > 0 ? (int)fmax(-16, logb(max)) : -16) + 1 + 15;
    if (floor(ldexp(max, 15 + 9 - exponent) + 0.5) == 512)
        exponent++;

    uint32_t mantissas[3];
    for (int c = 0; c < 3; c++)
        mantissas[c] = (uint32_t)floor(ldexp(clamped[c], 15 + 9 - exponent) + 0.5);
    return rgb9e5_word(mantissas[0], mantissas[1], mantissas[2], exponent);
}

/* An unsigned float with five bits of exponent: a half without its sign, or 11 or 10 bits. */
static inline double reference_small_float(uint32_t bits, int mantissa_bits)
{
    int exponent = (int)(bits >> mantissa_bits);
    double fraction = ldexp(bits & ((1U << mantissa_bits) - 1), -mantissa_bits);
    if (exponent == 31)
        return fraction == 0 ? INFINITY : NAN;
    return exponent == 0 ? ldexp(fraction, -14) : ldexp(1 + fraction, exponent - 15);
}

static inline float reference_half(uint16_t half)
{
    return (float)copysign(reference_small_float(half & 0x7fff, 10), half & 0x8000 ? -1 : 1);
}

/* A fixed sequence of words that look random. `state` must not be 0. */
static inline uint32_t next_word(uint32_t *state)
{
    *state ^= *state << 13;
    *state ^= *state >> 17;
    *state ^= *state << 5;
    return *state;
}
