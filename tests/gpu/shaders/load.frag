#version 450
layout(binding = 3) uniform usamplerBuffer words;
layout(binding = 40, rgba32ui) uniform readonly uimage2D source;
layout(location = 0) out vec4 result;

void main()
{
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    result = uintBitsToFloat(imageLoad(source, pixel.yx)) + texelFetch(words, pixel.x).x;
}
