/* Workloads that move data to and from the device. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "gpgpu.h"
#include "stopwatch.h"
#include "workloads.h"

#define PIXEL_SIZE (4 * sizeof(float))

bool transfer(void)
{
    const int side = settings.side;
    const int trips = 10 * settings.repeat;
    const struct surface surface = create_surface(side, 4, NULL);
    for (int run = 0; run <= settings.runs; run++) {
        stopwatch_start();
        for (int i = 0; i < trips; i++) {
            glTexSubImage2D(GL_TEXTURE_RECTANGLE_NV, 0, 0, 0, side, side, GL_RGBA, GL_FLOAT, input);
            read_to_output(surface, side);
        }
        stopwatch_stop(trips);
    }
    delete_surface(surface);
    return memcmp(input, output, PIXEL_SIZE * side * side) == 0;
}

bool rgb9e5(void)
{
    const int side = settings.side;
    const int trips = 4 * settings.repeat;
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    for (int run = 0; run <= settings.runs; run++) {
        stopwatch_start();
        for (int i = 0; i < trips; i++) {
            glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB9_E5_EXT, side, side, 0, GL_RGB, GL_FLOAT, input);
            glGetTexImage(GL_TEXTURE_2D, 0, GL_RGB, GL_FLOAT, output);
        }
        stopwatch_stop(trips);
    }
    glDeleteTextures(1, &texture);
    for (int i = 0; i < 3 * side * side; i++) {
        if (!(fabsf(output[i] - input[i]) <= 1.0f / 512))
            return false;
    }
    return true;
}

static GLuint link_reversing_program(int side)
{
    char text[512];
    snprintf(text, sizeof text,
             "#version 120\n"
             "#extension GL_EXT_gpu_shader4 : require\n"
             "uniform samplerBuffer data;\n"
             "void main() {\n"
             "    ivec2 p = ivec2(gl_FragCoord.xy);\n"
             "    gl_FragColor = texelFetchBuffer(data, %d - (p.y * %d + p.x));\n"
             "}\n",
             side * side - 1, side);
    return link_fragment_shader(text);
}

bool texture_buffer(void)
{
    const int side = settings.side;
    const int passes = 20 * settings.repeat;
    const GLuint program = link_reversing_program(side);
    glUseProgram(program);
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_TEXTURE_BUFFER_EXT, buffer);
    glBufferData(GL_TEXTURE_BUFFER_EXT, PIXEL_SIZE * side * side, input, GL_STATIC_DRAW);
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_BUFFER_EXT, texture);
    GL_FUNCTION(PFNGLTEXBUFFERARBPROC, glTexBufferARB)(GL_TEXTURE_BUFFER_EXT, GL_RGBA32F, buffer);

    const struct surface pair[2] = {create_surface(side, 4, NULL), create_surface(side, 4, NULL)};
    for (int run = 0; run <= settings.runs; run++) {
        stopwatch_start();
        for (int pass = 0; pass < passes; pass++) {
            run_pass(pair[pass % 2], side, 1);
            glFlush();
        }
        stopwatch_stop(passes);
    }
    read_to_output(pair[1], side);
    glUseProgram(0);
    glDeleteProgram(program);
    glDeleteTextures(1, &texture);
    glDeleteBuffers(1, &buffer);
    delete_surface(pair[0]);
    delete_surface(pair[1]);

    for (int i = 0, last = side * side - 1; i <= last; i++) {
        if (memcmp(&output[4 * i], &input[4 * (last - i)], PIXEL_SIZE) != 0)
            return false;
    }
    return true;
}
