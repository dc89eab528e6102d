/* What a test of pbuffers and contexts needs when it links the winsys layer itself. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#define GL_GLEXT_PROTOTYPES
#include "base/macros.h"
#include "winsys/context.h"
#include "winsys/render_texture.h"

/* No loader is linked, so GL(Clear)(mask) stands for glClear(mask). */
#define GL(name) ((__typeof__(&gl##name))rf_find_function("gl" #name))

enum {
    SIZE = 8
};

/* A test that holds the driver lock. It fails if it leaves a GL error in the current context.
 * Afterwards its contexts and pbuffers are destroyed. */
#define PBUFFER_TEST(test) cmocka_unit_test_setup_teardown(test, start_test, end_test)
int start_test(void **state);
int end_test(void **state);

/* The stereo config of a colour format, which has all eight colour buffers, depth and stencil. */
const struct rf_config *full_config(GLenum color_format);
const struct rf_config *find_config(struct rf_visual buffers);

struct rf_surface *new_plain_pbuffer(const struct rf_config *config, int width, int height);
struct rf_surface *new_pbuffer(GLenum color_format, int width, int height,
                               struct rf_pbuffer_texture texture);
void destroy_pbuffer(struct rf_surface *pbuffer);

struct rf_winsys_context *new_context(struct rf_winsys_context *share);
void use(struct rf_winsys_context *context, struct rf_surface *pbuffer);

/* Makes a new context current on a new pbuffer of SIZE by SIZE pixels. */
struct rf_surface *open_pbuffer(GLenum color_format, struct rf_pbuffer_texture texture);

void bind_buffer(struct rf_surface *pbuffer, enum rf_pbuffer_buffer buffer);
void release_buffer(struct rf_surface *pbuffer, enum rf_pbuffer_buffer buffer);

#define COLOR(...) ((const float[4]){__VA_ARGS__})
void fill(GLenum buffer, const float color[4]);
void use_fragment_program(const char *text);

/* Draws over the whole viewport, with the same texture coordinates everywhere. */
void draw_with_coordinates(float s, float t, float r);

GLint level_parameter(GLenum target, GLint level, GLenum name);

/* These expect a colour, to within half a step of 8 bits: at (0, 0) of a buffer, and at every texel
 * of an image of the bound texture. */
#define expect_buffer(buffer, ...) check_buffer(buffer, COLOR(__VA_ARGS__), __FILE__, __LINE__)
#define expect_texels(target, level, ...) \
    check_texels(target, level, COLOR(__VA_ARGS__), __FILE__, __LINE__)
void check_buffer(GLenum buffer, const float expected[4], const char *file, int line);
void check_texels(GLenum target, GLint level, const float expected[4], const char *file, int line);
