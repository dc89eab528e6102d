/* ARB_texture_storage: all levels of a texture at once, for good. */
#include "api/commands.h"
#include "core/formats.h"
#include "texture_commands/check.h"

static bool is_sized(const struct rf_internal_format *format)
{
    static const GLenum unsized[] = {
        1,
        2,
        3,
        4,
        GL_SRGB,
        GL_SRGB_ALPHA,
        GL_SLUMINANCE,
        GL_SLUMINANCE_ALPHA,
        GL_FLOAT_R_NV,
        GL_FLOAT_RG_NV,
        GL_FLOAT_RGB_NV,
        GL_FLOAT_RGBA_NV,
    };
    for (size_t i = 0; i < RF_COUNT(unsized); i++) {
        if (format->id == unsized[i])
            return false;
    }
    return format->id != format->base && format->base != GL_STENCIL_INDEX;
}

/* Finds level 0. Unlike other commands, these name a cube map as a whole. */
static bool address_texture(struct rf_context *ctx, GLenum target, unsigned dimensions,
                            struct rf_image_address *address)
{
    if (target - GL_TEXTURE_CUBE_MAP_POSITIVE_X < RF_CUBE_FACES) {
        rf_invalid_enum(ctx, "target for this command", target);
        return false;
    }
    if (target == GL_TEXTURE_CUBE_MAP && dimensions == 2)
        target = GL_TEXTURE_CUBE_MAP_POSITIVE_X;
    return rf_address_image(ctx, target, 0, dimensions, true, address);
}

static bool check_arguments(struct rf_context *ctx, const struct rf_image_address *address,
                            GLsizei levels, GLenum id, const struct rf_box *given)
{
    const struct rf_internal_format *format = rf_find_internal_format(ctx, id);
    if (!format || !is_sized(format)) {
        rf_invalid_enum(ctx, "sized internal format", id);
        return false;
    }
    if (levels < 1 || rf_box_is_empty(given)) {
        rf_error(ctx, GL_INVALID_VALUE, "the sizes and the number of levels must be at least 1");
        return false;
    }
    if (!address->proxy && address->texture->name == 0) {
        rf_error(ctx, GL_INVALID_OPERATION, "the default texture cannot be made immutable");
        return false;
    }

    int32_t largest = 1;
    for (int axis = 0; axis < rf_target_of(address->texture)->axes; axis++)
        largest = RF_MAX(largest, given->size[axis]);
    int32_t most =
        address->texture->target == RF_TEXTURE_RECTANGLE ? 1 : 32 - __builtin_clz(largest);
    if (levels > most)
        rf_error(ctx, GL_INVALID_OPERATION, "this texture can have %d levels, not %d", most,
                 levels);
    return levels <= most;
}

/* RF_ANY_TEXELS is safe here: the texture is new, so its storage has held nothing but zeroes. */
static bool fill_levels(struct rf_context *ctx, struct rf_texture *texture, bool proxy,
                        const struct rf_texture_image *first)
{
    for (uint32_t level = 0; level < texture->immutable_levels; level++) {
        for (uint32_t face = 0; face < rf_target_of(texture)->faces; face++) {
            const struct rf_image_address address = {texture, level, face, proxy};
            struct rf_texture_image image = rf_minified_image(texture, first, level);
            if (!proxy && !rf_allocate_image(ctx, &address, &image, RF_ANY_TEXELS))
                return false;
            rf_install_image(&address, &image);
        }
    }
    return true;
}

static void take_images(struct rf_texture *texture, struct rf_texture *donor)
{
    for (uint32_t level = 0; level < rf_level_capacity(texture->target); level++) {
        for (uint32_t face = 0; face < rf_target_of(texture)->faces; face++) {
            struct rf_texture_image *image = rf_image_at(donor, level, face);
            rf_install_image(&(struct rf_image_address){texture, level, .face = face}, image);
            *image = (struct rf_texture_image){0};
        }
    }
}

static void specify_storage(struct rf_context *ctx, GLenum target, unsigned dimensions,
                            GLsizei levels, GLenum id, struct rf_box given)
{
    struct rf_image_address address;
    struct rf_texture_image first;
    if (!address_texture(ctx, target, dimensions, &address) ||
        !check_arguments(ctx, &address, levels, id, &given))
        return;
    const struct rf_internal_format *format = rf_check_image_format(ctx, &address, id, 0);
    if (!format || !rf_check_new_image(ctx, &address, format, given, 0, &first))
        return;

    /* The images are made in another texture, so that a failure leaves this one as it was. */
    struct rf_texture *donor = rf_texture_create(0, address.texture->target);
    if (!donor) {
        rf_out_of_memory(ctx);
        return;
    }
    donor->immutable_levels = first.format ? levels : 0;
    if (fill_levels(ctx, donor, address.proxy, &first)) {
        take_images(address.texture, donor);
        address.texture->immutable_levels = address.proxy ? 0 : levels;
    }
    rf_hold_texture(&donor, NULL);
}

void rf_gl_TexStorage1D(struct rf_context *ctx, GLenum target, GLsizei levels,
                        GLenum internalformat, GLsizei width)
{
    specify_storage(ctx, target, 1, levels, internalformat, (struct rf_box){.size = {width, 1, 1}});
}

void rf_gl_TexStorage2D(struct rf_context *ctx, GLenum target, GLsizei levels,
                        GLenum internalformat, GLsizei width, GLsizei height)
{
    specify_storage(ctx, target, 2, levels, internalformat,
                    (struct rf_box){.size = {width, height, 1}});
}

void rf_gl_TexStorage3D(struct rf_context *ctx, GLenum target, GLsizei levels,
                        GLenum internalformat, GLsizei width, GLsizei height, GLsizei depth)
{
    specify_storage(ctx, target, 3, levels, internalformat,
                    (struct rf_box){.size = {width, height, depth}});
}
