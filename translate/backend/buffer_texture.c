#include "backend/buffer_texture.h"

#include "backend/interface.h"
#include "backend/state.h"
#include "base/format.h"
#include "spirv/half.h"

enum {
    R = RF_SWIZZLE_R,
    G = RF_SWIZZLE_G,
    B = RF_SWIZZLE_B,
    A = RF_SWIZZLE_A,
    ZERO = RF_SWIZZLE_ZERO,
    ONE = RF_SWIZZLE_ONE,
};

static const struct {
    uint8_t stored;
    uint8_t swizzle[4];
} layouts[] = {
    [RF_LAYOUT_RGBA] = {4, {R, G, B, A}},        [RF_LAYOUT_RED] = {1, {R, ZERO, ZERO, ONE}},
    [RF_LAYOUT_RG] = {2, {R, G, ZERO, ONE}},     [RF_LAYOUT_ALPHA] = {1, {ZERO, ZERO, ZERO, R}},
    [RF_LAYOUT_LUMINANCE] = {1, {R, R, R, ONE}}, [RF_LAYOUT_LUMINANCE_ALPHA] = {2, {R, R, R, G}},
    [RF_LAYOUT_INTENSITY] = {1, {R, R, R, R}},
};

unsigned rf_layout_swizzle(enum rf_layout layout, unsigned component)
{
    return layouts[layout].swizzle[component];
}

static unsigned component_bits(const struct rf_texture_key *key)
{
    return 8 * RF_MAX(key->buffer_component_size, 1);
}

static unsigned texel_bits(const struct rf_texture_key *key)
{
    return component_bits(key) * layouts[key->layout].stored;
}

/* Whether the slot holds a texel buffer with one element for each texel. */
static bool knows_its_size(const struct rf_texture_key *key)
{
    return key->direct && texel_bits(key) >= 32;
}

static uint32_t texel_buffer(struct rf_backend *backend, unsigned slot)
{
    struct rf_spirv *spirv = backend->spirv;
    rf_spirv_capability(spirv, SpvCapabilitySampledBuffer);
    uint32_t type =
        rf_spirv_type(spirv, SpvOpTypeImage,
                      RF_WORDS(RF_SPIRV_UINT, SpvDimBuffer, 0, 0, 0, 1, SpvImageFormatUnknown));
    uint32_t variable = rf_image_variable(backend, rf_texture_binding(backend, slot),
                                          RF_DESCRIPTOR_TEXEL_BUFFER, type);
    return rf_spirv_pure(spirv, SpvOpLoad, type, RF_WORDS(variable));
}

struct rf_value rf_buffer_size(struct rf_backend *backend, unsigned slot)
{
    struct rf_spirv *spirv = backend->spirv;
    if (!knows_its_size(&backend->textures[slot]))
        return rf_read_state(backend, RF_STATE_TEXTURE_LIMIT, backend->source->stage, slot, 2);

    /* A device that prefers texel buffers also reads their size faster than it reads state. */
    rf_spirv_capability(spirv, SpvCapabilityImageQuery);
    uint32_t size = rf_spirv_pure(spirv, SpvOpImageQuerySize, RF_SPIRV_UINT,
                                  RF_WORDS(texel_buffer(backend, slot)));
    return rf_value_of(spirv, size, RF_SPIRV_UINT);
}

/* A word of an element of `size` words. */
static struct rf_value load_word(struct rf_backend *backend, unsigned slot, struct rf_value element,
                                 unsigned size, unsigned word)
{
    struct rf_spirv *spirv = backend->spirv;
    if (backend->textures[slot].direct) {
        uint32_t index = rf_id_of(spirv, element, RF_SPIRV_UINT);
        uint32_t words =
            rf_spirv_pure(spirv, SpvOpImageFetch, rf_spirv_vector_type(spirv, RF_SPIRV_UINT, 4),
                          RF_WORDS(texel_buffer(backend, slot), index));
        return rf_extract(spirv, words, RF_SPIRV_UINT, word);
    }

    uint32_t buffer = rf_buffer_variable(backend, rf_texture_binding(backend, slot),
                                         RF_DESCRIPTOR_READ_BUFFER, 1, 0);
    struct rf_value first = rf_binary(spirv, SpvOpIMul, element, rf_word(size));
    uint32_t index =
        rf_id_of(spirv, rf_binary(spirv, SpvOpIAdd, first, rf_word(word)), RF_SPIRV_UINT);
    uint32_t pointer = rf_spirv_access(spirv, SpvStorageClassStorageBuffer, RF_SPIRV_UINT,
                                       RF_WORDS(buffer, rf_spirv_uint(spirv, 0), index));
    return rf_value_of(spirv, rf_spirv_pure(spirv, SpvOpLoad, RF_SPIRV_UINT, RF_WORDS(pointer)),
                       RF_SPIRV_UINT);
}

