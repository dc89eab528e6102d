/* Keeps the fragments whose source has one bit set: a shader cannot write a stencil index. */
#version 450
#include "paint.glsl"

layout(binding = 1) uniform usampler2D source;

void main()
{
    if ((texelFetch(source, source_texel(source_coordinate()), 0).x & paint.stencil_bit) == 0)
        discard;
}
