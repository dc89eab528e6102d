/* y = a * x + y, as it was done before framebuffer objects: draw into a float pbuffer, then copy
 * the result back into the texture that the next pass reads. */
#include "common/pass.h"

#include <GL/glx.h>

#ifndef GLX_FLOAT_COMPONENTS_NV
#define GLX_FLOAT_COMPONENTS_NV 0x20B0
#endif

enum {
    SIZE = PICTURE_SIZE,
    COUNT = SIZE * SIZE * 4,
    PASSES = 10
};

static const float a = 12.5f;

static const char saxpy[] = "!!FP1.0\n"
                            "DECLARE a;"
                            "TEX R0, f[WPOS], TEX0, RECT;"
                            "TEX R1, f[WPOS], TEX1, RECT;"
                            "MAD o[COLR], a.x, R0, R1;"
                            "END";

static const char show[] = "!!FP1.0\n"
                           "TEX R0, f[WPOS], TEX1, RECT;"
                           "MUL R0, R0, 0.002;"
                           "ADD o[COLR], R0, 0.5;"
                           "END";

static float xs[COUNT];
static float ys[COUNT];
static float results[COUNT];

/* Ripples around two points, with a wavelength for each component. */
static void make_inputs(void)
{
    for (int i = 0; i < COUNT; i++) {
        int column = i / 4 % SIZE;
        int row = i / 4 / SIZE;
        float frequency = 0.12f + 0.01f * (i % 4);
        xs[i] = sinf(frequency * hypotf(column - 170, row - 220));
        ys[i] = 125 * sinf(frequency * hypotf(column - 340, row - 290));
    }
}

/* A float pbuffer needs a context of its own, which shares the current one's textures. */
static void switch_to_float_pbuffer(Display *display)
{
    /* clang-format off */
    const int wanted[] = {
        GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, GLX_FLOAT_COMPONENTS_NV, True,
        GLX_RED_SIZE, 32, GLX_ALPHA_SIZE, 32, GLX_DOUBLEBUFFER, False, None,
    };
    /* clang-format on */
    const int size[] = {GLX_PBUFFER_WIDTH, SIZE, GLX_PBUFFER_HEIGHT, SIZE, None};
    int count;
    GLXFBConfig *configs = glXChooseFBConfig(display, DefaultScreen(display), wanted, &count);
    if (!configs)
        sample_fail("this OpenGL driver lacks ", "GLX_NV_float_buffer");
    GLXPbuffer pbuffer = glXCreatePbuffer(display, configs[0], size);
    GLXContext context =
        glXCreateNewContext(display, configs[0], GLX_RGBA_TYPE, glXGetCurrentContext(), True);
    XFree(configs);
    glXMakeCurrent(display, pbuffer, context);
}

int main(int argc, char **argv)
{
    sample_start(argc, argv, PASS_EXTENSIONS);
    make_inputs();
    struct grid x = grid_create(GL_FLOAT_RGBA32_NV, SIZE, xs);
    struct grid y = grid_create(GL_FLOAT_RGBA32_NV, SIZE, ys);

    Display *display = glXGetCurrentDisplay();
    GLXDrawable first_drawable = glXGetCurrentDrawable();
    GLXContext first_context = glXGetCurrentContext();
    switch_to_float_pbuffer(display);

    program_set(program_load(saxpy), "a", a, 0, 0, 0);
    use_input(0, x);
    use_input(1, y);
    for (int pass = 0; pass < PASSES; pass++) {
        glRecti(-1, -1, 1, 1);
        glCopyTexSubImage2D(GL_TEXTURE_RECTANGLE_NV, 0, 0, 0, 0, 0, SIZE, SIZE);
    }
    glReadPixels(0, 0, SIZE, SIZE, GL_RGBA, GL_FLOAT, results);

    for (int i = 0; i < COUNT; i++)
        ys[i] += PASSES * a * xs[i];
    sample_check("y", results, ys, COUNT, 1e-4f);

    glXMakeCurrent(display, first_drawable, first_context);
    use_input(1, y);
    run_pass(program_load(show), picture);
    return sample_finish();
}
