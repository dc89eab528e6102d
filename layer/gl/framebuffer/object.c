/* Framebuffer objects: their names, their bindings and what is attached to them. */
#include <stdlib.h>

#include "api/commands.h"
#include "framebuffer/objects.h"
#include "texture/texture.h"

static void set_attachment(struct rf_attachment *attachment, const struct rf_attachment *value)
{
    rf_hold_renderbuffer(&attachment->renderbuffer, value->renderbuffer);
    rf_hold_texture(&attachment->texture, value->texture);
    attachment->level = value->level;
    attachment->layer = value->layer;
}

void rf_hold_framebuffer(struct rf_framebuffer **holder, struct rf_framebuffer *framebuffer)
{
    struct rf_framebuffer *old = *holder;
    if (framebuffer)
        framebuffer->references++;
    *holder = framebuffer;
    if (old && --old->references == 0 && old->name) {
        for (int slot = 0; slot < RF_SLOT_COUNT; slot++)
            set_attachment(&old->attachments[slot], &(struct rf_attachment){0});
        free(old);
    }
}

void rf_release_framebuffer(struct rf_context *ctx, void *framebuffer)
{
    (void)ctx;
    struct rf_framebuffer *named = framebuffer;
    rf_hold_framebuffer(&named, NULL);
}

static void detach(struct rf_context *ctx, const void *object)
{
    for (int use = 0; use < RF_FRAMEBUFFER_USE_COUNT; use++) {
        for (int slot = 0; slot < RF_SLOT_COUNT; slot++) {
            struct rf_attachment *attachment = &rf_bound_framebuffer(ctx, use)->attachments[slot];
            if (attachment->texture == object || attachment->renderbuffer == object)
                set_attachment(attachment, &(struct rf_attachment){0});
        }
    }
}

void rf_detach_texture(struct rf_context *ctx, const struct rf_texture *texture)
{
    detach(ctx, texture);
}

void rf_detach_renderbuffer(struct rf_context *ctx, const struct rf_renderbuffer *renderbuffer)
{
    detach(ctx, renderbuffer);
}

void rf_gl_GenFramebuffers(struct rf_context *ctx, GLsizei n, GLuint *framebuffers)
{
    rf_names_generate(ctx, &rf_framebuffer_names(ctx)->framebuffers, n, framebuffers);
}

static void delete_framebuffer(struct rf_context *ctx, void *framebuffer)
{
    struct rf_framebuffer_state *state = rf_framebuffer_state(ctx);
    for (int use = 0; use < RF_FRAMEBUFFER_USE_COUNT; use++) {
        if (state->bound[use] == framebuffer)
            rf_hold_framebuffer(&state->bound[use], &state->window);
    }
    rf_release_framebuffer(ctx, framebuffer);
}

void rf_gl_DeleteFramebuffers(struct rf_context *ctx, GLsizei n, const GLuint *framebuffers)
{
    rf_names_delete(ctx, &rf_framebuffer_names(ctx)->framebuffers, n, framebuffers,
                    delete_framebuffer);
}

GLboolean rf_gl_IsFramebuffer(struct rf_context *ctx, GLuint framebuffer)
{
    return rf_names_find(&rf_framebuffer_names(ctx)->framebuffers, framebuffer) != NULL;
}

bool rf_check_framebuffer_target(struct rf_context *ctx, GLenum target,
                                 enum rf_framebuffer_use *use)
{
    *use = target == GL_READ_FRAMEBUFFER ? RF_FOR_READING : RF_FOR_DRAWING;
    if (target == GL_FRAMEBUFFER || target == GL_DRAW_FRAMEBUFFER || target == GL_READ_FRAMEBUFFER)
        return true;
    rf_invalid_enum(ctx, "framebuffer target", target);
    return false;
}

static struct rf_framebuffer *find_or_create(struct rf_context *ctx, GLuint name)
{
    if (!name)
        return &rf_framebuffer_state(ctx)->window;
    struct rf_names *names = &rf_framebuffer_names(ctx)->framebuffers;
    struct rf_framebuffer *framebuffer = rf_names_find(names, name);
    if (framebuffer)
        return framebuffer;

