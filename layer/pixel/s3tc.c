#include "pixel/s3tc.h"

#include <limits.h>
#include <stdbool.h>

#include "base/macros.h"

#define STB_DXT_STATIC
#define STB_DXT_IMPLEMENTATION
#include <stb_dxt.h>

enum {
    SIDE = 4,
    TEXELS = SIDE * SIDE,
    HALF_BLOCK = 8, /* bytes of colour; any alpha takes as many again, and comes first */
    OPAQUE_FROM = 128,
};

/* Each value is the number of bits that rf_formats[] gives the format's alpha. */
enum alpha_coding {
    ALPHA_NONE = 0,
    ALPHA_CUTOUT = 1,
    ALPHA_EXPLICIT = 4,
    ALPHA_INTERPOLATED = 8,
};

struct tile {
    uint8_t texels[TEXELS][4];
};

static uint64_t load_bytes(const uint8_t *bytes, int count)
{
    uint64_t value = 0;
    for (int i = 0; i < count; i++)
        value |= (uint64_t)bytes[i] << 8 * i;
    return value;
}

static void store_bytes(uint8_t *bytes, uint64_t value, int count)
{
    for (int i = 0; i < count; i++)
        bytes[i] = (uint8_t)(value >> 8 * i);
}

static void expand_565(uint8_t color[4], uint32_t packed)
{
    uint32_t red = packed >> 11;
    uint32_t green = packed >> 5 & 0x3f;
    uint32_t blue = packed & 0x1f;
    color[0] = red << 3 | red >> 2;
    color[1] = green << 2 | green >> 4;
    color[2] = blue << 3 | blue >> 2;
    color[3] = UINT8_MAX;
}

static void make_palette(uint8_t palette[4][4], const uint8_t *block, enum alpha_coding alpha)
{
    uint32_t first = load_bytes(block, 2);
    uint32_t second = load_bytes(block + 2, 2);
    bool four_colors = first > second || alpha > ALPHA_CUTOUT;
    expand_565(palette[0], first);
    expand_565(palette[1], second);
    for (int c = 0; c < 4; c++) {
        int a = palette[0][c];
        int b = palette[1][c];
        palette[2][c] = four_colors ? (2 * a + b + 1) / 3 : (a + b + 1) / 2;
        palette[3][c] = four_colors ? (a + 2 * b + 1) / 3 : 0;
    }
    if (alpha == ALPHA_NONE)
        palette[3][3] = UINT8_MAX;
}

static uint8_t interpolate_alpha(int first, int second, int code)
{
    if (code < 2)
        return code ? second : first;
    int steps = first > second ? 7 : 5;
    if (code > steps)
        return code == 6 ? 0 : UINT8_MAX;
    return ((steps + 1 - code) * first + (code - 1) * second + steps / 2) / steps;
}

static void decode_block(struct tile *tile, const uint8_t *block, enum alpha_coding alpha)
{
    const uint8_t *colors = alpha > ALPHA_CUTOUT ? block + HALF_BLOCK : block;
    uint8_t palette[4][4];
    make_palette(palette, colors, alpha);
    uint64_t codes = load_bytes(colors + 4, 4);
    uint64_t alphas = load_bytes(block, HALF_BLOCK);
    for (int i = 0; i < TEXELS; i++) {
        uint8_t *texel = tile->texels[i];
        memcpy(texel, palette[codes >> 2 * i & 3], 4);
        if (alpha == ALPHA_EXPLICIT)
            texel[3] = (alphas >> 4 * i & 0xf) * 0x11;
        else if (alpha == ALPHA_INTERPOLATED)
            texel[3] = interpolate_alpha(block[0], block[1], (int)(alphas >> (16 + 3 * i) & 7));
    }
}

static void encode_colors(uint8_t *block, struct tile tile)
{
    for (int i = 0; i < TEXELS; i++)
        tile.texels[i][3] = UINT8_MAX;
    stb_compress_dxt_block(block, tile.texels[0], 0, STB_DXT_HIGHQUAL);
}

