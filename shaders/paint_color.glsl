/* A colour from a fixed-point or floating-point source. */
#include "paint.glsl"

layout(binding = 1) uniform sampler2D source;

vec4 fetch(vec2 coordinate)
{
    return texelFetch(source, source_texel(coordinate), 0);
}

/* The shader filters by itself, since devices need not filter 32-bit floats. */
vec4 filtered(vec2 coordinate)
{
    vec2 low = coordinate - 0.5;
    vec2 weight = fract(low);
    return mix(mix(fetch(low), fetch(low + vec2(1, 0)), weight.x),
               mix(fetch(low + vec2(0, 1)), fetch(low + vec2(1, 1)), weight.x), weight.y);
}

vec4 source_color()
{
    vec2 coordinate = source_coordinate();
    vec4 color = (paint.flags & LINEAR) != 0 ? filtered(coordinate) : fetch(coordinate);
    color = mix(uintBitsToFloat(paint.value), color, in_source());
    if (paint.scale != 1)
        color *= paint.scale;
    if ((paint.flags & CLAMP) != 0)
        color = mix(vec4(0), min(color, 1), greaterThan(color, vec4(0)));
    return color;
}
