/* What the paint shaders share. The block mirrors struct parameters in layer/blit/paint.c. */
layout(binding = 0, std140) uniform Parameters {
    uvec4 value;  /* the bits of a fill, or of the components that the source lacks */
    vec2 origin;  /* the source coordinate of the target rectangle's corner... */
    vec2 step;    /* ...and how far it moves for each pixel */
    ivec2 corner; /* of the target rectangle */
    ivec2 source_corner;
    ivec2 source_size;
    uint source_components;
    uint flags;
    float scale;
    float target_scale;
    float bias;
    uint stencil_bit;
} paint;

const uint LINEAR = 1;
const uint CLAMP = 2;
const uint ROUND_TO_HALF = 4;

vec2 source_coordinate()
{
    return paint.origin + (floor(gl_FragCoord.xy) - vec2(paint.corner) + 0.5) * paint.step;
}

ivec2 source_texel(vec2 coordinate)
{
    return paint.source_corner + clamp(ivec2(floor(coordinate)), ivec2(0), paint.source_size - 1);
}

bvec4 in_source()
{
    return notEqual(paint.source_components & uvec4(1, 2, 4, 8), uvec4(0));
}