static uint32_t nearest_of_three(uint8_t palette[4][4], const uint8_t *texel)
{
    uint32_t nearest = 0;
    int least = INT_MAX;
    for (uint32_t code = 0; code < 3; code++) {
        int distance = 0;
        for (int c = 0; c < 3; c++)
            distance += (palette[code][c] - texel[c]) * (palette[code][c] - texel[c]);
        if (distance < least) {
            least = distance;
            nearest = code;
        }
    }
    return nearest;
}

/* stb_dxt has no three-colour mode, so it only finds the end points of the opaque texels. */
static void encode_cutout(uint8_t *block, const struct tile *tile)
{
    struct tile opaque = {0};
    int count = 0;
    for (int i = 0; i < TEXELS; i++) {
        if (tile->texels[i][3] >= OPAQUE_FROM)
            memcpy(opaque.texels[count++], tile->texels[i], 4);
    }
    for (int i = count; count > 0 && i < TEXELS; i++)
        memcpy(opaque.texels[i], opaque.texels[i - count], 4);
    encode_colors(block, opaque);
    if (count == TEXELS)
        return;

    uint64_t first = load_bytes(block, 2);
    uint64_t second = load_bytes(block + 2, 2);
    store_bytes(block, RF_MIN(first, second) | RF_MAX(first, second) << 16, 4);
    uint8_t palette[4][4];
    make_palette(palette, block, ALPHA_CUTOUT);
    uint32_t codes = 0;
    for (int i = 0; i < TEXELS; i++) {
        const uint8_t *texel = tile->texels[i];
        codes |= (texel[3] >= OPAQUE_FROM ? nearest_of_three(palette, texel) : 3) << 2 * i;
    }
    store_bytes(block + 4, codes, 4);
}

static void encode_block(uint8_t *block, const struct tile *tile, enum alpha_coding alpha)
{
    uint8_t alphas[TEXELS];
    uint64_t nibbles = 0;
    for (int i = 0; i < TEXELS; i++) {
        alphas[i] = tile->texels[i][3];
        nibbles |= (uint64_t)((alphas[i] + 8) / 0x11) << 4 * i;
    }

    if (alpha == ALPHA_EXPLICIT)
        store_bytes(block, nibbles, HALF_BLOCK);
    else if (alpha == ALPHA_INTERPOLATED)
        stb_compress_bc4_block(block, alphas);

    if (alpha == ALPHA_CUTOUT)
        encode_cutout(block, tile);
    else
        encode_colors(alpha == ALPHA_NONE ? block : block + HALF_BLOCK, *tile);
}

void rf_decode_s3tc(enum rf_format format, void *texels, size_t texel_pitch, const void *blocks,
                    size_t block_pitch, uint32_t width, uint32_t height)
{
    const struct rf_format_info *info = &rf_formats[format];
    for (size_t y = 0; y < height; y += SIDE) {
        const uint8_t *block = (const uint8_t *)blocks + y / SIDE * block_pitch;
        for (size_t x = 0; x < width; x += SIDE, block += info->block_size) {
            struct tile tile;
            decode_block(&tile, block, info->bits[3]);
            for (size_t row = 0; row < RF_MIN(SIDE, height - y); row++) {
                memcpy((uint8_t *)texels + (y + row) * texel_pitch + 4 * x, tile.texels[SIDE * row],
                       4 * RF_MIN(SIDE, width - x));
            }
        }
    }
}

void rf_encode_s3tc(enum rf_format format, void *blocks, size_t block_pitch, const void *texels,
                    size_t texel_pitch, uint32_t width, uint32_t height)
{
    const struct rf_format_info *info = &rf_formats[format];
    for (size_t y = 0; y < height; y += SIDE) {
        uint8_t *block = (uint8_t *)blocks + y / SIDE * block_pitch;
        for (size_t x = 0; x < width; x += SIDE, block += info->block_size) {
            /* A partial block repeats its texels, so that no other colour sways the end points. */
            struct tile tile;
            for (size_t i = 0; i < TEXELS; i++) {
                size_t row = y + i / SIDE % (height - y);
                size_t column = x + i % SIDE % (width - x);
                memcpy(tile.texels[i], (const uint8_t *)texels + row * texel_pitch + 4 * column, 4);
            }
            encode_block(block, &tile, info->bits[3]);
        }
    }
}
