#version 450
/* Transform feedback: copies chosen words of captured vertices, one invocation for each corner of
 * each primitive. Corners whose vertex is not among those captured are left for another run. */

layout(local_size_x = 64) in;

layout(binding = 0, std140) uniform Parameters {
    uint corner_count;
    uint first_vertex;
    uint vertex_count;
    uint vertex_words;
    uint first_result;
    uint word_count;
    uvec4 words[16];
};
layout(binding = 1, std430) readonly buffer Corners { uint corners[]; };
layout(binding = 2, std430) readonly buffer Vertices { uint vertices[]; };
layout(binding = 3, std430) writeonly buffer Results { uint results[]; };

void main()
{
    uint corner = gl_GlobalInvocationID.x;
    if (corner >= corner_count)
        return;
    uint vertex = corners[corner] - first_vertex;
    if (vertex >= vertex_count)
        return;
    for (uint i = 0; i < word_count; i++) {
        results[first_result + corner * word_count + i] =
            vertices[vertex * vertex_words + words[i / 4][i % 4]];
    }
}
