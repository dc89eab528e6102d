/* The encoding of EXT_texture_shared_exponent, in integers so that every device gets its bits. */
#version 450
#include "paint_color.glsl"

layout(location = 0) out uvec4 result;

const uint INFINITY = 0x7f800000u;
const uint LARGEST = 0x477f8000u; /* 511 / 512 * 2^16 */
const uint EXPONENT_BIAS = 127 - 16; /* between a float's exponent and the shared one */

void main()
{
    /* As integers, negative numbers and NaN both lie above infinity. */
    uvec3 bits = floatBitsToUint(source_color().rgb);
    bits = mix(min(bits, LARGEST), uvec3(0), greaterThan(bits, uvec3(INFINITY)));

    /* Adding half a unit of the 9-bit mantissa carries into the exponent exactly when that mantissa
     * would round up to 512. */
    uint exponent = max((max(bits.r, max(bits.g, bits.b)) + 0x4000u) >> 23, EXPONENT_BIAS);

    uvec3 mantissas = (bits & 0x7fffffu) | 0x800000u;
    uvec3 doubled = mantissas >> min(exponent + 14u - (bits >> 23), 31u);
    uvec3 rounded = (doubled + 1u) >> 1;
    result = uvec4(rounded.r | rounded.g << 9 | rounded.b << 18 | (exponent - EXPONENT_BIAS) << 27);
}
