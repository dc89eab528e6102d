/* Checks that report the line of the test that made them. */
#include "support/gl.h"

#include <math.h>
#include <string.h>

static bool is_near(float actual, float expected, float tolerance)
{
    return actual == expected || (isnan(actual) && isnan(expected)) ||
           fabsf(actual - expected) <= tolerance;
}

/* Returns `count` if all agree. */
static size_t find_difference(const float *actual, const float *expected, size_t count,
                              float tolerance)
{
    size_t i = 0;
    while (i < count && is_near(actual[i], expected[i], tolerance))
        i++;
    return i;
}

void rf_expect_refloat(void)
{
    const char *renderer = (const char *)glGetString(GL_RENDERER);
    if (!renderer || strncmp(renderer, "Refloat", strlen("Refloat")) != 0)
        fail_msg("the renderer is '%s'; run this test through ctest", renderer ? renderer : "");
}

void rf_check_error(GLenum expected, const char *file, int line)
{
    GLenum error = glGetError();
    if (error != expected) {
        print_error("the GL error is 0x%04x, not 0x%04x\n", error, expected);
        _fail(file, line);
    }
}

void rf_check_rect(int x, int y, int width, int height, float tolerance, const float expected[4],
                   const char *file, int line)
{
    int count = width * height;
    float(*pixels)[4] = test_calloc(count, sizeof *pixels);
    rf_check_error(GL_NO_ERROR, file, line);
    glReadPixels(x, y, width, height, GL_RGBA, GL_FLOAT, pixels);
    rf_check_error(GL_NO_ERROR, file, line);
    for (int i = 0; i < count; i++) {
        const float *pixel = pixels[i];
        if (find_difference(pixel, expected, 4, tolerance) < 4) {
            print_error("pixel (%d, %d) is %.9g %.9g %.9g %.9g, not %.9g %.9g %.9g %.9g\n",
                        x + i % width, y + i / width, pixel[0], pixel[1], pixel[2], pixel[3],
                        expected[0], expected[1], expected[2], expected[3]);
            _fail(file, line);
        }
    }
    test_free(pixels);
}

void rf_check_floats(const float *actual, const float *expected, size_t count, float tolerance,
                     const char *file, int line)
{
    size_t i = find_difference(actual, expected, count, tolerance);
    if (i < count) {
        print_error("value %zu is %.9g, not %.9g\n", i, actual[i], expected[i]);
        _fail(file, line);
    }
}
