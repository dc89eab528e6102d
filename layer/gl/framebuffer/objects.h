/* The objects and the state of this area. */
#pragma once

#include "core/names.h"
#include "framebuffer/framebuffer.h"
#include "gl/render_texture.h"
#include "texture/loan.h"

/* Where a drawable or a framebuffer object keeps a buffer. */
enum rf_buffer_slot {
    RF_SLOT_COLOR0,
    RF_SLOT_FRONT = RF_SLOT_COLOR0,
    RF_SLOT_BACK,
    RF_SLOT_AUX0,
    RF_SLOT_FRONT_RIGHT = RF_SLOT_AUX0 + RF_MAX_AUX_BUFFERS,
    RF_SLOT_BACK_RIGHT,
    RF_SLOT_DEPTH = RF_SLOT_COLOR0 + RF_MAX_DRAW_BUFFERS,
    RF_SLOT_STENCIL,
    RF_SLOT_COUNT,
};
_Static_assert(RF_SLOT_BACK_RIGHT < RF_SLOT_DEPTH, "every colour buffer of a drawable has a slot");

struct rf_drawable {
    unsigned references;
    struct rf_gpu *gpu;
    struct rf_visual visual;
    struct rf_drawable_hooks hooks;
    uint32_t width;
    uint32_t height;
    const struct rf_internal_format *formats[RF_SLOT_COUNT]; /* NULL where it has no buffer */
    /* Stencil is in the image of RF_SLOT_DEPTH. */
    struct rf_gpu_image *images[RF_SLOT_COUNT];
    struct rf_gpu_image *accumulation;
    struct rf_gpu_image *resolved_front;
    bool front_changed;

    /* Every image but the accumulation buffer has the levels and faces of this texture. */
    struct rf_pbuffer_texture texture;
    const struct rf_internal_format *texture_format; /* of a colour buffer that is bound */
    uint32_t level;                                  /* the one that is drawn to and read */
    uint32_t face;                                   /* likewise, if it is a cube map */
    struct rf_lender lenders[RF_SLOT_COUNT];
};

uint32_t rf_drawable_levels(const struct rf_drawable *drawable);

/* These return the image of a buffer that the drawable has, and make it on first use. They return
 * NULL when out of memory. */
struct rf_gpu_image *rf_drawable_image(struct rf_drawable *drawable, enum rf_buffer_slot slot);
struct rf_gpu_image *rf_drawable_accumulation(struct rf_drawable *drawable);

struct rf_renderbuffer {
    GLuint name;
    unsigned references;
    GLenum requested_format;
    GLsizei width;
    GLsizei height;
    GLsizei samples;
    struct rf_render_image storage; /* it holds its image, and has none while a size is 0 */
};

/* Makes `*holder` a reference to `renderbuffer` in place of the one that it was. */
void rf_hold_renderbuffer(struct rf_renderbuffer **holder, struct rf_renderbuffer *renderbuffer);
void rf_release_renderbuffer(struct rf_context *ctx, void *renderbuffer);

bool rf_is_color_renderable(const struct rf_context *ctx, const struct rf_internal_format *format);
GLint rf_max_renderbuffer_size(const struct rf_context *ctx);
GLint rf_max_samples(const struct rf_context *ctx);

/* At most one of the two objects is set, and is held. */
struct rf_attachment {
    struct rf_renderbuffer *renderbuffer;
    struct rf_texture *texture;
    uint32_t level;
    uint32_t layer; /* or cube face */
};

/* Name 0 has no attachments: its buffers are those of the context's drawables. */
struct rf_framebuffer {
    GLuint name;
    unsigned references;
    struct rf_attachment attachments[RF_SLOT_COUNT];
    GLenum draw_buffers[RF_MAX_DRAW_BUFFERS];
    GLenum read_buffer;
};

void rf_hold_framebuffer(struct rf_framebuffer **holder, struct rf_framebuffer *framebuffer);
void rf_release_framebuffer(struct rf_context *ctx, void *framebuffer);

/* These detach an object that is being deleted from the framebuffers that are bound. */
void rf_detach_texture(struct rf_context *ctx, const struct rf_texture *texture);
void rf_detach_renderbuffer(struct rf_context *ctx, const struct rf_renderbuffer *renderbuffer);

enum rf_framebuffer_use {
    RF_FOR_DRAWING,
    RF_FOR_READING,
    RF_FRAMEBUFFER_USE_COUNT,
};

struct rf_framebuffer_state {
    struct rf_framebuffer window;
    struct rf_framebuffer *bound[RF_FRAMEBUFFER_USE_COUNT];
    struct rf_renderbuffer *renderbuffer;
    float clear_accumulation[4];
};

/* EXT_framebuffer_object shares both kinds of object between contexts. */
struct rf_framebuffer_names {
    struct rf_names framebuffers;
    struct rf_names renderbuffers;
};

static inline struct rf_framebuffer_state *rf_framebuffer_state(const struct rf_context *ctx)
{
    return ctx->areas[RF_AREA_FRAMEBUFFER];
}

static inline struct rf_framebuffer_names *rf_framebuffer_names(const struct rf_context *ctx)
{
    return ctx->shared->areas[RF_AREA_FRAMEBUFFER];
}

static inline struct rf_framebuffer *rf_bound_framebuffer(const struct rf_context *ctx,
                                                          enum rf_framebuffer_use use)
{
    return rf_framebuffer_state(ctx)->bound[use];
}

/* The drawable behind framebuffer 0, if that is bound. */
struct rf_drawable *rf_bound_drawable(const struct rf_context *ctx, enum rf_framebuffer_use use);

/* For a bad name, both set the GL error and return false or 0. The second returns a mask of the
 * slots that an attachment point of a framebuffer object stands for. */
bool rf_check_framebuffer_target(struct rf_context *ctx, GLenum target,
                                 enum rf_framebuffer_use *use);
uint32_t rf_attachment_slots(struct rf_context *ctx, GLenum attachment);

/* A mask of the slots that a draw or read buffer names, whether or not they hold anything. */
uint32_t rf_color_slots(GLenum buffer);

struct rf_render_image rf_attached_image(const struct rf_attachment *attachment);

/* What a slot of a bound framebuffer holds, complete or not; NULL for nothing. */
const struct rf_internal_format *rf_slot_format(const struct rf_context *ctx,
                                                enum rf_framebuffer_use use, unsigned slot);

/* What GL_SAMPLES gives. */
GLint rf_framebuffer_samples(const struct rf_context *ctx, enum rf_framebuffer_use use);

/* Components are numbered red, green, blue, alpha, depth, stencil. */
enum {
    RF_DEPTH_BITS = 4,
    RF_STENCIL_BITS,
};

/* Returns the bits of such a component in a format, which may be NULL. */
GLint rf_format_bits(const struct rf_context *ctx, const struct rf_internal_format *format,
                     unsigned component);

/* For glPopAttrib: these leave the state alone if the bound framebuffer cannot take the names. */
void rf_restore_draw_buffers(struct rf_context *ctx, const void *saved);
void rf_restore_read_buffer(struct rf_context *ctx, const void *saved);

/* Part of glClear. */
bool rf_clear_accumulation(struct rf_context *ctx, struct rf_gpu_rect rect);
