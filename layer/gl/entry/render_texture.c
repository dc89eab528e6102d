/* Binds the buffers of a drawable to textures. */
#include "gl/render_texture.h"

#include "entry/entry.h"
#include "framebuffer/objects.h"
#include "texture_commands/mipmap.h"

static const enum rf_texture_target targets[] = {
    [RF_PBUFFER_1D] = RF_TEXTURE_1D,
    [RF_PBUFFER_2D] = RF_TEXTURE_2D,
    [RF_PBUFFER_RECTANGLE] = RF_TEXTURE_RECTANGLE,
    [RF_PBUFFER_CUBE] = RF_TEXTURE_CUBE,
};

static enum rf_buffer_slot slot_of(enum rf_pbuffer_buffer buffer)
{
    static const enum rf_buffer_slot named[] = {
        [RF_PBUFFER_FRONT_LEFT] = RF_SLOT_FRONT,
        [RF_PBUFFER_FRONT_RIGHT] = RF_SLOT_FRONT_RIGHT,
        [RF_PBUFFER_BACK_LEFT] = RF_SLOT_BACK,
        [RF_PBUFFER_BACK_RIGHT] = RF_SLOT_BACK_RIGHT,
    };
    if (buffer == RF_PBUFFER_DEPTH)
        return RF_SLOT_DEPTH;
    return buffer < RF_PBUFFER_AUX0 ? named[buffer] : RF_SLOT_AUX0 + (buffer - RF_PBUFFER_AUX0);
}

void rf_drawable_set_texture(struct rf_drawable *drawable, const struct rf_pbuffer_texture *texture,
                             GLenum color_format)
{
    drawable->texture = *texture;
    drawable->texture_format = rf_internal_format(color_format);
}

const struct rf_pbuffer_texture *rf_drawable_texture(const struct rf_drawable *drawable)
{
    return &drawable->texture;
}

void rf_drawable_select_image(struct rf_drawable *drawable, uint32_t level, uint32_t face)
{
    rf_context_flush_vertices();
    drawable->level = RF_MIN(level, rf_drawable_levels(drawable) - 1);
    drawable->face = face;
    rf_state_changed();
}

void rf_drawable_selected_image(const struct rf_drawable *drawable, uint32_t *level, uint32_t *face)
{
    *level = drawable->level;
    *face = drawable->face;
}

bool rf_drawable_has_buffer(const struct rf_drawable *drawable, enum rf_pbuffer_buffer buffer)
{
    return (unsigned)buffer < RF_PBUFFER_BUFFER_COUNT && drawable->formats[slot_of(buffer)];
}

/* A depth texture has no stencil indices, even if they share its image. */
static const struct rf_internal_format *texture_format(const struct rf_drawable *drawable,
                                                       enum rf_buffer_slot slot)
{
    if (slot != RF_SLOT_DEPTH)
        return drawable->texture_format;
    return rf_internal_format(drawable->visual.depth_bits > 16 ? GL_DEPTH_COMPONENT24
                                                               : GL_DEPTH_COMPONENT16);
}

/* All contexts share one queue, so the flush that binding implies need not submit. */
enum rf_bind_result rf_drawable_bind(struct rf_drawable *drawable, enum rf_pbuffer_buffer buffer)
{
    struct rf_context *ctx = rf_current_context();
    if (!ctx)
        return RF_BIND_DONE;
    if (ctx->inside_begin)
        return RF_BIND_INSIDE_BEGIN;
    struct rf_texture *texture = rf_active_texture(ctx, targets[drawable->texture.target]);
    if (texture->immutable_levels)
        return RF_BIND_IMMUTABLE;

    rf_flush_vertices(ctx);
    const enum rf_buffer_slot slot = slot_of(buffer);
    struct rf_gpu_image *image = rf_drawable_image(drawable, slot);
    if (!image)
        return RF_BIND_NO_MEMORY;
    rf_lend_image(&drawable->lenders[slot], texture, image, texture_format(drawable, slot));

    ctx->command = "binding a pbuffer to a texture";
    struct rf_image_address base = {texture, .level = rf_base_level(texture)};
    for (; base.level < rf_drawable_levels(drawable) && base.face < rf_target_of(texture)->faces;
         base.face++)
        rf_update_automatic_mipmaps(ctx, &base);
    return RF_BIND_DONE;
}

void rf_drawable_release(struct rf_drawable *drawable, enum rf_pbuffer_buffer buffer)
{
    rf_context_flush_vertices();
    rf_end_all_loans(&drawable->lenders[slot_of(buffer)]);
}
