/* Computing by drawing: arrays are float textures, kernels are fragment programs, and a pass is one
 * rectangle that covers its target. */
#pragma once

#include "sample.h"

#define PASS_EXTENSIONS "GL_NV_float_buffer GL_NV_fragment_program GL_EXT_framebuffer_object"

/* A rectangle texture that can be drawn to. */
struct grid {
    GLuint texture;
    GLuint framebuffer;
    int size;
};

/* Stands for the window or pbuffer. */
extern const struct grid picture;

/* `rgba` may be NULL, for zeroes. */
struct grid grid_create(GLenum internal_format, int size, const void *rgba);
void grid_read(struct grid grid, GLenum format, void *floats);
void grid_swap(struct grid *a, struct grid *b);

/* Binds a grid to a texture unit, and makes that unit the active one. */
void use_input(int unit, struct grid grid);

/* Draws to a grid from now on, with vertices given in its pixels. */
void use_target(struct grid grid);

/* Loads a !!FP1.0 program, and sets what it DECLAREs. */
GLuint program_load(const char *text);
void program_set(GLuint program, const char *name, float x, float y, float z, float w);

/* Runs a program once for each pixel of the target; f[WPOS] is the pixel's centre. */
void run_pass(GLuint program, struct grid target);

/* Compiles and attaches a GLSL shader; links and uses a program. */
void glsl_attach(GLuint program, GLenum stage, const char *text);
void glsl_link(GLuint program);

/* The GeForce FX cannot filter float textures, so programs do it themselves. This leaves in R0 the
 * value of texture unit 0 at R0.xy, and overwrites R1 to R5. */
#define BILINEAR                             \
    "ADD R0.xy, R0, -0.5;"                   \
    "FRC R1.xy, R0;"                         \
    "FLR R0.xy, R0;"                         \
    "ADD R0, R0.xyxy, {0.5, 0.5, 1.5, 1.5};" \
    "TEX R2, R0.xyxy, TEX0, RECT;"           \
    "TEX R3, R0.zyzy, TEX0, RECT;"           \
    "TEX R4, R0.xwxw, TEX0, RECT;"           \
    "TEX R5, R0.zwzw, TEX0, RECT;"           \
    "LRP R2, R1.x, R3, R2;"                  \
    "LRP R4, R1.x, R5, R4;"                  \
    "LRP R0, R1.y, R4, R2;"

/* On the CPU, for checking: a texel of `size` x `size` RGBA values, with the edges repeated, and
 * one component of what BILINEAR gives. */
const float *cpu_texel(const void *rgba, int size, int x, int y);
float cpu_bilinear(const void *rgba, int size, float x, float y, int component);
