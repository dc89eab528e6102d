#version 450
#include "paint_color.glsl"

void main()
{
    gl_FragDepth = fetch(source_coordinate()).x;
}
