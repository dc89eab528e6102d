#version 450
// Encodes an image of 32-bit floats.

#include "rgb9e5.glsl"

layout(binding = 2) uniform usampler2D source;

void main()
{
    ivec2 position = ivec2(gl_GlobalInvocationID.xy);
    if (!is_outside(position))
        result[position.y * size.x + position.x] = encode(texelFetch(source, position, 0).rgb);
}
