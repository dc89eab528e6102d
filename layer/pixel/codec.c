#include "pixel/codec.h"

#include <stdbool.h>

#include "base/macros.h"
#include "pixel/half.h"
#include "pixel/packed_float.h"

enum {
    /* Components that are converted at a time when texels have fewer than four. */
    CHUNK = 256
};

static inline float from_unorm(uint32_t value, unsigned bits)
{
    return (float)value / (float)(RF_BIT(bits) - 1);
}

static inline uint32_t to_unorm(float value, unsigned bits)
{
    /* The product is exact in a double, so it is rounded only once. */
    return (uint32_t)(int32_t)((double)RF_CLAMP(value, 0, 1) * (RF_BIT(bits) - 1) + 0.5);
}

/* One component of a vector. */
union component {
    float f;
    int32_t i;
    uint32_t u;
};

/* Defines conversions between `count` stored components of a C type and those of vectors. */
/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define COMPONENT_CODEC(name, type, member, widened, narrowed)                         \
    static void decode_##name(void *to, const void *from, size_t count)                \
    {                                                                                  \
        for (size_t n = 0; n < count; n++) {                                           \
            type stored;                                                               \
            memcpy(&stored, (const uint8_t *)from + n * sizeof stored, sizeof stored); \
            ((union component *)to)[n].member = (widened);                             \
        }                                                                              \
    }                                                                                  \
    static void encode_##name(void *to, const void *from, size_t count)                \
    {                                                                                  \
        for (size_t n = 0; n < count; n++) {                                           \
            union component value = ((const union component *)from)[n];                \
            type stored = (type)(narrowed);                                            \
            memcpy((uint8_t *)to + n * sizeof stored, &stored, sizeof stored);         \
        }                                                                              \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

COMPONENT_CODEC(unorm8, uint8_t, f, from_unorm(stored, 8), to_unorm(value.f, 8))
COMPONENT_CODEC(unorm16, uint16_t, f, from_unorm(stored, 16), to_unorm(value.f, 16))
COMPONENT_CODEC(uint8, uint8_t, u, stored, RF_MIN(value.u, UINT8_MAX))
COMPONENT_CODEC(uint16, uint16_t, u, stored, RF_MIN(value.u, UINT16_MAX))
COMPONENT_CODEC(sint8, int8_t, i, (int32_t)stored, RF_CLAMP(value.i, INT8_MIN, INT8_MAX))
COMPONENT_CODEC(sint16, int16_t, i, stored, RF_CLAMP(value.i, INT16_MIN, INT16_MAX))
COMPONENT_CODEC(depth24, uint32_t, f, from_unorm(stored & 0xffffff, 24), to_unorm(value.f, 24))
COMPONENT_CODEC(depth32f, float, f, stored, RF_CLAMP(value.f, 0, 1))

static void copy_words(void *to, const void *from, size_t count)
{
    memcpy(to, from, 4 * count);
}

struct component_codec {
    void (*decode)(void *to, const void *from, size_t count);
    void (*encode)(void *to, const void *from, size_t count);
};

/* The table is indexed by number type, and then by a size of 1, 2 or 4 bytes. Only depth has 4
 * bytes of fixed point. */
static const struct component_codec component_codecs[][3] = {
    [RF_NUMBER_UNORM] = {{decode_unorm8, encode_unorm8},
                         {decode_unorm16, encode_unorm16},
                         {decode_depth24, encode_depth24}},
    [RF_NUMBER_SRGB] = {{decode_unorm8, encode_unorm8}},
    [RF_NUMBER_FLOAT] = {[1] = {rf_halves_to_floats, rf_floats_to_halves},
                         {copy_words, copy_words}},
    [RF_NUMBER_UINT] = {{decode_uint8, encode_uint8},
                        {decode_uint16, encode_uint16},
                        {copy_words, copy_words}},
    [RF_NUMBER_SINT] = {{decode_sint8, encode_sint8},
                        {decode_sint16, encode_sint16},
                        {copy_words, copy_words}},
};

static size_t component_count(const struct rf_format_info *info)
{
    if (info->bits[3])
        return 4;
    return info->bits[1] ? 2 : 1;
}

static struct component_codec codec_of(const struct rf_format_info *info)
{
    if (info->depth_bits && info->number == RF_NUMBER_FLOAT)
        return (struct component_codec){decode_depth32f, encode_depth32f};
    return component_codecs[info->number][info->block_size / component_count(info) / 2];
}

static void decode_components(const struct rf_format_info *info, union rf_vector *vectors,
                              const uint8_t *texels, size_t count)
{
    struct component_codec codec = codec_of(info);
    size_t components = component_count(info);
    if (components == 4) {
        codec.decode(vectors, texels, 4 * count);
        return;
    }

    bool integer = info->number == RF_NUMBER_UINT || info->number == RF_NUMBER_SINT;
    uint32_t one = integer ? 1 : rf_float_to_bits(1);
    union component chunk[CHUNK];
    for (size_t first = 0; first < count; first += CHUNK / components) {
        size_t length = RF_MIN(count - first, CHUNK / components);
        codec.decode(chunk, texels + first * info->block_size, length * components);
        for (size_t n = 0; n < length; n++) {
            uint32_t green = components == 2 ? chunk[2 * n + 1].u : 0;
            vectors[first + n] = (union rf_vector){.u = {chunk[components * n].u, green, 0, one}};
        }
    }
}

static void encode_components(const struct rf_format_info *info, uint8_t *texels,
                              const union rf_vector *vectors, size_t count)
{
    struct component_codec codec = codec_of(info);
    size_t components = component_count(info);
    if (components == 4) {
        codec.encode(texels, vectors, 4 * count);
        return;
    }

    union component chunk[CHUNK];
    for (size_t first = 0; first < count; first += CHUNK / components) {
        size_t length = RF_MIN(count - first, CHUNK / components);
        for (size_t n = 0; n < length; n++) {
            chunk[components * n].u = vectors[first + n].u[0];
            if (components == 2)
                chunk[2 * n + 1].u = vectors[first + n].u[1];
        }
        codec.encode(texels + first * info->block_size, chunk, length * components);
    }
}

static void decode_rgb10_a2(union rf_vector *vectors, const uint8_t *texels, size_t count)
{
    for (size_t n = 0; n < count; n++) {
        uint32_t word;
        memcpy(&word, texels + 4 * n, sizeof word);
        for (int c = 0; c < 3; c++)
            vectors[n].f[c] = from_unorm(word >> 10 * c & 0x3ff, 10);
        vectors[n].f[3] = from_unorm(word >> 30, 2);
    }
}

static void encode_rgb10_a2(uint8_t *texels, const union rf_vector *vectors, size_t count)
{
    for (size_t n = 0; n < count; n++) {
        uint32_t word = to_unorm(vectors[n].f[3], 2) << 30;
        for (int c = 0; c < 3; c++)
            word |= to_unorm(vectors[n].f[c], 10) << 10 * c;
        memcpy(texels + 4 * n, &word, sizeof word);
    }
}

void rf_decode_texels(enum rf_format format, union rf_vector *vectors, const void *texels,
                      size_t count)
{
    if (format == RF_FORMAT_RGB9_E5)
        rf_decode_rgb9e5(vectors, 4, texels, count);
    else if (format == RF_FORMAT_R11_G11_B10F)
        rf_decode_r11g11b10f(vectors, 4, texels, count);
    else if (format == RF_FORMAT_RGB10_A2)
        decode_rgb10_a2(vectors, texels, count);
    else
        decode_components(&rf_formats[format], vectors, texels, count);
}

void rf_encode_texels(enum rf_format format, void *texels, const union rf_vector *vectors,
                      size_t count)
{
    if (format == RF_FORMAT_RGB9_E5)
        rf_encode_rgb9e5(texels, vectors, 4, count);
    else if (format == RF_FORMAT_R11_G11_B10F)
        rf_encode_r11g11b10f(texels, vectors, 4, count);
    else if (format == RF_FORMAT_RGB10_A2)
        encode_rgb10_a2(texels, vectors, count);
    else
        encode_components(&rf_formats[format], texels, vectors, count);
}

union rf_vector rf_round_to_format(enum rf_format format, const union rf_vector *vector)
{
    union rf_vector texel;
    union rf_vector result;
    rf_encode_texels(format, &texel, vector, 1);
    rf_decode_texels(format, &result, &texel, 1);
    return result;
}
