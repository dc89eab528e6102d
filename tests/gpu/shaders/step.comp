#version 450
layout(local_size_x = 8, local_size_y = 8) in;
layout(binding = 1) uniform Step { vec4 offset; };
layout(binding = 65, rgba32f) uniform writeonly image2D target;
layout(binding = 127) uniform sampler2D source;

void main()
{
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    imageStore(target, pixel, texelFetch(source, pixel + ivec2(offset.xy), 0) + offset.z);
}
