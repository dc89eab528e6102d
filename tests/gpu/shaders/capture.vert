#version 450
layout(location = 0) in vec4 position;
layout(binding = 64) buffer Captured { vec4 captured[]; };

void main()
{
    captured[gl_VertexIndex] = 2 * position;
    gl_Position = position;
    gl_PointSize = 1;
}
