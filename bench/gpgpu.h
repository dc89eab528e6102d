/* Surfaces, kernels and passes as a GPGPU program makes them, in either dialect. */
#pragma once

#define GL_GLEXT_PROTOTYPES
#include <GL/glx.h>

/* Finds a function that libGL does not export. */
#define GL_FUNCTION(type, name) ((type)glXGetProcAddressARB((const GLubyte *)#name))

/* A square rectangle texture of 32-bit floats, and a framebuffer on it. */
struct surface {
    GLuint texture;
    GLuint framebuffer;
    GLenum format;
};

/* It has 1 or 4 components, and is left bound as the texture of unit 0 and as the framebuffer. */
struct surface create_surface(int side, int components, const float *data);
void delete_surface(struct surface surface);
void bind_source(int unit, struct surface surface);

/* Both take the lower left corner. Texture coordinates run to side * scale. */
void run_pass(struct surface target, int side, float scale);
void read_to_output(struct surface surface, int side);

/* In the text, $c is the texture coordinate, $k the parameter, $o the result and $0 a unit. */
void load_kernel(const char *body);
void set_parameter(float value);
void disable_kernel(void);

/* Returns a GLSL program that has no vertex shader. */
GLuint link_fragment_shader(const char *text);
