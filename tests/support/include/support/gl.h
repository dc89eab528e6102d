/* What a cmocka program on plain GL needs. Every GL function can be called by its name, on Linux
 * and on Windows, and on Linux every GLX function too.
 *
 *     static void clears(void **state) { ... }
 *
 *     int main(void)
 *     {
 *         const struct CMUnitTest tests[] = {RF_GL_TEST(clears)};
 *         return cmocka_run_group_tests(tests, NULL, NULL);
 *     }
 *
 * TEST_FILTER, a pattern with * and ?, picks tests by name. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "support/platform.h"

/* The side of the pbuffer that RF_GL_TEST draws to. It is single-buffered RGBA8, with depth,
 * stencil and accumulation buffers. */
enum {
    RF_TEST_SIZE = 32
};

/* A test with a new context. It fails if it leaves a GL error behind. */
#define RF_GL_TEST(test) cmocka_unit_test_setup_teardown(test, rf_test_setup, rf_test_teardown)
int rf_test_setup(void **state);
int rf_test_teardown(void **state);

/* Runs an array of tests in a child process with a setting such as "REFLOAT_PROFILE=g80", and
 * gives 0 if all pass. The driver reads its variables once, so the caller must not have used GL. */
#define RF_RUN_TESTS_WITH(setting, tests) \
    rf_run_tests_with(setting, tests, sizeof(tests) / sizeof((tests)[0]))
int rf_run_tests_with(const char *setting, const struct CMUnitTest *tests, size_t count);

/* Makes a context current on a new pbuffer. `attributes` is for glXChooseFBConfig or
 * wglChoosePixelFormatARB, or NULL for the config of RF_GL_TEST; `share` may be NULL. Fails the
 * test unless the renderer is Refloat. */
struct rf_test_context rf_open_context(const int *attributes, int width, int height,
                                       rf_context_handle share);

/* The same, on a double-buffered pbuffer of NV_float_buffer with an auxiliary buffer, and with
 * exactly that many components of that many bits. */
struct rf_test_context rf_open_float_context(int components, int bits, int width, int height);

void rf_use_context(const struct rf_test_context *context);
void rf_release_context(void); /* leaves the thread with no current context */
void rf_swap_buffers(const struct rf_test_context *context);
void rf_close_context(const struct rf_test_context *context);

/* What glXGetProcAddress or wglGetProcAddress gives. */
typedef void(APIENTRY *rf_function)(void);
rf_function rf_find_function(const char *name);

/* Fails the test unless the current context is Refloat's. */
void rf_expect_refloat(void);

/* Whether the device is the one of tests/vulkan/minimal_gpu, for what it lacks that GL cannot
 * query. */
bool rf_is_minimal_gpu(void);

bool rf_has_extension(const char *name);
GLint rf_get_integer(GLenum name);

/* Binds a new framebuffer object that draws to a new rectangle texture, and sets the viewport.
 * Returns the texture, and leaves the texture bindings as they were. */
GLuint rf_float_target(GLenum internal_format, int width, int height);

/* Binds a new rectangle texture with NEAREST filters. `rgba` may be NULL. */
GLuint rf_float_texture(GLenum internal_format, int width, int height, const float *rgba);

/* Loads, binds and enables an assembly program of the target that its first line names. */
GLuint rf_load_program(const char *text);

/* Compiles, links and uses a GLSL program. Either text may be NULL. */
GLuint rf_load_glsl(const char *vertex, const char *fragment);

/* Draws the square from -1 to 1, with texture coordinates from (0, 0) to (s, t). */
void rf_draw_quad(float s, float t);

/* Expects the next glGetError to give `error`, which may be GL_NO_ERROR. */
#define rf_expect_error(error) rf_check_error(error, __FILE__, __LINE__)

/* Expects a pixel of the read buffer to be red, green, blue and alpha: exactly, or within the
 * tolerance, which for 8-bit buffers should be RF_UNORM8. NaN equals NaN. */
#define RF_UNORM8 (1.01f / 255)
#define rf_expect_pixel(x, y, ...) rf_expect_pixel_near(x, y, 0, __VA_ARGS__)
#define rf_expect_pixel_near(x, y, tolerance, ...) \
    rf_expect_rect(x, y, 1, 1, tolerance, __VA_ARGS__)
#define rf_expect_rect(x, y, width, height, tolerance, ...) \
    rf_check_rect(x, y, width, height, tolerance, (const float[4]){__VA_ARGS__}, __FILE__, __LINE__)
#define rf_expect_floats(actual, expected, count, tolerance) \
    rf_check_floats(actual, expected, count, tolerance, __FILE__, __LINE__)

void rf_check_error(GLenum expected, const char *file, int line);
void rf_check_rect(int x, int y, int width, int height, float tolerance, const float expected[4],
                   const char *file, int line);
void rf_check_floats(const float *actual, const float *expected, size_t count, float tolerance,
                     const char *file, int line);