    framebuffer = malloc(sizeof *framebuffer);
    if (!framebuffer || !rf_names_set(names, name, framebuffer)) {
        free(framebuffer);
        rf_out_of_memory(ctx);
        return NULL;
    }
    *framebuffer = (struct rf_framebuffer){.name = name,
                                           .references = 1,
                                           .draw_buffers = {GL_COLOR_ATTACHMENT0},
                                           .read_buffer = GL_COLOR_ATTACHMENT0};
    return framebuffer;
}

void rf_gl_BindFramebuffer(struct rf_context *ctx, GLenum target, GLuint framebuffer)
{
    enum rf_framebuffer_use use;
    if (!rf_check_framebuffer_target(ctx, target, &use))
        return;
    struct rf_framebuffer *object = find_or_create(ctx, framebuffer);
    if (!object)
        return;

    struct rf_framebuffer_state *state = rf_framebuffer_state(ctx);
    rf_hold_framebuffer(&state->bound[use], object);
    if (target == GL_FRAMEBUFFER)
        rf_hold_framebuffer(&state->bound[RF_FOR_READING], object);
}

void rf_gl_BindFramebufferEXT(struct rf_context *ctx, GLenum target, GLuint framebuffer)
{
    rf_gl_BindFramebuffer(ctx, target, framebuffer);
}

uint32_t rf_attachment_slots(struct rf_context *ctx, GLenum attachment)
{
    if (attachment - GL_COLOR_ATTACHMENT0 < RF_MAX_DRAW_BUFFERS)
        return rf_color_slots(attachment);
    if (attachment == GL_DEPTH_ATTACHMENT)
        return RF_BIT(RF_SLOT_DEPTH);
    if (attachment == GL_STENCIL_ATTACHMENT)
        return RF_BIT(RF_SLOT_STENCIL);
    if (attachment == GL_DEPTH_STENCIL_ATTACHMENT && rf_has(ctx, RF_ARB_framebuffer_object))
        return RF_BIT(RF_SLOT_DEPTH) | RF_BIT(RF_SLOT_STENCIL);
    rf_invalid_enum(ctx, "attachment point", attachment);
    return 0;
}

/* The attachment points that a command names. */
struct points {
    struct rf_framebuffer *framebuffer;
    uint32_t slots;
};

static bool find_points(struct rf_context *ctx, GLenum target, GLenum attachment,
                        struct points *points)
{
    enum rf_framebuffer_use use;
    if (!rf_check_framebuffer_target(ctx, target, &use))
        return false;
    points->framebuffer = rf_bound_framebuffer(ctx, use);
    if (!points->framebuffer->name) {
        rf_error(ctx, GL_INVALID_OPERATION, "no framebuffer object is bound");
        return false;
    }
    points->slots = rf_attachment_slots(ctx, attachment);
    return points->slots != 0;
}

static void attach(const struct points *points, const struct rf_attachment *value)
{
    RF_FOR_EACH_BIT (slot, points->slots)
        set_attachment(&points->framebuffer->attachments[slot], value);
}

void rf_gl_FramebufferRenderbuffer(struct rf_context *ctx, GLenum target, GLenum attachment,
                                   GLenum renderbuffertarget, GLuint renderbuffer)
{
    struct points points;
    if (!find_points(ctx, target, attachment, &points))
        return;
    if (renderbuffer && renderbuffertarget != GL_RENDERBUFFER) {
        rf_invalid_enum(ctx, "renderbuffer target", renderbuffertarget);
        return;
    }
    struct rf_renderbuffer *object =
        rf_names_find(&rf_framebuffer_names(ctx)->renderbuffers, renderbuffer);
    if (renderbuffer && !object) {
        rf_error(ctx, GL_INVALID_OPERATION, "renderbuffer %u has never been bound", renderbuffer);
        return;
    }
    attach(&points, &(struct rf_attachment){.renderbuffer = object});
}

