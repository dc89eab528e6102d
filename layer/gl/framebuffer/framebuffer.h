/* Framebuffers, as other areas see them. */
#pragma once

#include "blit/paint.h"
#include "core/context.h"

/* The context is current on a drawable for the first time: choose its draw and read buffers. */
void rf_framebuffer_first_drawable(struct rf_context *ctx);

/* Has the window system show the front buffer, if it was drawn to. */
void rf_framebuffer_show_front(struct rf_context *ctx);

/* For glViewport: has the window system look for a new size. */
void rf_framebuffer_check_size(struct rf_context *ctx);

/* Whether no colour buffer of the draw framebuffer is floating-point, which is what
 * GL_FIXED_ONLY asks. */
bool rf_framebuffer_is_fixed_point(struct rf_context *ctx);

/* Whether one of its draw buffers has a format of NV_float_buffer. */
bool rf_framebuffer_has_nv_float(struct rf_context *ctx);

/* The bits of the draw framebuffer's stencil buffer. */
unsigned rf_framebuffer_stencil_bits(struct rf_context *ctx);

/* The images of the draw framebuffer, for a command that is about to write them. With the GL error
 * set, returns false if it is incomplete or memory runs out. */
bool rf_find_draw_targets(struct rf_context *ctx, struct rf_draw_targets *targets);

/* The same for the read framebuffer, whose read buffer is colors[0]. */
bool rf_find_read_sources(struct rf_context *ctx, struct rf_draw_targets *sources);

/* Whether the draw framebuffer is an object, and not that of a drawable. */
bool rf_draws_to_object(const struct rf_context *ctx);

/* Whether the read framebuffer is a multisampled object, which only a blit may read. */
bool rf_reads_multisampled_object(const struct rf_context *ctx);

/* The pixels of the targets that the scissor test lets through. */
struct rf_gpu_rect rf_writable_rect(const struct rf_context *ctx,
                                    const struct rf_draw_targets *targets);

struct rf_gpu_region rf_render_region(const struct rf_render_image *render_image,
                                      enum rf_aspect aspect, struct rf_gpu_rect rect);

/* A rectangle of an image for the blitter, with all of its components written. */
struct rf_paint_target rf_paint_target(const struct rf_render_image *render_image,
                                       enum rf_aspect aspect, struct rf_gpu_rect rect);

/* glColorMask, with red in bit 0. */
uint8_t rf_color_write_mask(const struct rf_context *ctx);

/* Whether GL_CLAMP_FRAGMENT_COLOR is in effect. */
bool rf_clamps_fragment_color(struct rf_context *ctx);

/* Copies a stored colour for glGet, clamped while fragment colours are. That is the rule for the
 * clear, blend, fog, environment and border colours (ARB_color_buffer_float, issue 27). */
void rf_report_color(struct rf_context *ctx, float *result, const float *color, size_t count);
