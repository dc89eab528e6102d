#version 450
#include "paint_color.glsl"

layout(binding = 2) uniform sampler2D target;
layout(location = 0) out vec4 result;

void main()
{
    vec4 old = texelFetch(target, ivec2(gl_FragCoord.xy), 0);
    result = old * paint.target_scale + source_color() + paint.bias;
}
