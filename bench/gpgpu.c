#include "gpgpu.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "workloads.h"

#define RECTANGLE GL_TEXTURE_RECTANGLE_NV

static const struct dialect {
    GLenum target;
    GLenum red;
    GLenum rgba;
    const char *header;
    const char *coordinate;
    const char *parameter;
    const char *result;
    const char *units[2];
} dialects[] = {
    [false] = {GL_FRAGMENT_PROGRAM_ARB,
               GL_R32F,
               GL_RGBA32F,
               "!!ARBfp1.0\nTEMP R0, R1, R2;\n",
               "fragment.texcoord[0]",
               "program.local[0]",
               "result.color",
               {"texture[0], RECT", "texture[1], RECT"}},
    [true] = {GL_FRAGMENT_PROGRAM_NV,
              GL_FLOAT_R32_NV,
              GL_FLOAT_RGBA32_NV,
              "!!FP1.0\n",
              "f[TEX0]",
              "p[0]",
              "o[COLR]",
              {"TEX0, RECT", "TEX1, RECT"}},
};

struct surface create_surface(int side, int components, const float *data)
{
    const struct dialect *dialect = &dialects[settings.nv];
    struct surface surface = {.format = components == 1 ? GL_RED : GL_RGBA};
    glGenTextures(1, &surface.texture);
    glBindTexture(RECTANGLE, surface.texture);
    glTexParameteri(RECTANGLE, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(RECTANGLE, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexImage2D(RECTANGLE, 0, components == 1 ? dialect->red : dialect->rgba, side, side, 0,
                 surface.format, GL_FLOAT, data);
    glGenFramebuffersEXT(1, &surface.framebuffer);
    glBindFramebufferEXT(GL_FRAMEBUFFER_EXT, surface.framebuffer);
    glFramebufferTexture2DEXT(GL_FRAMEBUFFER_EXT, GL_COLOR_ATTACHMENT0_EXT, RECTANGLE,
                              surface.texture, 0);
    return surface;
}

void delete_surface(struct surface surface)
{
    glDeleteFramebuffersEXT(1, &surface.framebuffer);
    glDeleteTextures(1, &surface.texture);
}

void bind_source(int unit, struct surface surface)
{
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(RECTANGLE, surface.texture);
    glActiveTexture(GL_TEXTURE0);
}

void run_pass(struct surface target, int side, float scale)
{
    static const float corners[4][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    glBindFramebufferEXT(GL_FRAMEBUFFER_EXT, target.framebuffer);
    glViewport(0, 0, side, side);
    glBegin(GL_QUADS);
    for (int i = 0; i < 4; i++) {
        glTexCoord2f(corners[i][0] * side * scale, corners[i][1] * side * scale);
        glVertex2f(2 * corners[i][0] - 1, 2 * corners[i][1] - 1);
    }
    glEnd();
}

void read_to_output(struct surface surface, int side)
{
    glBindFramebufferEXT(GL_FRAMEBUFFER_EXT, surface.framebuffer);
    glReadPixels(0, 0, side, side, surface.format, GL_FLOAT, output);
}

static const char *expand(const struct dialect *dialect, char name)
{
    switch (name) {
    case 'c':
        return dialect->coordinate;
    case 'k':
        return dialect->parameter;
    case 'o':
        return dialect->result;
    default:
        return dialect->units[name == '1'];
    }
}

void load_kernel(const char *body)
{
    static GLuint name;
    const struct dialect *dialect = &dialects[settings.nv];
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&text, &length);
    if (!stream)
        return;
    fputs(dialect->header, stream);
    for (; *body; body++) {
        if (*body == '$')
            fputs(expand(dialect, *++body), stream);
        else
            fputc(*body, stream);
    }
    fputs("\nEND", stream);
    fclose(stream);

    name++;
    if (settings.nv) {
        GL_FUNCTION(PFNGLLOADPROGRAMNVPROC, glLoadProgramNV)
        (dialect->target, name, length, (const GLubyte *)text);
        GL_FUNCTION(PFNGLBINDPROGRAMNVPROC, glBindProgramNV)(dialect->target, name);
    } else {
        glBindProgramARB(dialect->target, name);
        glProgramStringARB(dialect->target, GL_PROGRAM_FORMAT_ASCII_ARB, length, text);
    }
    glEnable(dialect->target);
    free(text);
}

void set_parameter(float value)
{
    glProgramLocalParameter4fARB(dialects[settings.nv].target, 0, value, value, value, value);
}

void disable_kernel(void)
{
    glDisable(dialects[settings.nv].target);
}

GLuint link_fragment_shader(const char *text)
{
    const GLuint shader = glCreateShader(GL_FRAGMENT_SHADER);
    const GLuint program = glCreateProgram();
    glShaderSource(shader, 1, &text, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glDeleteShader(shader);
    glLinkProgram(program);
    return program;
}
