/* Applies a struct rf_shuffle to rows of pixels. Each invocation writes one word. The block mirrors
 * struct parameters in layer/blit/shuffle.c. */
#version 450

layout(local_size_x = 64) in;

layout(binding = 0, std140) uniform Parameters {
    uvec4 sources;
    uvec4 constants;
    uint from_size;
    uint to_size;
    uint from_pitch; /* in words, like the next two */
    uint to_pitch;
    uint to_start;
    uint row_size; /* the bytes to write */
} shuffle;

layout(binding = 1, std430) readonly buffer From {
    uint from[];
};

layout(binding = 2, std430) buffer To {
    uint to[];
};

const uint CONSTANT = 0x80;

uint byte_of(uint word, uint index)
{
    return word >> 8 * (index & 3) & 0xffu;
}

void main()
{
    uvec2 id = gl_GlobalInvocationID.xy;
    uint first = 4 * id.x;
    if (first >= shuffle.row_size)
        return;

    uint address = shuffle.to_start + id.y * shuffle.to_pitch + id.x;
    uint count = min(shuffle.row_size - first, 4);
    uint word = count < 4 ? to[address] & ~0u << 8 * count : 0;
    uint pixel = first / shuffle.to_size;
    uint place = first - pixel * shuffle.to_size;
    for (uint i = 0; i < count; i++) {
        uint source = byte_of(shuffle.sources[place / 4], place);
        uint value = byte_of(shuffle.constants[place / 4], place);
        if (source < CONSTANT) {
            source += pixel * shuffle.from_size;
            value = byte_of(from[id.y * shuffle.from_pitch + source / 4], source);
        }
        word |= value << 8 * i;
        if (++place == shuffle.to_size) {
            place = 0;
            pixel++;
        }
    }
    to[address] = word;
}
