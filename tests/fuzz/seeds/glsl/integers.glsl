#extension GL_EXT_gpu_shader4 : enable
flat varying uvec2 bits;
noperspective varying float ramp;
varying out ivec4 result;
varying out vec2 extra;
#if defined(GL_EXT_gpu_shader4) && __VERSION__ >= 110
#define JOIN(a, b) a##b
#else
#error no
#endif

unsigned int reverse(unsigned int x)
{
    while (bool more = x > 0x10u) {
        x = x << 3 | x >> 29u;
        x ^= clamp(x, 1u, bits.y);
        if (more || gl_FrontFacing)
            break;
    }
    return x / 3u;
}

void main()
{
    JOIN(i, vec4) value = ivec4(reverse(bits.x), -017, sign(gl_PrimitiveID), round(ramp));
    value.wy[value.x] %= abs(value.z++);
    result = any(lessThan(value, ivec4(2))) ? value : -value;
    extra = fwidth(gl_PointCoord) + noise2(ramp) + gl_SecondaryColor.rg;
    gl_FragDepth = truncate(gl_FogFragCoord) + gl_DepthRange.far;
}
