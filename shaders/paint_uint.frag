#version 450
#include "paint.glsl"

layout(binding = 1) uniform usampler2D source;
layout(location = 0) out uvec4 result;

void main()
{
    uvec4 texel = texelFetch(source, source_texel(source_coordinate()), 0);
    result = mix(uvec4(paint.value), texel, in_source());
}
