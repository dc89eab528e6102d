#version 450
#include "paint_color.glsl"

layout(location = 0) out vec4 result;

/* Devices may truncate what they store in 16-bit floats; the CPU's conversion rounds to even. */
vec4 round_to_half(vec4 value)
{
    const uint INFINITY = 0x7f800000u;
    const uint FIRST_OVERFLOW = 0x47800000u;
    const uint FIRST_NORMAL = 0x38800000u;
    const float DENORMAL_STEPS = 16777216.0;

    uvec4 bits = floatBitsToUint(value);
    uvec4 size = bits & 0x7fffffffu;
    uvec4 rounded = (size + 0xfffu + (size >> 13 & 1u)) & ~0x1fffu;
    uvec4 denormal = floatBitsToUint(roundEven(abs(value) * DENORMAL_STEPS) / DENORMAL_STEPS);
    rounded = mix(rounded, uvec4(INFINITY), greaterThanEqual(rounded, uvec4(FIRST_OVERFLOW)));
    rounded = mix(rounded, denormal, lessThan(size, uvec4(FIRST_NORMAL)));
    rounded = mix(rounded, size, greaterThan(size, uvec4(INFINITY)));
    return uintBitsToFloat(rounded | (bits & 0x80000000u));
}

void main()
{
    result = source_color();
    if ((paint.flags & ROUND_TO_HALF) != 0)
        result = round_to_half(result);
}