/* The bits of one stored component of a texel. Sizes are powers of two, so a texel is either
 * whole words or part of one. */
static struct rf_value load_component(struct rf_backend *backend, unsigned slot,
                                      struct rf_value index, unsigned stored)
{
    struct rf_spirv *spirv = backend->spirv;
    unsigned bits = component_bits(&backend->textures[slot]);
    unsigned width = texel_bits(&backend->textures[slot]);

    struct rf_value word;
    if (width >= 32) {
        word = load_word(backend, slot, index, width / 32, stored * bits / 32);
    } else {
        unsigned shift = __builtin_ctz(32 / width);
        struct rf_value place =
            rf_binary(spirv, SpvOpIMul, rf_bit_field(spirv, index, 0, shift), rf_word(width));
        word = load_word(backend, slot, rf_bit_field(spirv, index, shift, 32 - shift), 1, 0);
        word = rf_binary(spirv, SpvOpShiftRightLogical, word, place);
    }
    return rf_bit_field(spirv, word, stored * bits % 32, bits);
}

/* A buffer that is too long for one binding is a chain of windows, in slots of their own. */
static struct rf_value load_from_windows(struct rf_backend *backend, unsigned slot,
                                         struct rf_value index, unsigned stored)
{
    struct rf_spirv *spirv = backend->spirv;
    if (!backend->textures[slot].wrap_mask)
        return load_component(backend, slot, index, stored);

    struct rf_value length =
        rf_read_state(backend, RF_STATE_TEXTURE_LIMIT, backend->source->stage, slot, 3);
    struct rf_value field = rf_word(0);
    for (unsigned count = 0, next = 1 + slot; next && count < RF_MAX_BUFFER_WINDOWS; count++) {
        struct rf_value is_here = rf_binary(spirv, SpvOpULessThan, index, length);
        struct rf_value place = rf_select(spirv, is_here, index, rf_word(0));
        field = rf_select(spirv, is_here, load_component(backend, next - 1, place, stored), field);
        index = rf_binary(spirv, SpvOpISub, index, length);
        next = backend->textures[next - 1].wrap_mask;
    }
    return field;
}

static struct rf_value decode(struct rf_spirv *spirv, const struct rf_texture_key *key,
                              struct rf_value field)
{
    unsigned bits = component_bits(key);
    if (bits == 32)
        return field;
    switch (key->buffer_number) {
    case RF_NUMBER_FLOAT:
        return rf_decode_half(spirv, field);
    case RF_NUMBER_SINT:
        field = rf_binary(spirv, SpvOpShiftLeftLogical, field, rf_word(32 - bits));
        return rf_binary(spirv, SpvOpShiftRightArithmetic, field, rf_word(32 - bits));
    case RF_NUMBER_UINT:
        return field;
    default:
        return rf_binary(spirv, SpvOpFDiv, rf_unary(spirv, SpvOpConvertSToF, field),
                         rf_float(RF_BIT(bits) - 1));
    }
}

struct rf_value rf_fetch_buffer(struct rf_backend *backend, unsigned slot, struct rf_value index,
                                unsigned component)
{
    struct rf_spirv *spirv = backend->spirv;
    const struct rf_texture_key *key = &backend->textures[slot];
    unsigned swizzle = rf_layout_swizzle(key->layout, component);
    if (swizzle == ZERO)
        return rf_word(0);

    /* Outside it, a texel buffer gives zeroes by itself. */
    if (swizzle != ONE && knows_its_size(key))
        return decode(spirv, key, load_component(backend, slot, index, swizzle));

    /* A buffer that is bound has a texel, so an index outside it can read the first. */
    struct rf_value inside = rf_binary(spirv, SpvOpULessThan, index, rf_buffer_size(backend, slot));
    bool is_integer = key->buffer_number == RF_NUMBER_UINT || key->buffer_number == RF_NUMBER_SINT;
    struct rf_value value = is_integer ? rf_word(1) : rf_float(1);
    if (swizzle != ONE) {
        index = rf_select(spirv, inside, index, rf_word(0));
        value = decode(spirv, key, load_from_windows(backend, slot, index, swizzle));
    }
    return rf_select(spirv, inside, value, rf_word(0));
}
