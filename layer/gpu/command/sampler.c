#include <stdlib.h>

#include "gpu.h"
#include "image/image.h"
#include "image/view.h"

/* Programs that animate a bias or a border colour make new samplers without end. */
enum {
    MAX_SAMPLERS = 4000
};

_Static_assert((int)RF_GPU_REPEAT == VK_SAMPLER_ADDRESS_MODE_REPEAT &&
                   (int)RF_GPU_MIRRORED_REPEAT == VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT &&
                   (int)RF_GPU_CLAMP_TO_EDGE == VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE &&
                   (int)RF_GPU_CLAMP_TO_BORDER == VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER,
               "enum rf_gpu_wrap differs from VkSamplerAddressMode");

/* Vulkan's own border colours, in the order of VkBorderColor. */
enum {
    TRANSPARENT_BLACK,
    OPAQUE_BLACK,
    OPAQUE_WHITE,
};

static const float plain_borders[][4] = {[TRANSPARENT_BLACK] = {0, 0, 0, 0},
                                         [OPAQUE_BLACK] = {0, 0, 0, 1},
                                         [OPAQUE_WHITE] = {1, 1, 1, 1}};

void rf_vk_limit_samplers(struct rf_gpu *gpu)
{
    struct rf_vk_samplers *samplers = &gpu->samplers;
    const size_t limit = RF_MIN(gpu->features.max_samplers, MAX_SAMPLERS);
    if (samplers->map.count + RF_MAX_BINDINGS <= limit || !rf_vk_wait(gpu, rf_gpu_serial(gpu)))
        return;
    RF_MAP_FOR_EACH (entry, &samplers->map)
        gpu->vk.vkDestroySampler(gpu->device, *(VkSampler *)entry->value, NULL);
    rf_map_clear(&samplers->map, free);
    memset(samplers->recent, 0, sizeof samplers->recent);
}

static uint32_t nearest_plain_border(const struct rf_gpu_sampler_desc *desc, bool *exact)
{
    uint32_t nearest = 0;
    float least = 0;
    for (uint32_t i = 0; i < RF_COUNT(plain_borders); i++) {
        float distance = 0;
        for (int c = 0; c < 4; c++) {
            const float value = desc->integer_border ? (float)desc->border.i[c] : desc->border.f[c];
            distance += (value - plain_borders[i][c]) * (value - plain_borders[i][c]);
        }
        if (i == 0 || distance < least) {
            nearest = i;
            least = distance;
        }
    }
    *exact = least == 0;
    return nearest;
}

bool rf_gpu_has_border(const struct rf_gpu *gpu, const struct rf_gpu_resource *resource)
{
    bool is_plain;
    const uint32_t nearest = nearest_plain_border(&resource->sampler, &is_plain);
    if (is_plain && nearest != OPAQUE_BLACK)
        return true;
    /* Without the feature borderColorSwizzle, a swizzle makes every other colour undefined. */
    return (is_plain || gpu->info.custom_borders) &&
           (gpu->features.swizzled_borders ||
            memcmp(resource->view.swizzle, rf_identity_swizzle, sizeof rf_identity_swizzle) == 0);
}

/* Brings a request within what Vulkan allows, and zeroes what has no effect. */
static struct rf_vk_sampler_key tidy(const struct rf_gpu *gpu, struct rf_vk_sampler_key key,
                                     enum rf_format format)
{
    struct rf_gpu_sampler_desc *desc = &key.desc;
    if (!rf_formats[format].depth_bits)
        desc->compare = 0;
    if (!(gpu->formats.features[format] & RF_GPU_FILTERED) && !desc->compare) {
        desc->linear_magnify = false;
        desc->linear_minify = false;
        desc->mipmap = RF_MIN(desc->mipmap, RF_GPU_MIPMAP_NEAREST);
        desc->anisotropy = 1;
    }
    desc->min_lod = RF_CLAMP(desc->min_lod, -VK_LOD_CLAMP_NONE, VK_LOD_CLAMP_NONE);
    desc->max_lod = RF_CLAMP(desc->max_lod, desc->min_lod, VK_LOD_CLAMP_NONE);
    if (desc->mipmap == RF_GPU_MIPMAP_NONE) {
        /* Vulkan has no mode without mipmaps. A level of detail of at most a quarter rounds to the
         * base level, and can still choose between the two filters. */
        desc->min_lod = RF_CLAMP(desc->min_lod, 0, 0.25f);
        desc->max_lod = RF_CLAMP(desc->max_lod, 0, 0.25f);
    }
    desc->lod_bias = RF_CLAMP(desc->lod_bias, -gpu->info.max_lod_bias, gpu->info.max_lod_bias);
    desc->anisotropy = RF_CLAMP(desc->anisotropy, 1, gpu->info.max_anisotropy);

