#include "spirv/half.h"

#include <math.h>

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

struct rf_value rf_round_to_half(struct rf_spirv *spirv, struct rf_value value)
{
    if (rf_facts(value) & RF_FACT_HALF)
        return value;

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

struct rf_value rf_encode_half(struct rf_spirv *spirv, struct rf_value value)
{
    struct rf_value size = rf_bit_field(spirv, rf_round_to_half(spirv, value), 0, 31);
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
