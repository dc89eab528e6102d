/* A shader cannot write a stencil index, so there is one draw for each bit. This keeps the
 * fragments whose source has that bit set, and the stencil operation writes it. */
#version 450
#include "paint.glsl"

layout(binding = 1) uniform usampler2D source;

void main()
{
    if ((texelFetch(source, source_texel(source_coordinate()), 0).x & paint.stencil_bit) == 0)
        discard;
}
