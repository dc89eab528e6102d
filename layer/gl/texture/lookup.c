#include "texture/lookup.h"

#include "texture/storage.h"

static bool levels_are_consistent(struct rf_texture *texture, uint32_t levels)
{
    uint32_t base = texture->parameters.base_level;
    for (uint32_t step = 0; step < levels; step++) {
        struct rf_texture_image wanted =
            rf_minified_image(texture, rf_image_at(texture, base, 0), step);
        for (uint32_t face = 0; face < rf_target_of(texture)->faces; face++) {
            const struct rf_texture_image *image = rf_image_at(texture, base + step, face);
            if (image->format != wanted.format || image->border != wanted.border ||
                memcmp(image->size, wanted.size, sizeof wanted.size) != 0)
                return false;
        }
    }
    return true;
}

bool rf_base_level_is_complete(struct rf_texture *texture)
{
    uint32_t base = texture->parameters.base_level;
    return base < rf_level_capacity(texture->target) && rf_image_at(texture, base, 0)->storage &&
           levels_are_consistent(texture, 1);
}

static bool filters(const struct rf_sampler_state *sampler)
{
    return sampler->mag_filter != GL_NEAREST ||
           (sampler->min_filter != GL_NEAREST && sampler->min_filter != GL_NEAREST_MIPMAP_NEAREST);
}

/* The number of levels that lookups use, or 0 if the texture is incomplete. */
static uint32_t count_complete_levels(struct rf_texture *texture)
{
    const struct rf_texture_parameters *parameters = &texture->parameters;
    if (!rf_base_level_is_complete(texture))
        return 0;
    const struct rf_texture_image *base = rf_image_at(texture, parameters->base_level, 0);
    if (rf_is_integer_format(base->format) && filters(&parameters->sampler))
        return 0;
    if (!rf_uses_mipmaps(texture))
        return 1;
    if (parameters->max_level < parameters->base_level)
        return 0;
    uint32_t levels = rf_chain_length(texture, base, parameters->base_level);
    return levels_are_consistent(texture, levels) ? levels : 0;
}

static struct rf_sampler_state effective_sampler(const struct rf_texture *texture,
                                                 const struct rf_texture_image *base)
{
    struct rf_sampler_state sampler = texture->parameters.sampler;
    const struct rf_internal_format *format = base->format;
    if (format->nv_float || format->number == RF_NUMBER_UNORM || format->number == RF_NUMBER_SRGB) {
        for (int c = 0; c < 4; c++)
            sampler.border.f[c] = RF_CLAMP(sampler.border.f[c], 0, 1);
    }

    /* Lookups cannot reach border texels, and the edge is nearer to them than the border colour. */
    for (int axis = 0; base->border && axis < 3; axis++) {
        if (sampler.wrap[axis] == GL_CLAMP || sampler.wrap[axis] == GL_CLAMP_TO_BORDER)
            sampler.wrap[axis] = GL_CLAMP_TO_EDGE;
    }
    return sampler;
}

static bool refresh(struct rf_context *ctx, struct rf_texture *texture)
{
    uint32_t levels = count_complete_levels(texture);
    if (levels > 0) {
        const struct rf_image_address base = {texture, .level = texture->parameters.base_level};
        if (!rf_gather_levels(ctx, &base, levels))
            return false;
        texture->effective_sampler = effective_sampler(texture, rf_addressed_image(&base));
    }
    texture->complete_levels = levels;
    texture->stale = false;
    return true;
}

static bool find_texture(void *owner, unsigned unit, enum rf_texture_target target,
                         struct rf_bound_texture *bound)
{
    struct rf_texture *texture = rf_texture_context(owner)->bound[unit][target];
    *bound = (struct rf_bound_texture){.sampler = &texture->effective_sampler};
    if (target == RF_TEXTURE_BUFFER) {
        rf_describe_buffer_texture(owner, texture, bound);
    } else if (texture->complete_levels > 0) {
        const struct rf_texture_image *base =
            rf_image_at(texture, texture->parameters.base_level, 0);
        bound->format = base->format;
        bound->image = base->storage;
        bound->level = base->storage_level;
        bound->level_count = texture->complete_levels;
    }
    return true;
}

/* Images move now, and not when a draw asks for them, because by then the framebuffer has looked
 * up the ones that it draws to. */
bool rf_prepare_textures(struct rf_context *ctx)
{
    struct rf_texture_context *textures = rf_texture_context(ctx);
    for (int unit = 0; unit < RF_MAX_TEXTURE_UNITS; unit++) {
        for (int target = 0; target < RF_TEXTURE_TARGET_COUNT; target++) {
            struct rf_texture *texture = textures->bound[unit][target];
            if (RF_UNLIKELY(texture->stale) && !refresh(ctx, texture))
                return false;
        }
    }
    ctx->bindings.find_texture = find_texture;
    ctx->bindings.owner = ctx;
    return true;
}
