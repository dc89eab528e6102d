#version 450
#include "paint.glsl"

layout(binding = 1) uniform isampler2D source;
layout(location = 0) out ivec4 result;

void main()
{
    ivec4 texel = texelFetch(source, source_texel(source_coordinate()), 0);
    result = mix(ivec4(paint.value), texel, in_source());
}
