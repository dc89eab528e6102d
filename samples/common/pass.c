#include "pass.h"

#include <string.h>

const struct grid picture = {.size = PICTURE_SIZE};

struct grid grid_create(GLenum internal_format, int size, const void *rgba)
{
    struct grid grid = {.size = size};
    glGenTextures(1, &grid.texture);
    glBindTexture(GL_TEXTURE_RECTANGLE_NV, grid.texture);
    glTexParameteri(GL_TEXTURE_RECTANGLE_NV, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_RECTANGLE_NV, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_RECTANGLE_NV, 0, internal_format, size, size, 0, GL_RGBA, GL_FLOAT,
                 rgba);

    glGenFramebuffersEXT(1, &grid.framebuffer);
    glBindFramebufferEXT(GL_FRAMEBUFFER_EXT, grid.framebuffer);
    glFramebufferTexture2DEXT(GL_FRAMEBUFFER_EXT, GL_COLOR_ATTACHMENT0_EXT, GL_TEXTURE_RECTANGLE_NV,
                              grid.texture, 0);
    if (glCheckFramebufferStatusEXT(GL_FRAMEBUFFER_EXT) != GL_FRAMEBUFFER_COMPLETE_EXT)
        sample_fail("cannot draw to a float texture", "");
    if (!rgba)
        glClear(GL_COLOR_BUFFER_BIT);
    return grid;
}

void grid_read(struct grid grid, GLenum format, void *floats)
{
    glBindFramebufferEXT(GL_FRAMEBUFFER_EXT, grid.framebuffer);
    glReadPixels(0, 0, grid.size, grid.size, format, GL_FLOAT, floats);
}

void grid_swap(struct grid *a, struct grid *b)
{
    struct grid kept = *a;
    *a = *b;
    *b = kept;
}

void use_input(int unit, struct grid grid)
{
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(GL_TEXTURE_RECTANGLE_NV, grid.texture);
}

void use_target(struct grid grid)
{
    glBindFramebufferEXT(GL_FRAMEBUFFER_EXT, grid.framebuffer);
    glViewport(0, 0, grid.size, grid.size);
    glLoadIdentity();
    glOrtho(0, grid.size, 0, grid.size, -1, 1);
}

GLuint program_load(const char *text)
{
    GLuint program;
    glGenProgramsNV(1, &program);
    glLoadProgramNV(GL_FRAGMENT_PROGRAM_NV, program, strlen(text), (const GLubyte *)text);
    if (glGetError() != GL_NO_ERROR)
        sample_fail("a program does not load: ",
                    (const char *)glGetString(GL_PROGRAM_ERROR_STRING_NV));
    glBindProgramNV(GL_FRAGMENT_PROGRAM_NV, program);
    glEnable(GL_FRAGMENT_PROGRAM_NV);
    return program;
}

void program_set(GLuint program, const char *name, float x, float y, float z, float w)
{
    glProgramNamedParameter4fNV(program, strlen(name), (const GLubyte *)name, x, y, z, w);
}

void run_pass(GLuint program, struct grid target)
{
    use_target(target);
    glBindProgramNV(GL_FRAGMENT_PROGRAM_NV, program);
    glRecti(0, 0, target.size, target.size);
}

void glsl_attach(GLuint program, GLenum stage, const char *text)
{
    char log[2048] = "";
    GLint compiled = GL_FALSE;
    GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &text, NULL);
    glCompileShader(shader);
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    glGetShaderInfoLog(shader, sizeof log, NULL, log);
    if (!compiled)
        sample_fail("a shader does not compile:\n", log);
    glAttachShader(program, shader);
}

void glsl_link(GLuint program)
{
    char log[2048] = "";
    GLint linked = GL_FALSE;
    glLinkProgram(program);
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    glGetProgramInfoLog(program, sizeof log, NULL, log);
    if (!linked)
        sample_fail("a program does not link:\n", log);
    glUseProgram(program);
}

static int clamp_index(int index, int size)
{
    return index < 0 ? 0 : index < size ? index : size - 1;
}

const float *cpu_texel(const void *rgba, int size, int x, int y)
{
    return (const float *)rgba + 4 * (clamp_index(y, size) * size + clamp_index(x, size));
}

float cpu_bilinear(const void *rgba, int size, float x, float y, int component)
{
    int left = (int)floorf(x - 0.5f);
    int bottom = (int)floorf(y - 0.5f);
    float sum = 0;
    for (int j = bottom; j <= bottom + 1; j++) {
        for (int i = left; i <= left + 1; i++) {
            float weight = (1 - fabsf(x - 0.5f - i)) * (1 - fabsf(y - 0.5f - j));
            sum += weight * cpu_texel(rgba, size, i, j)[component];
        }
    }
    return sum;
}