static uint32_t count_layers(const struct rf_context *ctx, enum rf_texture_target target)
{
    switch (target) {
    case RF_TEXTURE_3D:
        return rf_max_texture_size(ctx, target);
    case RF_TEXTURE_CUBE:
        return 6;
    case RF_TEXTURE_1D_ARRAY:
    case RF_TEXTURE_2D_ARRAY:
        return rf_max_texture_layers(ctx);
    default:
        return 1;
    }
}

static bool check_texture_image(struct rf_context *ctx, GLuint name, uint32_t allowed_targets,
                                const struct rf_attachment *image)
{
    if (!image->texture) {
        rf_error(ctx, GL_INVALID_OPERATION, "texture %u has never been bound", name);
        return false;
    }
    enum rf_texture_target target = rf_texture_target(image->texture);
    if (!(allowed_targets & RF_BIT(target))) {
        rf_error(ctx, GL_INVALID_OPERATION, "texture %u has another target", name);
        return false;
    }
    if (image->level >= rf_max_texture_levels(ctx, target) ||
        image->layer >= count_layers(ctx, target)) {
        rf_error(ctx, GL_INVALID_VALUE, "texture %u cannot have level %d and layer %d", name,
                 (GLint)image->level, (GLint)image->layer);
        return false;
    }
    return true;
}

/* `allowed_targets` is a mask of enum rf_texture_target. */
static void attach_texture(struct rf_context *ctx, GLenum target, GLenum attachment, GLuint name,
                           uint32_t allowed_targets, GLint level, GLint layer)
{
    struct points points;
    if (!find_points(ctx, target, attachment, &points))
        return;
    struct rf_attachment image = {0};
    if (name) {
        image = (struct rf_attachment){
            .texture = rf_find_texture(ctx, name), .level = level, .layer = layer};
        if (!check_texture_image(ctx, name, allowed_targets, &image))
            return;
    }
    attach(&points, &image);
}

void rf_gl_FramebufferTexture1D(struct rf_context *ctx, GLenum target, GLenum attachment,
                                GLenum textarget, GLuint texture, GLint level)
{
    uint32_t allowed = textarget == GL_TEXTURE_1D ? RF_BIT(RF_TEXTURE_1D) : 0;
    attach_texture(ctx, target, attachment, texture, allowed, level, 0);
}

void rf_gl_FramebufferTexture2D(struct rf_context *ctx, GLenum target, GLenum attachment,
                                GLenum textarget, GLuint texture, GLint level)
{
    GLenum face = textarget - GL_TEXTURE_CUBE_MAP_POSITIVE_X;
    uint32_t allowed = 0;
    if (textarget == GL_TEXTURE_2D)
        allowed = RF_BIT(RF_TEXTURE_2D);
    else if (textarget == GL_TEXTURE_RECTANGLE)
        allowed = RF_BIT(RF_TEXTURE_RECTANGLE);
    else if (face < 6)
        allowed = RF_BIT(RF_TEXTURE_CUBE);
    attach_texture(ctx, target, attachment, texture, allowed, level, face < 6 ? face : 0);
}

void rf_gl_FramebufferTexture3D(struct rf_context *ctx, GLenum target, GLenum attachment,
                                GLenum textarget, GLuint texture, GLint level, GLint zoffset)
{
    uint32_t allowed = textarget == GL_TEXTURE_3D ? RF_BIT(RF_TEXTURE_3D) : 0;
    attach_texture(ctx, target, attachment, texture, allowed, level, zoffset);
}

void rf_gl_FramebufferTextureLayer(struct rf_context *ctx, GLenum target, GLenum attachment,
                                   GLuint texture, GLint level, GLint layer)
{
    uint32_t allowed =
        RF_BIT(RF_TEXTURE_3D) | RF_BIT(RF_TEXTURE_1D_ARRAY) | RF_BIT(RF_TEXTURE_2D_ARRAY);
    attach_texture(ctx, target, attachment, texture, allowed, level, layer);
}
