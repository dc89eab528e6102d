#version 450
#include "paint.glsl"

layout(location = 0) out vec4 result;

void main()
{
    result = uintBitsToFloat(paint.value);
}
