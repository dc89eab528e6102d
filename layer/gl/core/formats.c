#include "core/formats.h"

static bool has_format(const struct rf_context *ctx, const struct rf_internal_format *format)
{
    if (format->nv_float)
        return rf_has(ctx, RF_NV_float_buffer);
    if ((format->base == GL_RED || format->base == GL_RG) && !rf_has(ctx, RF_ARB_texture_rg))
        return false;
    if (format->id == GL_RGB9_E5)
        return rf_has(ctx, RF_EXT_texture_shared_exponent);
    if (format->id == GL_R11F_G11F_B10F)
        return rf_has(ctx, RF_EXT_packed_float);
    if (format->number == RF_NUMBER_FLOAT)
        return rf_has(ctx, RF_ARB_texture_float);
    return !rf_is_integer_format(format) || rf_has(ctx, RF_EXT_texture_integer);
}

const struct rf_internal_format *rf_find_internal_format(const struct rf_context *ctx, GLenum id)
{
    const struct rf_internal_format *format = rf_internal_format(id);
    return format && has_format(ctx, format) ? format : NULL;
}

const struct rf_internal_format *rf_find_texture_format(const struct rf_context *ctx, GLenum id,
                                                        bool compress)
{
    const struct rf_internal_format *format =
        rf_find_internal_format(ctx, rf_resolve_generic_format(id, compress));
    return format && format->base != GL_STENCIL_INDEX ? format : NULL;
}

enum rf_format rf_choose_storage(const struct rf_gpu *gpu, const struct rf_internal_format *format)
{
    uint32_t wanted = RF_GPU_SAMPLED | RF_GPU_FILTERED | RF_GPU_RENDERED | RF_GPU_BLENDED;
    if (rf_is_compressed_format(format))
        wanted = RF_GPU_SAMPLED | RF_GPU_FILTERED;
    else if (!rf_component_mask(format->base))
        wanted = RF_GPU_SAMPLED | RF_GPU_RENDERED;

    /* The last choice is taken without a check, because Vulkan requires the wanted features of it.
     * There are two exceptions. 32-bit floats and depths may lack filtering and blending, and
     * RGB9_E5 rendering, so callers ask about those. And of the two formats with stencil, Vulkan
     * only requires that one can be an attachment; we assume that it can be sampled too. */
    int choice = 0;
    while (choice + 1 < RF_MAX_STORAGE_CHOICES && format->storage[choice + 1] != RF_FORMAT_NONE &&
           (rf_gpu_format_features(gpu, format->storage[choice]) & wanted) != wanted)
        choice++;
    return format->storage[choice];
}