    const enum rf_number number = rf_formats[format].number;
    desc->integer_border = number == RF_NUMBER_UINT || number == RF_NUMBER_SINT;
    const bool has_border = memchr(desc->wrap, RF_GPU_CLAMP_TO_BORDER, sizeof desc->wrap);
    if (!has_border)
        desc->border = (union rf_vector){0};
    if (!has_border || !gpu->features.border_needs_swizzle)
        memset(key.swizzle, 0, sizeof key.swizzle);
    return key;
}

static bool create(struct rf_gpu *gpu, const struct rf_vk_sampler_key *key, VkSampler *handle)
{
    const struct rf_gpu_sampler_desc *desc = &key->desc;
    bool exact;
    VkSamplerCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
        .flags = gpu->features.seamed_cubes ? VK_SAMPLER_CREATE_NON_SEAMLESS_CUBE_MAP_BIT_EXT : 0,
        .magFilter = desc->linear_magnify ? VK_FILTER_LINEAR : VK_FILTER_NEAREST,
        .minFilter = desc->linear_minify ? VK_FILTER_LINEAR : VK_FILTER_NEAREST,
        .mipmapMode = desc->mipmap == RF_GPU_MIPMAP_LINEAR ? VK_SAMPLER_MIPMAP_MODE_LINEAR
                                                           : VK_SAMPLER_MIPMAP_MODE_NEAREST,
        .addressModeU = desc->wrap[0],
        .addressModeV = desc->wrap[1],
        .addressModeW = desc->wrap[2],
        .mipLodBias = desc->lod_bias,
        .anisotropyEnable = desc->anisotropy > 1,
        .maxAnisotropy = desc->anisotropy,
        .compareEnable = desc->compare != 0,
        .compareOp = desc->compare ? desc->compare - 1 : 0,
        .minLod = desc->min_lod,
        .maxLod = desc->max_lod,
        .borderColor = 2 * nearest_plain_border(desc, &exact) + desc->integer_border,
    };
    VkSamplerCustomBorderColorCreateInfoEXT border = {
        .sType = VK_STRUCTURE_TYPE_SAMPLER_CUSTOM_BORDER_COLOR_CREATE_INFO_EXT};
    if (!exact && gpu->info.custom_borders) {
        memcpy(&border.customBorderColor, &desc->border, sizeof desc->border);
        info.borderColor = desc->integer_border ? VK_BORDER_COLOR_INT_CUSTOM_EXT
                                                : VK_BORDER_COLOR_FLOAT_CUSTOM_EXT;
        rf_vk_chain(&info, &border);
    }
    VkSamplerBorderColorComponentMappingCreateInfoEXT mapping = {
        .sType = VK_STRUCTURE_TYPE_SAMPLER_BORDER_COLOR_COMPONENT_MAPPING_CREATE_INFO_EXT,
        .components = rf_vk_component_mapping(key->swizzle),
    };
    if (gpu->features.border_needs_swizzle)
        rf_vk_chain(&info, &mapping);
    return RF_VK(gpu, vkCreateSampler, &info, NULL, handle);
}

static VkSampler find(struct rf_gpu *gpu, const struct rf_vk_sampler_key *key)
{
    VkSampler *handle = rf_map_get(&gpu->samplers.map, key, sizeof *key);
    if (handle)
        return *handle;
    handle = malloc(sizeof *handle);
    if (handle && create(gpu, key, handle)) {
        if (rf_map_put(&gpu->samplers.map, key, sizeof *key, handle))
            return *handle;
        gpu->vk.vkDestroySampler(gpu->device, *handle, NULL);
    }
    free(handle);
    return VK_NULL_HANDLE;
}

VkSampler rf_vk_get_sampler(struct rf_gpu *gpu, uint32_t binding,
                            const struct rf_gpu_resource *resource)
{
    const struct rf_gpu_view *view = &resource->view;
    const enum rf_format format = rf_vk_view_format(view);
    struct rf_vk_recent_sampler *recent = &gpu->samplers.recent[binding];
    if (recent->handle && recent->format == format &&
        memcmp(&recent->asked.desc, &resource->sampler, sizeof resource->sampler) == 0 &&
        memcmp(recent->asked.swizzle, view->swizzle, sizeof view->swizzle) == 0)
        return recent->handle;

    recent->asked.desc = resource->sampler;
    memcpy(recent->asked.swizzle, view->swizzle, sizeof view->swizzle);
    recent->format = format;
    const struct rf_vk_sampler_key key = tidy(gpu, recent->asked, format);
    recent->handle = find(gpu, &key);
    return recent->handle;
}
