#include "base/format.h"

#define ROW(id, type, size, side, red, green, blue, alpha, depth, stencil)           \
    [RF_FORMAT_##id] = {                                                             \
        .name = #id,                                                                 \
        .number = RF_NUMBER_##type,                                                  \
        .block_size = (size),                                                        \
        .block_side = (side),                                                        \
        .bits = {red, green, blue, alpha},                                           \
        .depth_bits = (depth),                                                       \
        .stencil_bits = (stencil),                                                   \
        .aspects = ((red) ? RF_ASPECT_COLOR : 0) | ((depth) ? RF_ASPECT_DEPTH : 0) | \
                   ((stencil) ? RF_ASPECT_STENCIL : 0),                              \
    },

const struct rf_format_info rf_formats[RF_FORMAT_COUNT] = {[RF_FORMAT_NONE] = {.name = "none"},
                                                           RF_FORMATS(ROW)};

const uint8_t rf_identity_swizzle[4] = {RF_SWIZZLE_R, RF_SWIZZLE_G, RF_SWIZZLE_B, RF_SWIZZLE_A};

enum rf_format rf_bits_format(enum rf_format format)
{
    switch (format) {
    case RF_FORMAT_R32F:
        return RF_FORMAT_R32UI;
    case RF_FORMAT_RG32F:
        return RF_FORMAT_RG32UI;
    case RF_FORMAT_RGBA32F:
        return RF_FORMAT_RGBA32UI;
    default:
        return RF_FORMAT_NONE;
    }
}

enum rf_format rf_linear_format(enum rf_format format)
{
    return format == RF_FORMAT_RGBA8_SRGB ? RF_FORMAT_RGBA8 : format;
}
