#include "pixel/internal_format.h"

#include "base/macros.h"

/* clang-format off */
#define CHOICES(first, second, third, ...) \
    {RF_FORMAT_##first, RF_FORMAT_##second, RF_FORMAT_##third}
#define NAMED(label, value, base_name, number_name, is_nv_float, ...)  \
    {                                                                  \
        .name = (label), .id = (value), .base = GL_##base_name,        \
        .number = RF_NUMBER_##number_name, .nv_float = (is_nv_float),  \
        .storage = CHOICES(__VA_ARGS__, NONE, NONE, NONE)              \
    }
#define ROW(id, base, number, ...) NAMED("GL_" #id, GL_##id, base, number, false, __VA_ARGS__)
#define NV_FLOAT(id, base, storage) NAMED("GL_" #id, GL_##id, base, FLOAT, true, storage)

/* 16-bit fixed point is optional in Vulkan. 32-bit floats can hold it exactly, but filtering them
 * is optional too, so the last choice is 16-bit floats. */
#define FIXED_16(id, base, channels) \
    ROW(id, base, UNORM, channels##16, channels##32F, channels##16F)

/* The eight formats that have components of one size and type. */
#define FAMILY(size, vendor, number)                                      \
    ROW(R##size, RED, number, R##size),                                   \
    ROW(RG##size, RG, number, RG##size),                                  \
    ROW(RGB##size, RGB, number, RGBA##size),                              \
    ROW(RGBA##size, RGBA, number, RGBA##size),                            \
    ROW(ALPHA##size##vendor, ALPHA, number, RGBA##size),                  \
    ROW(LUMINANCE##size##vendor, LUMINANCE, number, R##size),             \
    ROW(LUMINANCE_ALPHA##size##vendor, LUMINANCE_ALPHA, number, RGBA##size), \
    ROW(INTENSITY##size##vendor, INTENSITY, number, R##size)

#define SWIZZLE(r, g, b, a) {RF_SWIZZLE_##r, RF_SWIZZLE_##g, RF_SWIZZLE_##b, RF_SWIZZLE_##a}
/* clang-format on */

/* Searched in order, so the most used come first. */
static const struct rf_internal_format formats[] = {
    ROW(RGBA, RGBA, UNORM, RGBA8),
    ROW(RGBA8, RGBA, UNORM, RGBA8),
    ROW(RGB, RGB, UNORM, RGBA8),
    ROW(RGB8, RGB, UNORM, RGBA8),

    NV_FLOAT(FLOAT_R_NV, RED, R32F),
    NV_FLOAT(FLOAT_R16_NV, RED, R16F),
    NV_FLOAT(FLOAT_R32_NV, RED, R32F),
    NV_FLOAT(FLOAT_RG_NV, RG, RG32F),
    NV_FLOAT(FLOAT_RG16_NV, RG, RG16F),
    NV_FLOAT(FLOAT_RG32_NV, RG, RG32F),
    NV_FLOAT(FLOAT_RGB_NV, RGB, RGBA32F),
    NV_FLOAT(FLOAT_RGB16_NV, RGB, RGBA16F),
    NV_FLOAT(FLOAT_RGB32_NV, RGB, RGBA32F),
    NV_FLOAT(FLOAT_RGBA_NV, RGBA, RGBA32F),
    NV_FLOAT(FLOAT_RGBA16_NV, RGBA, RGBA16F),
    NV_FLOAT(FLOAT_RGBA32_NV, RGBA, RGBA32F),

    /* In OpenGL 1.0 the internal format was the number of components. */
    NAMED("1", 1, LUMINANCE, UNORM, false, R8),
    NAMED("2", 2, LUMINANCE_ALPHA, UNORM, false, RGBA8),
    NAMED("3", 3, RGB, UNORM, false, RGBA8),
    NAMED("4", 4, RGBA, UNORM, false, RGBA8),

    ROW(ALPHA, ALPHA, UNORM, RGBA8),
    ROW(ALPHA4, ALPHA, UNORM, RGBA8),
    ROW(ALPHA8, ALPHA, UNORM, RGBA8),
    FIXED_16(ALPHA12, ALPHA, RGBA),
    FIXED_16(ALPHA16, ALPHA, RGBA),
    ROW(LUMINANCE, LUMINANCE, UNORM, R8),
    ROW(LUMINANCE4, LUMINANCE, UNORM, R8),
    ROW(LUMINANCE8, LUMINANCE, UNORM, R8),
    FIXED_16(LUMINANCE12, LUMINANCE, R),
    FIXED_16(LUMINANCE16, LUMINANCE, R),
    ROW(LUMINANCE_ALPHA, LUMINANCE_ALPHA, UNORM, RGBA8),
    ROW(LUMINANCE4_ALPHA4, LUMINANCE_ALPHA, UNORM, RGBA8),
    ROW(LUMINANCE6_ALPHA2, LUMINANCE_ALPHA, UNORM, RGBA8),
    ROW(LUMINANCE8_ALPHA8, LUMINANCE_ALPHA, UNORM, RGBA8),
    FIXED_16(LUMINANCE12_ALPHA4, LUMINANCE_ALPHA, RGBA),
    FIXED_16(LUMINANCE12_ALPHA12, LUMINANCE_ALPHA, RGBA),
    FIXED_16(LUMINANCE16_ALPHA16, LUMINANCE_ALPHA, RGBA),
    ROW(INTENSITY, INTENSITY, UNORM, R8),
    ROW(INTENSITY4, INTENSITY, UNORM, R8),
    ROW(INTENSITY8, INTENSITY, UNORM, R8),
    FIXED_16(INTENSITY12, INTENSITY, R),
    FIXED_16(INTENSITY16, INTENSITY, R),
    ROW(RED, RED, UNORM, R8),
    ROW(R8, RED, UNORM, R8),
    FIXED_16(R16, RED, R),
    ROW(RG, RG, UNORM, RG8),
    ROW(RG8, RG, UNORM, RG8),
    FIXED_16(RG16, RG, RG),
    ROW(R3_G3_B2, RGB, UNORM, RGBA8),
    ROW(RGB4, RGB, UNORM, RGBA8),
    ROW(RGB5, RGB, UNORM, RGBA8),
    ROW(RGB10, RGB, UNORM, RGB10_A2),
    FIXED_16(RGB12, RGB, RGBA),
    FIXED_16(RGB16, RGB, RGBA),
    ROW(RGBA2, RGBA, UNORM, RGBA8),
    ROW(RGBA4, RGBA, UNORM, RGBA8),
    ROW(RGB5_A1, RGBA, UNORM, RGBA8),
    ROW(RGB10_A2, RGBA, UNORM, RGB10_A2),
    FIXED_16(RGBA12, RGBA, RGBA),
    FIXED_16(RGBA16, RGBA, RGBA),

    ROW(DEPTH_COMPONENT, DEPTH_COMPONENT, UNORM, D24_S8, D32F, D16),
    ROW(DEPTH_COMPONENT16, DEPTH_COMPONENT, UNORM, D16),
    ROW(DEPTH_COMPONENT24, DEPTH_COMPONENT, UNORM, D24_S8, D32F, D16),
    ROW(DEPTH_COMPONENT32, DEPTH_COMPONENT, UNORM, D24_S8, D32F, D16),
    ROW(DEPTH_STENCIL, DEPTH_STENCIL, UNORM, D24_S8, D32F_S8),
    ROW(DEPTH24_STENCIL8, DEPTH_STENCIL, UNORM, D24_S8, D32F_S8),
    ROW(STENCIL_INDEX, STENCIL_INDEX, UNORM, D24_S8, D32F_S8),
    ROW(STENCIL_INDEX1, STENCIL_INDEX, UNORM, D24_S8, D32F_S8),
    ROW(STENCIL_INDEX4, STENCIL_INDEX, UNORM, D24_S8, D32F_S8),
    ROW(STENCIL_INDEX8, STENCIL_INDEX, UNORM, D24_S8, D32F_S8),
    ROW(STENCIL_INDEX16, STENCIL_INDEX, UNORM, D24_S8, D32F_S8),

    ROW(RGB9_E5, RGB, FLOAT, RGB9_E5),
    ROW(R11F_G11F_B10F, RGB, FLOAT, R11_G11_B10F, RGBA16F),
    FAMILY(16F, _ARB, FLOAT),
    FAMILY(32F, _ARB, FLOAT),
    FAMILY(8UI, _EXT, UINT),
    FAMILY(16UI, _EXT, UINT),
    FAMILY(32UI, _EXT, UINT),
    FAMILY(8I, _EXT, SINT),
    FAMILY(16I, _EXT, SINT),
    FAMILY(32I, _EXT, SINT),

    ROW(SRGB, RGB, SRGB, RGBA8_SRGB),
    ROW(SRGB8, RGB, SRGB, RGBA8_SRGB),
    ROW(SRGB_ALPHA, RGBA, SRGB, RGBA8_SRGB),
    ROW(SRGB8_ALPHA8, RGBA, SRGB, RGBA8_SRGB),
    ROW(SLUMINANCE, LUMINANCE, SRGB, RGBA8_SRGB),
    ROW(SLUMINANCE8, LUMINANCE, SRGB, RGBA8_SRGB),
    ROW(SLUMINANCE_ALPHA, LUMINANCE_ALPHA, SRGB, RGBA8_SRGB),
    ROW(SLUMINANCE8_ALPHA8, LUMINANCE_ALPHA, SRGB, RGBA8_SRGB),

    ROW(COMPRESSED_RGB_S3TC_DXT1_EXT, RGB, UNORM, BC1_RGB, RGBA8),
    ROW(COMPRESSED_RGBA_S3TC_DXT1_EXT, RGBA, UNORM, BC1_RGBA, RGBA8),
    ROW(COMPRESSED_RGBA_S3TC_DXT3_EXT, RGBA, UNORM, BC2, RGBA8),
    ROW(COMPRESSED_RGBA_S3TC_DXT5_EXT, RGBA, UNORM, BC3, RGBA8),
    ROW(COMPRESSED_SRGB_S3TC_DXT1_EXT, RGB, SRGB, BC1_RGB_SRGB, RGBA8_SRGB),
    ROW(COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT, RGBA, SRGB, BC1_RGBA_SRGB, RGBA8_SRGB),
    ROW(COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT, RGBA, SRGB, BC2_SRGB, RGBA8_SRGB),
    ROW(COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT, RGBA, SRGB, BC3_SRGB, RGBA8_SRGB),
};

static const struct {
    GLenum generic;
    GLenum plain;
    GLenum compressed; /* 0 if S3TC has no format with the same base */
} generic_formats[] = {
    {GL_COMPRESSED_ALPHA, GL_ALPHA, 0},
    {GL_COMPRESSED_LUMINANCE, GL_LUMINANCE, 0},
    {GL_COMPRESSED_LUMINANCE_ALPHA, GL_LUMINANCE_ALPHA, 0},
    {GL_COMPRESSED_INTENSITY, GL_INTENSITY, 0},
    {GL_COMPRESSED_RED, GL_RED, 0},
    {GL_COMPRESSED_RG, GL_RG, 0},
    {GL_COMPRESSED_RGB, GL_RGB, GL_COMPRESSED_RGB_S3TC_DXT1_EXT},
    {GL_COMPRESSED_RGBA, GL_RGBA, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT},
    {GL_COMPRESSED_SRGB, GL_SRGB, GL_COMPRESSED_SRGB_S3TC_DXT1_EXT},
    {GL_COMPRESSED_SRGB_ALPHA, GL_SRGB_ALPHA, GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT},
    {GL_COMPRESSED_SLUMINANCE, GL_SLUMINANCE, 0},
    {GL_COMPRESSED_SLUMINANCE_ALPHA, GL_SLUMINANCE_ALPHA, 0},
};

const struct rf_internal_format *rf_internal_format(GLenum id)
{
    for (size_t i = 0; i < RF_COUNT(formats); i++) {
        if (formats[i].id == id)
            return &formats[i];
    }
    return NULL;
}

GLenum rf_resolve_generic_format(GLenum id, bool compress)
{
    for (size_t i = 0; i < RF_COUNT(generic_formats); i++) {
        if (generic_formats[i].generic != id)
            continue;
        GLenum compressed = generic_formats[i].compressed;
        return compress && compressed ? compressed : generic_formats[i].plain;
    }
    return id;
}

const uint8_t *rf_lookup_swizzle(GLenum base)
{
    static const struct {
        GLenum base;
        uint8_t swizzle[4];
    } bases[] = {
        {GL_RGBA, SWIZZLE(R, G, B, A)},           {GL_RGB, SWIZZLE(R, G, B, ONE)},
        {GL_RG, SWIZZLE(R, G, ZERO, ONE)},        {GL_RED, SWIZZLE(R, ZERO, ZERO, ONE)},
        {GL_ALPHA, SWIZZLE(ZERO, ZERO, ZERO, A)}, {GL_LUMINANCE_ALPHA, SWIZZLE(R, R, R, A)},
        {GL_INTENSITY, SWIZZLE(R, R, R, R)},
    };
    static const uint8_t luminance_or_depth[4] = SWIZZLE(R, R, R, ONE);

    for (size_t i = 0; i < RF_COUNT(bases); i++) {
        if (bases[i].base == base)
            return bases[i].swizzle;
    }
    return luminance_or_depth;
}

uint8_t rf_component_mask(GLenum base)
{
    if (base == GL_DEPTH_COMPONENT || base == GL_DEPTH_STENCIL || base == GL_STENCIL_INDEX)
        return 0;
    const uint8_t *swizzle = rf_lookup_swizzle(base);
    uint8_t mask = 0;
    for (int c = 0; c < 4; c++) {
        if (swizzle[c] <= RF_SWIZZLE_A)
            mask |= RF_BIT(swizzle[c]);
    }
    return mask;
}

GLenum rf_component_type(const struct rf_internal_format *format)
{
    static const GLenum types[] = {
        [RF_NUMBER_UNORM] = GL_UNSIGNED_NORMALIZED,
        [RF_NUMBER_SRGB] = GL_UNSIGNED_NORMALIZED,
        [RF_NUMBER_FLOAT] = GL_FLOAT,
        [RF_NUMBER_UINT] = GL_UNSIGNED_INT,
        [RF_NUMBER_SINT] = GL_INT,
    };
    return types[format->number];
}
