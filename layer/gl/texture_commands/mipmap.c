/* Each level is a linear sample of the one above at its own texel centres, which for even sizes is
 * the box filter. The device blits where it can; otherwise it draws, or the CPU does the same. */
#include "texture_commands/mipmap.h"

#include "api/commands.h"
#include "blit/paint.h"
#include "blit/resample.h"
#include "texture/lookup.h"
#include "texture_commands/access.h"

static bool paint_layers(struct rf_context *ctx, const struct rf_image_part *to,
                         const struct rf_image_part *from)
{
    uint8_t components = rf_component_mask(to->format->base);
    struct rf_paint_target target = {to->region, components, components};
    struct rf_paint_source source = rf_paint_source(from->region, components);
    target.region.depth = 1;
    source.region.depth = 1;
    source.step[0] = (float)from->region.width / (float)to->region.width;
    source.step[1] = (float)from->region.height / (float)to->region.height;
    source.linear = true;
    for (int32_t layer = 0; layer < to->region.depth; layer++) {
        target.region.z = to->region.z + layer;
        source.region.z = from->region.z + layer;
        if (!rf_paint_copy(&ctx->blitter, &target, &source))
            return false;
    }
    return true;
}

static bool reduce_region(struct rf_context *ctx, const struct rf_image_part *to,
                          const struct rf_image_part *from)
{
    const uint32_t linear_blit = RF_GPU_BLITTED | RF_GPU_FILTERED;
    const struct rf_gpu_image_desc *desc = rf_gpu_image_desc(to->region.image);
    bool color = !rf_is_depth_format(to->format);
    if (rf_is_integer_format(to->format))
        return rf_gpu_image_blit(&to->region, &from->region, false);
    if (color && (rf_gpu_format_features(ctx->gpu, desc->format) & linear_blit) == linear_blit)
        return rf_gpu_image_blit(&to->region, &from->region, true);
    if (color && desc->type != RF_GPU_IMAGE_3D &&
        rf_can_paint(ctx->gpu, desc->format, desc->format))
        return paint_layers(ctx, to, from);
    return rf_resample(&to->region, &from->region);
}

/* `*texels` holds a reference to the level above, and then to this one. Those of a compressed
 * image are kept from before it was encoded, so that errors do not add up along the chain. */
static bool reduce_image(struct rf_context *ctx, const struct rf_image_address *address,
                         const struct rf_texture_image *image, struct rf_image_part *texels)
{
    struct rf_image_access access = {address->texture, image, address->face,
                                     .box = rf_image_interior(image)};
    if (!rf_open_image(ctx, &access))
        return false;
    bool reduced = reduce_region(ctx, &access.part, texels);
    if (!reduced)
        rf_out_of_memory(ctx);
    rf_gpu_image_unref(texels->region.image);
    *texels = access.part;
    rf_gpu_image_ref(texels->region.image);
    return rf_close_image(ctx, &access, reduced) && reduced;
}

static bool generate_next_level(struct rf_context *ctx, struct rf_image_address *address,
                                struct rf_image_part *texels)
{
    struct rf_texture_image image =
        rf_minified_image(address->texture, rf_addressed_image(address), 1);
    address->level++;
    if (address->texture->borrowed)
        return reduce_image(ctx, address, rf_addressed_image(address), texels);

    /* Stencil indices are not reduced. */
    bool has_stencil = image.format->base == GL_DEPTH_STENCIL;
    if (!rf_allocate_image(ctx, address, &image, has_stencil ? RF_ZERO_TEXELS : RF_ANY_TEXELS))
        return false;
    if (!reduce_image(ctx, address, &image, texels)) {
        rf_release_image(&image);
        return false;
    }
    rf_install_image(address, &image);
    return true;
}

static bool generate_face(struct rf_context *ctx, struct rf_image_address address)
{
    const struct rf_texture_image *base = rf_addressed_image(&address);
    uint32_t levels = rf_chain_length(address.texture, base, address.level);
    /* Borrowed images stay where they are, so they get only the levels that their pbuffer has. */
    if (address.texture->borrowed)
        levels = RF_MIN(levels, rf_gpu_image_desc(base->storage)->levels - base->storage_level);
    struct rf_image_access access = {address.texture, base, address.face,
                                     .box = rf_image_interior(base)};
    if (!rf_gather_levels(ctx, &address, levels) || !rf_open_image(ctx, &access))
        return false;
    struct rf_image_part texels = access.part;
    rf_gpu_image_ref(texels.region.image);
    rf_close_image(ctx, &access, false);

    bool generated = true;
    for (uint32_t step = 1; generated && step < levels; step++)
        generated = generate_next_level(ctx, &address, &texels);
    rf_gpu_image_unref(texels.region.image);
    return generated;
}

void rf_update_automatic_mipmaps(struct rf_context *ctx, const struct rf_image_address *changed)
{
    const struct rf_texture *texture = changed->texture;
    if (texture->parameters.generate_mipmap && changed->level == rf_base_level(texture) &&
        rf_addressed_image(changed)->storage)
        generate_face(ctx, *changed);
}

void rf_gl_GenerateMipmap(struct rf_context *ctx, GLenum target)
{
    enum rf_texture_target index;
    if (!rf_find_texture_target(ctx, target, &index))
        return;
    if (rf_level_capacity(index) <= 1) {
        rf_invalid_enum(ctx, "target with mipmaps", target);
        return;
    }

    struct rf_texture *texture = rf_active_texture(ctx, index);
    if (!rf_base_level_is_complete(texture)) {
        if (index == RF_TEXTURE_CUBE)
            rf_error(ctx, GL_INVALID_OPERATION, "the cube map's base level lacks six equal faces");
        return;
    }
    struct rf_image_address base = {texture, .level = rf_base_level(texture)};
    while (base.face < rf_target_of(texture)->faces && generate_face(ctx, base))
        base.face++;
}
