/* Particles that live in a buffer texture and fall onto the Lorenz attractor. The vertex shader
 * fetches a particle from one buffer, moves it and draws it; transform feedback stores it in the
 * other. The CPU repeats the last step. */
#include "common/pass.h"

enum {
    COUNT = 16384,
    STEPS = 100,
    TRAIL_STEPS = 24,
    SUBSTEPS = 8
};

/* The only vertex attribute is the particle's number. */
static const char move[] =
    "#version 120\n"
    "#extension GL_EXT_gpu_shader4 : require\n"
    "uniform samplerBuffer particles;\n"
    "uniform float time_step;\n"
    "varying vec4 moved;\n"
    "void main() {\n"
    "    vec4 p = texelFetchBuffer(particles, int(gl_Vertex.x));\n"
    "    for (int i = 0; i < 8; i++) {\n"
    "        vec3 v = vec3(10.0 * (p.y - p.x), p.x * (28.0 - p.z) - p.y, p.x * p.y - p.z / "
    "0.375);\n"
    "        p = vec4(p.xyz + time_step * v, length(v));\n"
    "    }\n"
    "    moved = p;\n"
    "    gl_Position = vec4(p.x / 22.0, p.z / 25.0 - 1.02, 0, 1);\n"
    "    gl_FrontColor = mix(vec4(0.02, 0.06, 0.16, 1), vec4(0.3, 0.1, 0.02, 1),\n"
    "                        smoothstep(40.0, 160.0, p.w));\n"
    "}\n";

static float before[COUNT][4];
static float after[COUNT][4];
static GLshort numbers[COUNT][2];

static void move_on_cpu(float p[4], float time_step)
{
    for (int i = 0; i < SUBSTEPS; i++) {
        float v[3] = {10 * (p[1] - p[0]), p[0] * (28 - p[2]) - p[1], p[0] * p[1] - p[2] / 0.375f};
        for (int axis = 0; axis < 3; axis++)
            p[axis] += time_step * v[axis];
        p[3] = hypotf(hypotf(v[0], v[1]), v[2]);
    }
}

static void step(GLuint from, GLuint to)
{
    glTexBufferEXT(GL_TEXTURE_BUFFER_EXT, GL_RGBA32F_ARB, from);
    glBindBufferBaseEXT(GL_TRANSFORM_FEEDBACK_BUFFER_EXT, 0, to);
    glBeginTransformFeedbackEXT(GL_POINTS);
    glDrawArrays(GL_POINTS, 0, COUNT);
    glEndTransformFeedbackEXT();
}

static void make_particles(GLuint buffers[2])
{
    for (int i = 0; i < COUNT; i++) {
        numbers[i][0] = (GLshort)i;
        for (int axis = 0; axis < 3; axis++)
            before[i][axis] = 40 * sample_random() - (axis < 2 ? 20 : 0);
    }
    glGenBuffers(2, buffers);
    for (int i = 0; i < 2; i++) {
        glBindBuffer(GL_TEXTURE_BUFFER_EXT, buffers[i]);
        glBufferData(GL_TEXTURE_BUFFER_EXT, sizeof before, before, GL_DYNAMIC_COPY);
    }
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_BUFFER_EXT, texture);
    glVertexPointer(2, GL_SHORT, 0, numbers);
    glEnableClientState(GL_VERTEX_ARRAY);
}

static void read_particles(GLuint buffer, float particles[COUNT][4])
{
    glBindBuffer(GL_TEXTURE_BUFFER_EXT, buffer);
    glGetBufferSubData(GL_TEXTURE_BUFFER_EXT, 0, sizeof before, particles);
}

int main(int argc, char **argv)
{
    sample_start(argc, argv,
                 "GL_EXT_texture_buffer_object GL_EXT_gpu_shader4 GL_EXT_transform_feedback");
    GLuint buffers[2];
    make_particles(buffers);
    GLuint program = glCreateProgram();
    glsl_attach(program, GL_VERTEX_SHADER, move);
    glTransformFeedbackVaryingsEXT(program, 1, (const GLchar *[]){"moved"},
                                   GL_INTERLEAVED_ATTRIBS_EXT);
    glsl_link(program);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);

    /* The last steps are short ones, and are drawn over each other as trails. */
    const float short_step = 0.0002f;
    for (int i = 0; i < STEPS; i++) {
        bool trails = i >= STEPS - TRAIL_STEPS;
        if (i <= STEPS - TRAIL_STEPS) {
            sample_show();
            glClear(GL_COLOR_BUFFER_BIT);
        }
        glUniform1f(glGetUniformLocation(program, "time_step"), trails ? short_step : 0.005f);
        if (i == STEPS - 1)
            read_particles(buffers[i % 2], before);
        step(buffers[i % 2], buffers[1 - i % 2]);
    }

    read_particles(buffers[STEPS % 2], after);
    for (int i = 0; i < COUNT; i++)
        move_on_cpu(before[i], short_step);
    sample_check("the last step", *after, *before, COUNT * 4, 1e-4f);
    return sample_finish();
}
