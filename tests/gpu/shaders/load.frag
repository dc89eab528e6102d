#version 450
layout(binding = 64) uniform usamplerBuffer words;
layout(binding = 127, rgba32ui) uniform readonly uimage2D source;
layout(location = 0) out vec4 result;

void main()
{
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    result = uintBitsToFloat(imageLoad(source, pixel.yx)) + texelFetch(words, pixel.x).x;
}
