#version 450
#include "paint.glsl"

layout(location = 0) out ivec4 result;

void main()
{
    result = ivec4(paint.value);
}
