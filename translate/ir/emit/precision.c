/* The precisions of instructions, and packing. */
#include "ir/emit/number.h"
#include "spirv/half.h"

static struct rf_value round_to_fixed(struct rf_spirv *spirv, struct rf_value value)
{
    unsigned unit = rf_facts(value) & RF_FACT_UNIT;
    if (!unit) {
        value = rf_select(spirv, rf_unary(spirv, SpvOpIsNan, value), rf_float(0), value);
        value = rf_clamp(spirv, value, rf_float(-2), rf_float(2047.0f / 1024));
    }
    struct rf_value steps =
        rf_call1(spirv, GLSLstd450RoundEven, rf_binary(spirv, SpvOpFMul, value, rf_float(1024)));
    /* Fixed point has no -0. */
    struct rf_value is_zero = rf_binary(spirv, SpvOpFOrdEqual, steps, rf_float(0));
    struct rf_value fixed = rf_binary(spirv, SpvOpFMul, steps, rf_float(1.0f / 1024));
    fixed = rf_select(spirv, is_zero, rf_float(0), fixed);
    return rf_knowing(fixed, RF_FACT_FIXED | RF_FACT_HALF | unit);
}

struct rf_value rf_round_to(struct rf_spirv *spirv, struct rf_value value,
                            enum rf_ir_precision precision)
{
    if (precision == RF_PRECISION_FP16)
        return rf_round_to_half(spirv, value);
    if (precision == RF_PRECISION_FX12 && !(rf_facts(value) & RF_FACT_FIXED))
        return round_to_fixed(spirv, value);
    return value;
}

/* A field holds round(value * scale) + zero; with no scale, an fp16. */
struct packing {
    unsigned bits;
    float scale;
    float zero;
};

static struct packing packing_of(enum rf_opcode opcode)
{
    switch (opcode) {
    case RF_OP_PK2US:
    case RF_OP_UP2US:
        return (struct packing){.bits = 16, .scale = 65535};
    case RF_OP_PK4B:
    case RF_OP_UP4B:
        return (struct packing){.bits = 8, .scale = 127, .zero = 128};
    case RF_OP_PK4UB:
    case RF_OP_UP4UB:
        return (struct packing){.bits = 8, .scale = 255};
    default:
        return (struct packing){.bits = 16};
    }
}

static struct rf_value encode_field(struct rf_spirv *spirv, struct packing packing,
                                    struct rf_value value)
{
    if (!packing.scale)
        return rf_encode_half(spirv, value);
    value = rf_clamp(spirv, value, rf_float(0 - packing.zero / packing.scale), rf_float(1));
    value = rf_exact(spirv, SpvOpFMul, value, rf_float(packing.scale));
    if (packing.zero)
        value = rf_exact(spirv, SpvOpFAdd, value, rf_float(packing.zero));
    return rf_unary(spirv, SpvOpConvertFToS, rf_call1(spirv, GLSLstd450RoundEven, value));
}

struct rf_value rf_emit_pack(struct rf_spirv *spirv, enum rf_opcode opcode,
                             const struct rf_value values[4])
{
    struct packing packing = packing_of(opcode);
    struct rf_value word = rf_word(0);
    for (unsigned i = 0; i < 32 / packing.bits; i++) {
        struct rf_value field = encode_field(spirv, packing, values[i]);
        field = rf_binary(spirv, SpvOpShiftLeftLogical, field, rf_word(i * packing.bits));
        word = rf_binary(spirv, SpvOpBitwiseOr, word, field);
    }
    return word;
}

struct rf_value rf_emit_unpack(struct rf_spirv *spirv, enum rf_opcode opcode, struct rf_value word,
                               unsigned component)
{
    struct packing packing = packing_of(opcode);
    struct rf_value field = rf_bit_field(spirv, word, component * packing.bits % 32, packing.bits);
    if (!packing.scale)
        return rf_decode_half(spirv, field);
    struct rf_value value = rf_unary(spirv, SpvOpConvertSToF, field);
    value = rf_binary(spirv, SpvOpFSub, value, rf_float(packing.zero));
    return rf_binary(spirv, SpvOpFDiv, value, rf_float(packing.scale));
}
