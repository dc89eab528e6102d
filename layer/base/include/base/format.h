/* How texels lie in memory, in terms that belong to neither GL nor Vulkan. */
#pragma once

#include <stdint.h>

enum rf_number {
    RF_NUMBER_UNORM,
    RF_NUMBER_SRGB,
    RF_NUMBER_FLOAT,
    RF_NUMBER_UINT,
    RF_NUMBER_SINT,
};

enum rf_aspect {
    RF_ASPECT_COLOR = 1 << 0,
    RF_ASPECT_DEPTH = 1 << 1,
    RF_ASPECT_STENCIL = 1 << 2,
};

/* Name, number type, bytes a block, texels along a block's side, then the bits of red, green,
 * blue, alpha, depth and stencil. Components are in that order from the lowest address, or from
 * the lowest bit of a packed word. */
/* clang-format off */
#define RF_FORMAT_FAMILY(X, bits, suffix, number)                               \
    X(R##bits##suffix,    number, (bits) / 8, 1, bits, 0,    0,    0,    0, 0) \
    X(RG##bits##suffix,   number, (bits) / 4, 1, bits, bits, 0,    0,    0, 0) \
    X(RGBA##bits##suffix, number, (bits) / 2, 1, bits, bits, bits, bits, 0, 0)

#define RF_FORMATS(X)                                       \
    RF_FORMAT_FAMILY(X, 8,  ,   UNORM)                      \
    RF_FORMAT_FAMILY(X, 16, ,   UNORM)                      \
    RF_FORMAT_FAMILY(X, 16, F,  FLOAT)                      \
    RF_FORMAT_FAMILY(X, 32, F,  FLOAT)                      \
    RF_FORMAT_FAMILY(X, 8,  UI, UINT)                       \
    RF_FORMAT_FAMILY(X, 16, UI, UINT)                       \
    RF_FORMAT_FAMILY(X, 32, UI, UINT)                       \
    RF_FORMAT_FAMILY(X, 8,  I,  SINT)                       \
    RF_FORMAT_FAMILY(X, 16, I,  SINT)                       \
    RF_FORMAT_FAMILY(X, 32, I,  SINT)                       \
    X(RGBA8_SRGB,     SRGB,  4,  1, 8,  8,  8,  8, 0,  0)   \
    X(RGB10_A2,       UNORM, 4,  1, 10, 10, 10, 2, 0,  0)   \
    X(R11_G11_B10F,   FLOAT, 4,  1, 11, 11, 10, 0, 0,  0)   \
    X(RGB9_E5,        FLOAT, 4,  1, 9,  9,  9,  0, 0,  0)   \
    X(D16,            UNORM, 2,  1, 0,  0,  0,  0, 16, 0)   \
    X(D24_S8,         UNORM, 4,  1, 0,  0,  0,  0, 24, 8)   \
    X(D32F,           FLOAT, 4,  1, 0,  0,  0,  0, 32, 0)   \
    X(D32F_S8,        FLOAT, 4,  1, 0,  0,  0,  0, 32, 8)   \
    X(BC1_RGB,        UNORM, 8,  4, 5,  6,  5,  0, 0,  0)   \
    X(BC1_RGBA,       UNORM, 8,  4, 5,  6,  5,  1, 0,  0)   \
    X(BC2,            UNORM, 16, 4, 5,  6,  5,  4, 0,  0)   \
    X(BC3,            UNORM, 16, 4, 5,  6,  5,  8, 0,  0)   \
    X(BC1_RGB_SRGB,   SRGB,  8,  4, 5,  6,  5,  0, 0,  0)   \
    X(BC1_RGBA_SRGB,  SRGB,  8,  4, 5,  6,  5,  1, 0,  0)   \
    X(BC2_SRGB,       SRGB,  16, 4, 5,  6,  5,  4, 0,  0)   \
    X(BC3_SRGB,       SRGB,  16, 4, 5,  6,  5,  8, 0,  0)

enum rf_format {
    RF_FORMAT_NONE,
#define RF_FORMAT_ENUM(name, ...) RF_FORMAT_##name,
    RF_FORMATS(RF_FORMAT_ENUM)
#undef RF_FORMAT_ENUM
    RF_FORMAT_COUNT
};
/* clang-format on */

/* Depth and stencil travel apart. `block_size` is that of the depth plane, where 24-bit depth is
 * the low bits of a 32-bit word; the stencil plane has one byte a texel. */
struct rf_format_info {
    const char *name;
    enum rf_number number;
    uint8_t block_size;
    uint8_t block_side;
    uint8_t bits[4];
    uint8_t depth_bits;
    uint8_t stencil_bits;
    uint8_t aspects; /* enum rf_aspect */
};

extern const struct rf_format_info rf_formats[RF_FORMAT_COUNT];

/* The unsigned format that shows the bits of a format of 32-bit floats; RF_FORMAT_NONE for any
 * other. Devices may flush denormals and rewrite NaNs on their way to and from a float image, and
 * the results of the PK instructions look like both. */
enum rf_format rf_bits_format(enum rf_format format);

/* OpenGL 2.1 draws to an sRGB image without encoding, and so through a view of this format. */
enum rf_format rf_linear_format(enum rf_format format);

/* Where a component of a lookup comes from. */
enum rf_swizzle {
    RF_SWIZZLE_R,
    RF_SWIZZLE_G,
    RF_SWIZZLE_B,
    RF_SWIZZLE_A,
    RF_SWIZZLE_ZERO,
    RF_SWIZZLE_ONE,
};

/* The enum rf_swizzle of each component, for a lookup that changes nothing. */
extern const uint8_t rf_identity_swizzle[4];

/* Four components, read as the number type of whatever they are meant for. */
union rf_vector {
    float f[4];
    int32_t i[4];
    uint32_t u[4];
};
