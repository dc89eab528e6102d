#version 120
#define LIGHTS 2
#define SQUARE(x) ((x) * (x))
struct Bone { mat3x4 transform; float weight; bool used; };
uniform Bone bones[3];
uniform vec2 scale = vec2(1.5, 2) * 3;
attribute mat2 spin;
attribute float index;
invariant centroid varying vec3 normal;
varying mat2 frames[2];
const float table[] = float[](0.25, sin(1.0), length(vec2(3, 4)));
float total = scale.x + 1;

vec4 shade(gl_LightSourceParameters light, inout float sum, out int count)
{
    count = 1;
    if (light.spotCutoff < 90.0 && !bones[1].used)
        return light.ambient;
    sum += SQUARE(light.constantAttenuation);
    return light.diffuse * max(dot(normal, light.position.xyz), 0.0);
}

void main()
{
    float count;
    Bone bone = bones[int(index)];
    normal = normalize(gl_NormalMatrix * gl_Normal) * table[int(index)];
    for (int i = 0; i < LIGHTS; ++i)
        gl_FrontColor += shade(gl_LightSource[i], total, count) * gl_FrontMaterial.diffuse;
    do {
        frames[int(count)] = spin * mat2(bone.transform) - 1;
        if (bone == bones[0] ^^ total > 2)
            continue;
    } while (count-- > 0.0);
    gl_TexCoord[int(total)].zx = (gl_TextureMatrix[1] * gl_MultiTexCoord1).st;
    gl_PointSize = table.length() > 2 ? gl_Point.size : gl_Fog.scale;
    gl_ClipVertex = bone.transform * gl_Vertex.xyz;
    gl_Position = ftransform();
}
