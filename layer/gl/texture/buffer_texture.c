/* Buffer textures. Shaders read them as storage buffers, so they have no storage of their own. */
#include "api/commands.h"
#include "buffer/buffer.h"
#include "core/formats.h"
#include "texture/object.h"

enum {
    MAX_TEXELS = 1 << 27 /* as on a GeForce 8 */
};

/* The table in EXT_texture_buffer_object has the sized formats whose components are all alike,
 * except those with three components. */
static bool suits_buffers(const struct rf_internal_format *format)
{
    static const GLenum fixed_point[] = {
        GL_ALPHA8,
        GL_ALPHA16,
        GL_LUMINANCE8,
        GL_LUMINANCE16,
        GL_LUMINANCE8_ALPHA8,
        GL_LUMINANCE16_ALPHA16,
        GL_INTENSITY8,
        GL_INTENSITY16,
        GL_R8,
        GL_R16,
        GL_RG8,
        GL_RG16,
        GL_RGBA8,
        GL_RGBA16,
    };
    if (format->number == RF_NUMBER_FLOAT || rf_is_integer_format(format))
        return !format->nv_float && format->base != GL_RGB;
    for (size_t i = 0; i < RF_COUNT(fixed_point); i++) {
        if (format->id == fixed_point[i])
            return true;
    }
    return false;
}

void rf_gl_TexBuffer(struct rf_context *ctx, GLenum target, GLenum internalformat, GLuint buffer)
{
    if (target != GL_TEXTURE_BUFFER || !rf_has(ctx, RF_EXT_texture_buffer_object)) {
        rf_invalid_enum(ctx, "buffer texture target", target);
        return;
    }
    const struct rf_internal_format *format = rf_find_internal_format(ctx, internalformat);
    if (!format || !suits_buffers(format)) {
        rf_invalid_enum(ctx, "buffer texture format", internalformat);
        return;
    }
    struct rf_buffer *object = buffer ? rf_find_buffer(ctx, buffer) : NULL;
    if (buffer && !object) {
        rf_error(ctx, GL_INVALID_OPERATION, "%u is not a buffer", buffer);
        return;
    }

    struct rf_texture *texture = rf_active_texture(ctx, RF_TEXTURE_BUFFER);
    rf_hold_buffer(&texture->buffer, object);
    texture->buffer_format = format;
}

/* The device limits bytes and GL limits texels, so this is what the largest format allows. */
uint32_t rf_max_buffer_texels(const struct rf_context *ctx)
{
    uint32_t in_window = ctx->device->max_storage_range / sizeof(union rf_vector);
    return RF_MIN(MAX_TEXELS, in_window * RF_MAX_BUFFER_WINDOWS);
}

void rf_describe_buffer_texture(const struct rf_context *ctx, const struct rf_texture *texture,
                                struct rf_bound_texture *bound)
{
    const struct rf_buffer *buffer = texture->buffer;
    const struct rf_internal_format *format = texture->buffer_format;
    size_t texel_size = (size_t)__builtin_popcount(rf_component_mask(format->base)) *
                        rf_formats[format->storage[0]].bits[0] / 8;
    if (!buffer || buffer->size < texel_size)
        return;

    size_t texels = RF_MIN(buffer->size / texel_size, rf_max_buffer_texels(ctx));
    bound->format = format;
    bound->buffer = (struct rf_gpu_slice){buffer->storage, 0, texels * texel_size};
}
