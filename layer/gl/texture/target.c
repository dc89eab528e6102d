/* Texture targets and their limits. */
#include "texture/object.h"

enum {
    MAX_ARRAY_LAYERS = 512 /* as on a GeForce 8 */
};

/* clang-format off */
#define NAMES(suffix) GL_TEXTURE_##suffix, GL_PROXY_TEXTURE_##suffix, GL_TEXTURE_BINDING_##suffix

const struct rf_target_info rf_texture_targets[RF_TEXTURE_TARGET_COUNT] = {
    [RF_TEXTURE_1D] = {NAMES(1D), RF_CORE, RF_GPU_IMAGE_1D,
                       .dimensions = 1, .axes = 1, .faces = 1},
    [RF_TEXTURE_2D] = {NAMES(2D), RF_CORE, RF_GPU_IMAGE_2D,
                       .dimensions = 2, .axes = 2, .faces = 1},
    [RF_TEXTURE_RECTANGLE] = {NAMES(RECTANGLE), RF_ARB_texture_rectangle, RF_GPU_IMAGE_2D,
                              .dimensions = 2, .axes = 2, .faces = 1},
    [RF_TEXTURE_3D] = {NAMES(3D), RF_CORE, RF_GPU_IMAGE_3D,
                       .dimensions = 3, .axes = 3, .faces = 1},
    [RF_TEXTURE_CUBE] = {NAMES(CUBE_MAP), RF_CORE, RF_GPU_IMAGE_CUBE,
                         .dimensions = 2, .axes = 2, .faces = RF_CUBE_FACES},
    [RF_TEXTURE_1D_ARRAY] = {NAMES(1D_ARRAY), RF_EXT_texture_array, RF_GPU_IMAGE_1D_ARRAY,
                             .dimensions = 2, .axes = 1, .faces = 1},
    [RF_TEXTURE_2D_ARRAY] = {NAMES(2D_ARRAY), RF_EXT_texture_array, RF_GPU_IMAGE_2D_ARRAY,
                             .dimensions = 3, .axes = 2, .faces = 1},
    [RF_TEXTURE_BUFFER] = {GL_TEXTURE_BUFFER, .binding = GL_TEXTURE_BINDING_BUFFER,
                           .extension = RF_EXT_texture_buffer_object},
};
/* clang-format on */

uint32_t rf_max_texture_size(const struct rf_context *ctx, enum rf_texture_target target)
{
    uint32_t size = RF_MIN(ctx->profile->max_texture_size, ctx->device->max_image_2d);
    if (target == RF_TEXTURE_3D)
        size = RF_MIN(ctx->profile->max_3d_texture_size, ctx->device->max_image_3d);
    else if (target == RF_TEXTURE_CUBE)
        size = RF_MIN(size, ctx->device->max_image_cube);
    return RF_MIN(size, RF_BIT(RF_MAX_TEXTURE_LEVELS - 1));
}

uint32_t rf_max_texture_levels(const struct rf_context *ctx, enum rf_texture_target target)
{
    uint32_t levels = 32 - __builtin_clz(rf_max_texture_size(ctx, target));
    return RF_MIN(levels, rf_level_capacity(target));
}

uint32_t rf_max_texture_layers(const struct rf_context *ctx)
{
    return RF_MIN(MAX_ARRAY_LAYERS, ctx->device->max_image_layers);
}

bool rf_find_texture_target(struct rf_context *ctx, GLenum name, enum rf_texture_target *target)
{
    for (int i = 0; i < RF_TEXTURE_TARGET_COUNT; i++) {
        if (rf_texture_targets[i].name == name && rf_has(ctx, rf_texture_targets[i].extension)) {
            *target = i;
            return true;
        }
    }
    rf_invalid_enum(ctx, "texture target", name);
    return false;
}

static bool match_image_target(const struct rf_context *ctx, GLenum name,
                               enum rf_texture_target target, struct rf_image_address *address)
{
    const struct rf_target_info *info = &rf_texture_targets[target];
    if (!info->proxy || !rf_has(ctx, info->extension))
        return false;

    GLenum first_face = target == RF_TEXTURE_CUBE ? GL_TEXTURE_CUBE_MAP_POSITIVE_X : info->name;
    if (name == info->proxy) {
        *address = (struct rf_image_address){.texture = rf_texture_context(ctx)->proxies[target],
                                             .proxy = true};
        return true;
    }
    *address = (struct rf_image_address){.texture = rf_active_texture(ctx, target),
                                         .face = name - first_face};
    return address->face < info->faces;
}

bool rf_address_level(struct rf_context *ctx, GLint level, struct rf_image_address *address)
{
    uint32_t levels = rf_max_texture_levels(ctx, address->texture->target);
    if (level < 0 || (uint32_t)level >= levels) {
        rf_error(ctx, GL_INVALID_VALUE, "a %s has no level %d; the last is %u",
                 rf_enum_name(rf_target_of(address->texture)->name), level, levels - 1);
        return false;
    }
    address->level = level;
    return true;
}

bool rf_address_image(struct rf_context *ctx, GLenum target, GLint level, unsigned dimensions,
                      bool allow_proxy, struct rf_image_address *address)
{
    int found = 0;
    while (found < RF_TEXTURE_TARGET_COUNT && !match_image_target(ctx, target, found, address))
        found++;
    if (found == RF_TEXTURE_TARGET_COUNT || (address->proxy && !allow_proxy) ||
        (dimensions && dimensions != rf_texture_targets[found].dimensions)) {
        rf_invalid_enum(ctx, "target for this command", target);
        return false;
    }
    return rf_address_level(ctx, level, address);
}
