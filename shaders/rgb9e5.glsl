// What the shaders that write RGB9E5 words share. There is one invocation for each word, and y
// counts the rows of all slices. The arithmetic is that of layer/pixel/packed_float.c.

layout(local_size_x = 8, local_size_y = 8) in;

layout(binding = 0) uniform Sizes {
    ivec3 size;
    ivec3 source_size;
};

layout(binding = 1) writeonly buffer Result {
    uint result[];
};

const uvec3 shifts = uvec3(0, 9, 18);

float power_of_two(int exponent)
{
    return intBitsToFloat((exponent + 127) << 23);
}

vec3 decode(uint word)
{
    return vec3(uvec3(word) >> shifts & 0x1ffu) * power_of_two(int(word >> 27) - 24);
}

// Takes the bits of floats, since a device may do anything with a NaN.
uint encode(uvec3 bits)
{
    const uint infinity = 0x7f800000u;
    const uint largest = 0x477f8000u;
    bits = min(bits, largest) * uvec3(lessThanEqual(bits, uvec3(infinity)));

    uint rounded = max(max(bits.r, bits.g), bits.b) + 0x4000u;
    int exponent = max(int(rounded >> 23) - 111, 0);
    uvec3 half_units = uvec3(uintBitsToFloat(bits) * power_of_two(25 - exponent));
    uvec3 fields = (half_units + 1u) >> 1 << shifts;
    return fields.r | fields.g | fields.b | uint(exponent) << 27;
}

bool is_outside(ivec2 position)
{
    return position.x >= size.x || position.y >= size.y * size.z;
}
