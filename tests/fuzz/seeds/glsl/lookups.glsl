#version 120
#extension GL_EXT_gpu_shader4 : require
struct Layer { sampler2D image; vec2 shift; };
uniform Layer layers[2];
uniform sampler1DShadow line;
uniform sampler2DArrayShadow stack;
uniform samplerCubeShadow sky;
uniform sampler2DRect sheet;
uniform isampler3D volume;
uniform usampler1DArray rows;
uniform samplerBuffer data;
uniform isamplerBuffer numbers;
uniform vec4 at;

vec4 read(Layer layer)
{
    return texture2DProjLodOffset(layer.image, at.xyw, 1.0, ivec2(-8, 7)) + layer.shift.xyxy;
}

void main()
{
    ivec3 cell = ivec3(at) % 5;
    vec4 sum = read(layers[cell.x]) + texture2D(layers[0].image, at.xy);
    sum += shadow1DProj(line, at) + shadow2DArrayOffset(stack, at, ivec2(1)) + shadowCube(sky, at);
    sum += texture2DRect(sheet, at.xy) + texture2DRectProjGradOffset(sheet, at, at.xy, at.zw, ivec2(2));
    sum += texelFetch2DRect(sheet, cell.xy) + texelFetchBuffer(data, textureSizeBuffer(data) - 1);
    sum += texelFetch3DOffset(volume, cell, 0, ivec3(1)) >> texelFetchBuffer(numbers, cell.y);
    sum += texture1DArrayGrad(rows, at.xy, at.z, at.w) & ~7u;
    sum.xyz += textureSize3D(volume, 1);
    if (sum.x != sum.y)
        discard;
    gl_FragData[1] = sum;
    gl_FragData[cell.z] = gl_Color * gl_TexCoord[2] + gl_FragCoord;
}
