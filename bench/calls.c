/* Workloads whose time goes to the driver itself. */
#include <math.h>
#include <stdio.h>

#include "gpgpu.h"
#include "stopwatch.h"
#include "workloads.h"

enum {
    DRAWABLE_PIXELS = DRAWABLE_SIDE * DRAWABLE_SIDE
};

/* One glBegin and glEnd for each pixel. */
static void draw_pixel_quads(int blue)
{
    const float step = 2.0f / DRAWABLE_SIDE;
    glClear(GL_COLOR_BUFFER_BIT);
    for (int i = 0; i < DRAWABLE_PIXELS; i++) {
        const int column = i % DRAWABLE_SIDE;
        const int row = i / DRAWABLE_SIDE;
        const float x = column * step - 1;
        const float y = row * step - 1;
        glBegin(GL_QUADS);
        glColor3ub(column, row, blue);
        glVertex2f(x, y);
        glVertex2f(x + step, y);
        glVertex2f(x + step, y + step);
        glVertex2f(x, y + step);
        glEnd();
    }
}

bool immediate(void)
{
    glBindFramebufferEXT(GL_FRAMEBUFFER_EXT, 0);
    glViewport(0, 0, DRAWABLE_SIDE, DRAWABLE_SIDE);
    for (int run = 0; run <= settings.runs; run++) {
        stopwatch_start();
        for (int frame = 0; frame < settings.repeat; frame++)
            draw_pixel_quads(run);
        stopwatch_stop(settings.repeat * DRAWABLE_PIXELS);
    }
    static GLubyte pixels[DRAWABLE_PIXELS][4];
    glReadPixels(0, 0, DRAWABLE_SIDE, DRAWABLE_SIDE, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    for (int i = 0; i < DRAWABLE_PIXELS; i++) {
        if (pixels[i][0] != i % DRAWABLE_SIDE || pixels[i][1] != i / DRAWABLE_SIDE ||
            pixels[i][2] != (GLubyte)settings.runs)
            return false;
    }
    return true;
}

/* From a program's text to its first result. */
bool first_result(void)
{
    const int programs = 10 * settings.repeat;
    const struct surface source = create_surface(16, 4, input);
    const struct surface target = create_surface(16, 4, NULL);
    bool right = true;
    bind_source(0, source);
    for (int run = 0; run <= settings.runs; run++) {
        stopwatch_start();
        for (int i = 0; i < programs; i++) {
            /* From the clock, so that no cache on disk has the program. */
            const float factor = (float)fmod(wall_clock_ms(), 1000);
            char body[256];
            snprintf(body, sizeof body, "TEX R0, $c, $0; MUL R1, R0, R0; MAD $o, R1, {%.6f}.x, R0;",
                     factor);
            load_kernel(body);
            run_pass(target, 16, 1);
            read_to_output(target, 1);
            right &= is_near(output[0], input[0] * input[0] * factor + input[0]);
        }
        stopwatch_stop(programs);
    }
    delete_surface(source);
    delete_surface(target);
    return right;
}

/* From the text of a process's first GLSL shader to its result, which includes whatever a driver
 * puts off until it sees GLSL. That happens once in a process, so there is one timed run. The run
 * before it starts the device with an assembly program. */
bool first_glsl(void)
{
    const struct surface source = create_surface(16, 4, input);
    const struct surface target = create_surface(16, 4, NULL);
    bind_source(0, source);
    stopwatch_start();
    load_kernel("TEX $o, $c, $0;");
    run_pass(target, 16, 1);
    disable_kernel();
    stopwatch_stop(1);

    /* From the clock, so that no cache on disk has the shader. */
    const float factor = (float)fmod(wall_clock_ms(), 1000);
    char text[512];
    snprintf(text, sizeof text,
             "#extension GL_ARB_texture_rectangle : require\n"
             "uniform sampler2DRect source;\n"
             "void main() {\n"
             "    vec4 x = texture2DRect(source, gl_TexCoord[0].xy);\n"
             "    gl_FragColor = x * x * %.6f + x;\n"
             "}\n",
             factor);
    stopwatch_start();
    const GLuint program = link_fragment_shader(text);
    glUseProgram(program);
    run_pass(target, 16, 1);
    read_to_output(target, 1);
    stopwatch_stop(1);

    glUseProgram(0);
    glDeleteProgram(program);
    delete_surface(source);
    delete_surface(target);
    return is_near(output[0], input[0] * input[0] * factor + input[0]);
}
