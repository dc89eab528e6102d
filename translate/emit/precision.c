/* OpQuantizeToF16 and PackHalf2x16 may flush fp16 denormals and round either way, so fp16 is done
 * by hand. */
#include <math.h>

#include "emit/number.h"

enum {
    HALF_MANTISSA_BITS = 10,
    DROPPED_BITS = RF_MANTISSA_BITS - HALF_MANTISSA_BITS,
    EXPONENT_MASK = 0x7f800000,
    HALF_EXPONENT_MASK = 0x7c00,
    HALF_NAN = 0x7e00,
    HALF_MIN_NORMAL = 1 << HALF_MANTISSA_BITS,
    BIAS = 127,
    HALF_BIAS = 15,
};

static struct rf_value round_to_half(struct rf_spirv *spirv, struct rf_value value)
{
    /* Scale so that one fp16 step is 1, round, and scale back. Denormals share an exponent. */
    struct rf_value exponent = rf_binary(spirv, SpvOpBitwiseAnd, value, rf_word(EXPONENT_MASK));
    exponent = rf_call2(spirv, GLSLstd450UMax, exponent, rf_float(0x1p-14f));
    struct rf_value step =
        rf_binary(spirv, SpvOpISub, exponent, rf_word(HALF_MANTISSA_BITS << RF_MANTISSA_BITS));
    struct rf_value inverse =
        rf_binary(spirv, SpvOpISub, rf_word(2 * BIAS << RF_MANTISSA_BITS), step);
    struct rf_value steps =
        rf_call1(spirv, GLSLstd450RoundEven, rf_binary(spirv, SpvOpFMul, value, inverse));

    struct rf_value overflows = rf_binary(spirv, SpvOpFOrdGreaterThanEqual,
                                          rf_call1(spirv, GLSLstd450FAbs, value), rf_float(65520));
    step = rf_select(spirv, overflows, rf_float(INFINITY), step);
    return rf_knowing(rf_binary(spirv, SpvOpFMul, steps, step),
                      RF_FACT_HALF | (rf_facts(value) & RF_FACT_UNIT));
}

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
    if (precision == RF_PRECISION_FP16 && !(rf_facts(value) & RF_FACT_HALF))
        return round_to_half(spirv, value);
    if (precision == RF_PRECISION_FX12 && !(rf_facts(value) & RF_FACT_FIXED))
        return round_to_fixed(spirv, value);
    return value;
}

struct rf_value rf_encode_half(struct rf_spirv *spirv, struct rf_value value)
{
    struct rf_value size = rf_bit_field(spirv, rf_round_to(spirv, value, RF_PRECISION_FP16), 0, 31);
    struct rf_value normal = rf_binary(spirv, SpvOpShiftRightLogical, size, rf_word(DROPPED_BITS));
    normal = rf_binary(spirv, SpvOpISub, normal, rf_word((BIAS - HALF_BIAS) << HALF_MANTISSA_BITS));
    normal = rf_call2(spirv, GLSLstd450UMin, normal, rf_word(HALF_EXPONENT_MASK));
    struct rf_value denormal =
        rf_unary(spirv, SpvOpConvertFToS, rf_binary(spirv, SpvOpFMul, size, rf_float(0x1p24f)));

    struct rf_value is_small = rf_binary(spirv, SpvOpULessThan, size, rf_float(0x1p-14f));
    struct rf_value is_nan = rf_binary(spirv, SpvOpUGreaterThan, size, rf_word(EXPONENT_MASK));
    struct rf_value half = rf_select(spirv, is_small, denormal, normal);
    half = rf_select(spirv, is_nan, rf_word(HALF_NAN), half);

    struct rf_value sign =
        rf_binary(spirv, SpvOpShiftLeftLogical, rf_bit_field(spirv, value, 31, 1), rf_word(15));
    return rf_binary(spirv, SpvOpBitwiseOr, half, sign);
}

struct rf_value rf_decode_half(struct rf_spirv *spirv, struct rf_value word)
{
    struct rf_value size = rf_bit_field(spirv, word, 0, 15);
    struct rf_value is_special =
        rf_binary(spirv, SpvOpUGreaterThanEqual, size, rf_word(HALF_EXPONENT_MASK));
    struct rf_value rebias =
        rf_select(spirv, is_special, rf_word(2 * (BIAS - HALF_BIAS) << RF_MANTISSA_BITS),
                  rf_word((BIAS - HALF_BIAS) << RF_MANTISSA_BITS));
    struct rf_value normal = rf_binary(spirv, SpvOpShiftLeftLogical, size, rf_word(DROPPED_BITS));
    normal = rf_binary(spirv, SpvOpIAdd, normal, rebias);
    struct rf_value denormal =
        rf_binary(spirv, SpvOpFMul, rf_unary(spirv, SpvOpConvertSToF, size), rf_float(0x1p-24f));

    struct rf_value is_small = rf_binary(spirv, SpvOpULessThan, size, rf_word(HALF_MIN_NORMAL));
    struct rf_value magnitude = rf_select(spirv, is_small, denormal, normal);
    struct rf_value sign = rf_binary(spirv, SpvOpShiftRightLogical, word, rf_word(15));
    sign = rf_binary(spirv, SpvOpShiftLeftLogical, sign, rf_word(31));
    return rf_knowing(rf_binary(spirv, SpvOpBitwiseOr, magnitude, sign), RF_FACT_HALF);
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
