#version 450
// Makes a mipmap level: a linear sample of the level above at each texel's centre.

#include "rgb9e5.glsl"

layout(binding = 2) readonly buffer Source {
    uint source[];
};

void main()
{
    ivec2 position = ivec2(gl_GlobalInvocationID.xy);
    if (is_outside(position))
        return;

    ivec3 texel = ivec3(position.x, position.y % size.y, position.y / size.y);
    ivec3 centre = (2 * texel + 1) * source_size - size;
    ivec3 first = centre / (2 * size);
    // Division need not be exact, and the usual weight of one half should be.
    ivec3 remainder = centre % (2 * size);
    vec3 fraction = mix(vec3(remainder) / vec3(2 * size), vec3(0.5), equal(remainder, size));

    vec3 sum = vec3(0);
    for (int tap = 0; tap < 8; tap++) {
        ivec3 offset = ivec3(tap, tap >> 1, tap >> 2) & 1;
        ivec3 at = min(first + offset, source_size - 1);
        vec3 weights = mix(1 - fraction, fraction, bvec3(offset));
        uint word = source[(at.z * source_size.y + at.y) * source_size.x + at.x];
        sum += weights.x * weights.y * weights.z * decode(word);
    }
    result[position.y * size.x + position.x] = encode(floatBitsToUint(sum));
}
