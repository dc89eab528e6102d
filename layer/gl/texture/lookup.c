#include "texture/lookup.h"

#include "texture/storage.h"

static bool levels_are_consistent(struct rf_texture *texture, uint32_t levels)
{
    uint32_t base = rf_base_level(texture);
    for (uint32_t step = 0; step < levels; step++) {
        struct rf_texture_image wanted =
            rf_minified_image(texture, rf_image_at(texture, base, 0), step);
        for (uint32_t face = 0; face < rf_target_of(texture)->faces; face++) {
            if (!rf_images_are_alike(rf_image_at(texture, base + step, face), &wanted))
                return false;
        }
    }
    return true;
}

bool rf_base_level_is_complete(struct rf_texture *texture)
{
    uint32_t base = rf_base_level(texture);
    return base < rf_level_capacity(texture->target) && rf_image_at(texture, base, 0)->storage &&
           levels_are_consistent(texture, 1);
}

static bool refresh(struct rf_context *ctx, struct rf_texture *texture)
{
    const struct rf_image_address base = {texture, .level = rf_base_level(texture)};
    texture->base_complete = rf_base_level_is_complete(texture);
    texture->mipmap_levels = 0;
    if (texture->base_complete) {
        uint32_t levels = rf_chain_length(texture, rf_addressed_image(&base), base.level);
        if (base.level <= rf_max_level(texture) && levels_are_consistent(texture, levels))
            texture->mipmap_levels = levels;
        if (!rf_gather_levels(ctx, &base, RF_MAX(texture->mipmap_levels, 1)))
            return false;
    }
    texture->stale = false;
    return true;
}

static bool filters(const struct rf_sampler_state *sampler)
{
    return sampler->mag_filter != GL_NEAREST ||
           (sampler->min_filter != GL_NEAREST && sampler->min_filter != GL_NEAREST_MIPMAP_NEAREST);
}

/* A sampler object can have state that a rectangle texture would refuse. */
static bool suits_rectangles(const struct rf_sampler_state *sampler)
{
    for (int axis = 0; axis < 2; axis++) {
        if (sampler->wrap[axis] == GL_REPEAT || sampler->wrap[axis] == GL_MIRRORED_REPEAT)
            return false;
    }
    return !rf_uses_mipmaps(sampler);
}

static void adapt_sampler(struct rf_sampler_state *sampler, const struct rf_texture_image *base)
{
    const struct rf_internal_format *format = base->format;
    if (format->nv_float || format->number == RF_NUMBER_UNORM || format->number == RF_NUMBER_SRGB) {
        for (int c = 0; c < 4; c++)
            sampler->border.f[c] = RF_CLAMP(sampler->border.f[c], 0, 1);
    }

    /* The device's image has no border texels. Clamping to the edge comes closer to them than the
     * border colour would. */
    for (int axis = 0; base->border && axis < 3; axis++) {
        if (sampler->wrap[axis] == GL_CLAMP || sampler->wrap[axis] == GL_CLAMP_TO_BORDER)
            sampler->wrap[axis] = GL_CLAMP_TO_EDGE;
    }
}

/* Leaves `bound` alone if the texture is incomplete with this sampler. */
static void describe_images(struct rf_texture *texture, struct rf_sampler_state *sampler,
                            struct rf_bound_texture *bound)
{
    uint32_t levels = rf_uses_mipmaps(sampler) ? texture->mipmap_levels : texture->base_complete;
    if (levels == 0)
        return;
    const struct rf_texture_image *base = rf_image_at(texture, rf_base_level(texture), 0);
    if ((rf_is_integer_format(base->format) && filters(sampler)) ||
        (texture->target == RF_TEXTURE_RECTANGLE && !suits_rectangles(sampler)))
        return;

    adapt_sampler(sampler, base);
    bound->format = base->format;
    bound->image = base->storage;
    bound->level = base->storage_level;
    bound->level_count = levels;
}

static void find_texture(void *owner, unsigned unit, enum rf_texture_target target,
                         struct rf_bound_texture *bound)
{
    struct rf_texture_context *textures = rf_texture_context(owner);
    struct rf_texture *texture = textures->bound[unit][target];
    const struct rf_sampler *object = textures->samplers[unit];
    struct rf_sampler_state *sampler = &textures->effective[unit][target];
    *sampler = object ? object->parameters.sampler : texture->parameters.sampler;
    sampler->depth_mode = texture->parameters.sampler.depth_mode;

    *bound = (struct rf_bound_texture){.sampler = sampler};
    if (target == RF_TEXTURE_BUFFER)
        rf_describe_buffer_texture(owner, texture, bound);
    else
        describe_images(texture, sampler, bound);
}

/* Levels are gathered into one device image here, and not when a draw samples them. By then the
 * framebuffer area has looked up the images that it draws to, which must not move afterwards. */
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
