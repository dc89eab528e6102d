#version 450
#include "paint.glsl"

layout(location = 0) out uvec4 result;

void main()
{
    result = uvec4(paint.value);
}
