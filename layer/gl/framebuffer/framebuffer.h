/* Framebuffers, as other areas see them. */
#pragma once

#include "core/context.h"

struct rf_texture;

/* The context is current on a drawable for the first time: choose its draw and read buffers. */
void rf_framebuffer_first_drawable(struct rf_context *ctx);

/* Has the window system show the front buffer, if it was drawn to. */
void rf_framebuffer_show_front(struct rf_context *ctx);

/* For glViewport: has the window system look for a new size. */
void rf_framebuffer_check_size(struct rf_context *ctx);

/* For glDeleteTextures: detaches the texture from the framebuffers that are bound. */
void rf_framebuffer_detach_texture(struct rf_context *ctx, const struct rf_texture *texture);

/* Whether no colour buffer of the draw framebuffer is floating-point, which is what
 * GL_FIXED_ONLY asks. */
bool rf_framebuffer_is_fixed_point(struct rf_context *ctx);

/* The bits of the draw framebuffer's stencil buffer. */
unsigned rf_framebuffer_stencil_bits(struct rf_context *ctx);
