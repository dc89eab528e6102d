#version 450
layout(location = 0) in vec4 shade;
layout(binding = 1) uniform Step { vec4 offset; };
layout(binding = 127) uniform sampler2D source;
layout(location = 0) out vec4 result;

void main()
{
    result = textureLod(source, (gl_FragCoord.xy + offset.xy) / textureSize(source, 0), 0) + shade;
}
