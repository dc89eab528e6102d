#version 130
precision mediump float;
uniform samplerCubeShadow sky;
uniform sampler1DArrayShadow rows;
uniform usampler2DArray layers;
uniform sampler2D image;
flat in ivec2 choice;
smooth centroid in highp vec4 at;
noperspective in vec4 gl_Color;
out uvec3 results[2];

void main()
{
    vec2 whole;
    float sum = texture(sky, at, 1.0) + textureLodOffset(rows, at.xyz, 2.0, -1);
    for (uint i = 0u; i < 4u; i++) {
        switch (choice.x) {
        case 1:
            sum += modf(at.xy, whole).y;
        case -2:
            continue;
        default:
            sum -= tanh(gl_ClipDistance[2]);
            break;
        case 3:
            return;
        }
    }
    vec4 color = mix(gl_Color, textureProjGrad(image, at, whole, whole), isnan(at * sum));
    results[choice.y] = texelFetch(layers, textureSize(layers, 0), 1).rgb ^ uvec3(roundEven(color));
}
