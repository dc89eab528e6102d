#include "gpu.h"

/* Aspects are passed to Vulkan as they are. */
_Static_assert((int)RF_ASPECT_COLOR == VK_IMAGE_ASPECT_COLOR_BIT &&
                   (int)RF_ASPECT_DEPTH == VK_IMAGE_ASPECT_DEPTH_BIT &&
                   (int)RF_ASPECT_STENCIL == VK_IMAGE_ASPECT_STENCIL_BIT,
               "enum rf_aspect differs from VkImageAspectFlagBits");

/* clang-format off */
#define FAMILY(n, suffix, NUMBER)                                  \
    [RF_FORMAT_R##n##suffix]    = VK_FORMAT_R##n##_##NUMBER,       \
    [RF_FORMAT_RG##n##suffix]   = VK_FORMAT_R##n##G##n##_##NUMBER, \
    [RF_FORMAT_RGBA##n##suffix] = VK_FORMAT_R##n##G##n##B##n##A##n##_##NUMBER

const VkFormat rf_vk_format[RF_FORMAT_COUNT] = {
    FAMILY(8,  ,   UNORM),  FAMILY(16, ,   UNORM),
    FAMILY(16, F,  SFLOAT), FAMILY(32, F,  SFLOAT),
    FAMILY(8,  UI, UINT),   FAMILY(16, UI, UINT),   FAMILY(32, UI, UINT),
    FAMILY(8,  I,  SINT),   FAMILY(16, I,  SINT),   FAMILY(32, I,  SINT),
    [RF_FORMAT_RGBA8_SRGB]    = VK_FORMAT_R8G8B8A8_SRGB,
    [RF_FORMAT_RGB10_A2]      = VK_FORMAT_A2B10G10R10_UNORM_PACK32,
    [RF_FORMAT_R11_G11_B10F]  = VK_FORMAT_B10G11R11_UFLOAT_PACK32,
    [RF_FORMAT_RGB9_E5]       = VK_FORMAT_E5B9G9R9_UFLOAT_PACK32,
    [RF_FORMAT_D16]           = VK_FORMAT_D16_UNORM,
    [RF_FORMAT_D24_S8]        = VK_FORMAT_D24_UNORM_S8_UINT,
    [RF_FORMAT_D32F]          = VK_FORMAT_D32_SFLOAT,
    [RF_FORMAT_D32F_S8]       = VK_FORMAT_D32_SFLOAT_S8_UINT,
    [RF_FORMAT_BC1_RGB]       = VK_FORMAT_BC1_RGB_UNORM_BLOCK,
    [RF_FORMAT_BC1_RGBA]      = VK_FORMAT_BC1_RGBA_UNORM_BLOCK,
    [RF_FORMAT_BC2]           = VK_FORMAT_BC2_UNORM_BLOCK,
    [RF_FORMAT_BC3]           = VK_FORMAT_BC3_UNORM_BLOCK,
    [RF_FORMAT_BC1_RGB_SRGB]  = VK_FORMAT_BC1_RGB_SRGB_BLOCK,
    [RF_FORMAT_BC1_RGBA_SRGB] = VK_FORMAT_BC1_RGBA_SRGB_BLOCK,
    [RF_FORMAT_BC2_SRGB]      = VK_FORMAT_BC2_SRGB_BLOCK,
    [RF_FORMAT_BC3_SRGB]      = VK_FORMAT_BC3_SRGB_BLOCK,
};

#define COUNTS(n, NUMBER)                                                    \
    {VK_FORMAT_R##n##_##NUMBER,             VK_FORMAT_R##n##G##n##_##NUMBER, \
     VK_FORMAT_R##n##G##n##B##n##_##NUMBER, VK_FORMAT_R##n##G##n##B##n##A##n##_##NUMBER}

/* Columns: to float, normalized, kept as integers. */
static const VkFormat vertex_formats[RF_VK_COMPONENTS][RF_VK_CONVERSIONS][4] = {
    [RF_GPU_S8]  = {COUNTS(8,  SSCALED), COUNTS(8,  SNORM),  COUNTS(8,  SINT)},
    [RF_GPU_U8]  = {COUNTS(8,  USCALED), COUNTS(8,  UNORM),  COUNTS(8,  UINT)},
    [RF_GPU_S16] = {COUNTS(16, SSCALED), COUNTS(16, SNORM),  COUNTS(16, SINT)},
    [RF_GPU_U16] = {COUNTS(16, USCALED), COUNTS(16, UNORM),  COUNTS(16, UINT)},
    [RF_GPU_S32] = {{0},                 {0},                COUNTS(32, SINT)},
    [RF_GPU_U32] = {{0},                 {0},                COUNTS(32, UINT)},
    [RF_GPU_F16] = {COUNTS(16, SFLOAT),  COUNTS(16, SFLOAT), {0}},
    [RF_GPU_F32] = {COUNTS(32, SFLOAT),  COUNTS(32, SFLOAT), {0}},
};
/* clang-format on */

static const struct {
    enum rf_gpu_format_feature ours;
    VkFormatFeatureFlags needs;
} feature_rules[] = {
    {RF_GPU_SAMPLED, VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT},
    {RF_GPU_FILTERED, VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT},
    {RF_GPU_RENDERED, VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT},
    {RF_GPU_RENDERED, VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT},
    {RF_GPU_BLENDED, VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT},
    {RF_GPU_STORED, VK_FORMAT_FEATURE_STORAGE_IMAGE_BIT},
    {RF_GPU_BLITTED, VK_FORMAT_FEATURE_BLIT_SRC_BIT | VK_FORMAT_FEATURE_BLIT_DST_BIT},
};

enum rf_format rf_vk_alias_format(enum rf_format format)
{
    return rf_linear_format(format) != format ? rf_linear_format(format) : rf_bits_format(format);
}

VkFormat rf_vk_vertex_format(struct rf_gpu_vertex_format format)
{
    return vertex_formats[format.component][format.conversion][format.count - 1];
}

static uint8_t convert_features(VkFormatFeatureFlags offered)
{
    const VkFormatFeatureFlags copies =
        VK_FORMAT_FEATURE_TRANSFER_SRC_BIT | VK_FORMAT_FEATURE_TRANSFER_DST_BIT;
    if ((offered & copies) != copies)
        return 0;
    uint8_t features = 0;
    for (size_t i = 0; i < RF_COUNT(feature_rules); i++) {
        if ((offered & feature_rules[i].needs) == feature_rules[i].needs)
            features |= feature_rules[i].ours;
    }
    return features;
}

/* REFLOAT_DEBUG=discrete hides what some GPUs lack, so that the fallbacks run. */
static uint8_t allowed_features(const struct rf_gpu *gpu, enum rf_format format)
{
    const bool compressed = rf_formats[format].block_side > 1;
    if (compressed && !gpu->features.compressed_formats)
        return 0;
    if (!gpu->features.discrete)
        return UINT8_MAX;
    if (compressed || format == RF_FORMAT_D24_S8)
        return 0;
    return rf_formats[format].bits[0] == 32 ? UINT8_MAX & ~RF_GPU_FILTERED : UINT8_MAX;
}

static bool probe_vertex_format(const struct rf_gpu *gpu, struct rf_gpu_vertex_format format)
{
    const VkFormat vertex_format = rf_vk_vertex_format(format);
    const bool narrow = format.component <= RF_GPU_U16 || format.component == RF_GPU_F16;
    const bool scaled = format.component <= RF_GPU_U16 && format.conversion == RF_GPU_TO_FLOAT;
    if (!vertex_format || (gpu->features.discrete && (scaled || (narrow && format.count == 3))))
        return false;
    VkFormatProperties properties;
    vkGetPhysicalDeviceFormatProperties(gpu->adapter, vertex_format, &properties);
    return properties.bufferFeatures & VK_FORMAT_FEATURE_VERTEX_BUFFER_BIT;
}

void rf_vk_formats_init(struct rf_gpu *gpu)
{
    struct rf_vk_formats *formats = &gpu->formats;
    for (enum rf_format format = RF_FORMAT_NONE + 1; format < RF_FORMAT_COUNT; format++) {
        VkFormatProperties properties;
        vkGetPhysicalDeviceFormatProperties(gpu->adapter, rf_vk_format[format], &properties);
        const uint8_t allowed = allowed_features(gpu, format);
        formats->features[format] = convert_features(properties.optimalTilingFeatures) & allowed;
        formats->linear_features[format] =
            convert_features(properties.linearTilingFeatures) & allowed;
    }

    struct rf_gpu_vertex_format format;
    for (format.component = 0; format.component < RF_VK_COMPONENTS; format.component++) {
        for (format.conversion = 0; format.conversion < RF_VK_CONVERSIONS; format.conversion++) {
            uint8_t *counts = &formats->vertex_counts[format.component][format.conversion];
            for (format.count = 1; format.count <= 4; format.count++)
                *counts |= probe_vertex_format(gpu, format) << format.count;
        }
    }
}

uint32_t rf_gpu_format_features(const struct rf_gpu *gpu, enum rf_format format)
{
    return gpu->formats.features[format];
}

bool rf_gpu_reads_vertex_format(const struct rf_gpu *gpu, struct rf_gpu_vertex_format format)
{
    return gpu->formats.vertex_counts[format.component][format.conversion] & RF_BIT(format.count);
}
