/* A buffer texture is a storage buffer of words, decoded here. */
#include "emit/emitter.h"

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

struct rf_value rf_buffer_size(struct rf_emitter *emitter, unsigned slot)
{
    return rf_read_state(emitter, RF_STATE_TEXTURE_LIMIT, emitter->program->source.stage, slot, 2);
}

static struct rf_value load_word(struct rf_emitter *emitter, unsigned slot, struct rf_value index)
{
    struct rf_spirv *spirv = emitter->spirv;
    uint32_t buffer = rf_storage_buffer(emitter, rf_texture_binding(emitter, slot), RF_SPIRV_UINT,
                                        sizeof(uint32_t), SpvDecorationNonWritable);
    uint32_t word = rf_id_of(spirv, index, RF_SPIRV_UINT);
    uint32_t pointer = rf_spirv_access(spirv, SpvStorageClassStorageBuffer, RF_SPIRV_UINT,
                                       RF_WORDS(buffer, rf_spirv_uint(spirv, 0), word));
    return rf_value_of(spirv, rf_spirv_pure(spirv, SpvOpLoad, RF_SPIRV_UINT, RF_WORDS(pointer)),
                       RF_SPIRV_UINT);
}

/* The bits of one stored component of a texel. Sizes are powers of two, so a texel is either
 * whole words or part of one. */
static struct rf_value load_component(struct rf_emitter *emitter, unsigned slot,
                                      struct rf_value index, unsigned stored)
{
    struct rf_spirv *spirv = emitter->spirv;
    const struct rf_texture_key *key = &emitter->textures[slot];
    unsigned bits = 8 * RF_MAX(key->buffer_component_size, 1);
    unsigned texel_bits = bits * layouts[key->layout].stored;

    struct rf_value word;
    if (texel_bits >= 32) {
        struct rf_value first = rf_binary(spirv, SpvOpIMul, index, rf_word(texel_bits / 32));
        word = load_word(emitter, slot,
                         rf_binary(spirv, SpvOpIAdd, first, rf_word(stored * bits / 32)));
    } else {
        unsigned shift = __builtin_ctz(32 / texel_bits);
        struct rf_value place =
            rf_binary(spirv, SpvOpIMul, rf_bit_field(spirv, index, 0, shift), rf_word(texel_bits));
        word = load_word(emitter, slot, rf_bit_field(spirv, index, shift, 32 - shift));
        word = rf_binary(spirv, SpvOpShiftRightLogical, word, place);
    }
    return rf_bit_field(spirv, word, stored * bits % 32, bits);
}

/* A buffer that is too long for one binding is a chain of windows, in slots of their own. */
static struct rf_value load_from_windows(struct rf_emitter *emitter, unsigned slot,
                                         struct rf_value index, unsigned stored)
{
    struct rf_spirv *spirv = emitter->spirv;
    if (!emitter->textures[slot].wrap_mask)
        return load_component(emitter, slot, index, stored);

    struct rf_value length =
        rf_read_state(emitter, RF_STATE_TEXTURE_LIMIT, emitter->program->source.stage, slot, 3);
    struct rf_value field = rf_word(0);
    for (unsigned count = 0, next = 1 + slot; next && count < RF_MAX_BUFFER_WINDOWS; count++) {
        struct rf_value is_here = rf_binary(spirv, SpvOpULessThan, index, length);
        struct rf_value place = rf_select(spirv, is_here, index, rf_word(0));
        field = rf_select(spirv, is_here, load_component(emitter, next - 1, place, stored), field);
        index = rf_binary(spirv, SpvOpISub, index, length);
        next = emitter->textures[next - 1].wrap_mask;
    }
    return field;
}

static struct rf_value decode(struct rf_spirv *spirv, const struct rf_texture_key *key,
                              struct rf_value field)
{
    unsigned bits = 8 * RF_MAX(key->buffer_component_size, 1);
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

struct rf_value rf_fetch_buffer(struct rf_emitter *emitter, unsigned slot, struct rf_value index,
                                unsigned component)
{
    struct rf_spirv *spirv = emitter->spirv;
    const struct rf_texture_key *key = &emitter->textures[slot];
    unsigned swizzle = rf_layout_swizzle(key->layout, component);
    if (swizzle == ZERO)
        return rf_word(0);

    struct rf_value inside = rf_binary(spirv, SpvOpULessThan, index, rf_buffer_size(emitter, slot));
    bool is_integer = key->buffer_number == RF_NUMBER_UINT || key->buffer_number == RF_NUMBER_SINT;
    struct rf_value value = is_integer ? rf_word(1) : rf_float(1);
    if (swizzle != ONE) {
        index = rf_select(spirv, inside, index, rf_word(0));
        value = decode(spirv, key, load_from_windows(emitter, slot, index, swizzle));
    }
    return rf_select(spirv, inside, value, rf_word(0));
}
