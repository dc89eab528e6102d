/* The instructions that take or give integers. */
#include "ir/emit/emitter.h"

struct integer_op {
    SpvOp with_sign;
    SpvOp without_sign;
};

static const SpvOp operators[RF_OP_COUNT] = {
    [RF_OP_ADD] = SpvOpIAdd,       [RF_OP_SUB] = SpvOpISub,       [RF_OP_MUL] = SpvOpIMul,
    [RF_OP_MUL24] = SpvOpIMul,     [RF_OP_AND] = SpvOpBitwiseAnd, [RF_OP_OR] = SpvOpBitwiseOr,
    [RF_OP_XOR] = SpvOpBitwiseXor,
};

static const struct integer_op comparisons[RF_OP_COUNT] = {
    [RF_OP_SEQ] = {SpvOpIEqual, SpvOpIEqual},
    [RF_OP_SNE] = {SpvOpINotEqual, SpvOpINotEqual},
    [RF_OP_SLT] = {SpvOpSLessThan, SpvOpULessThan},
    [RF_OP_SLE] = {SpvOpSLessThanEqual, SpvOpULessThanEqual},
    [RF_OP_SGT] = {SpvOpSGreaterThan, SpvOpUGreaterThan},
    [RF_OP_SGE] = {SpvOpSGreaterThanEqual, SpvOpUGreaterThanEqual},
};

static const enum GLSLstd450 roundings[RF_OP_COUNT] = {
    [RF_OP_ARL] = GLSLstd450Floor, [RF_OP_ARR] = GLSLstd450RoundEven,
    [RF_OP_FLR] = GLSLstd450Floor, [RF_OP_ROUND] = GLSLstd450RoundEven,
    [RF_OP_CEIL] = GLSLstd450Ceil, [RF_OP_TRUNC] = GLSLstd450Trunc,
};

static SpvOp choose(struct integer_op op, bool is_signed)
{
    return is_signed ? op.with_sign : op.without_sign;
}

static struct rf_value smaller(struct rf_spirv *spirv, bool is_signed, struct rf_value a,
                               struct rf_value b)
{
    return rf_call2(spirv, is_signed ? GLSLstd450SMin : GLSLstd450UMin, a, b);
}

static struct rf_value larger(struct rf_spirv *spirv, bool is_signed, struct rf_value a,
                              struct rf_value b)
{
    return rf_call2(spirv, is_signed ? GLSLstd450SMax : GLSLstd450UMax, a, b);
}

static struct rf_value convert(struct rf_spirv *spirv, const struct rf_ir_instruction *instruction,
                               struct rf_value value)
{
    value = rf_call1(spirv, roundings[instruction->opcode], value);
    if (instruction->opcode == RF_OP_ARL || instruction->opcode == RF_OP_ARR)
        value = rf_clamp(spirv, value, rf_float(RF_IR_MIN_ADDRESS), rf_float(RF_IR_MAX_ADDRESS));
    bool is_signed = rf_ir_result_type(instruction) == RF_SCALAR_INT;
    return rf_unary(spirv, is_signed ? SpvOpConvertFToS : SpvOpConvertFToU, value);
}

static struct rf_value add_addresses(struct rf_spirv *spirv, const struct rf_value a[4],
                                     unsigned component)
{
    struct rf_value sum = rf_binary(spirv, SpvOpIAdd, a[component % 2], a[component % 2 + 2]);
    return smaller(spirv, true, larger(spirv, true, sum, rf_word(RF_IR_MIN_ADDRESS)),
                   rf_word(RF_IR_MAX_ADDRESS));
}

/* Division by zero, and of INT_MIN by -1, is undefined behaviour in SPIR-V and traps on a CPU.
 * Dividing magnitudes, with no zero among the divisors, avoids both. */
static struct rf_value divide(struct rf_spirv *spirv, SpvOp op, bool is_signed, struct rf_value a,
                              struct rf_value b)
{
    if (!is_signed)
        return rf_binary(spirv, op, a, larger(spirv, false, b, rf_word(1)));

    struct rf_value divisor = larger(spirv, false, rf_call1(spirv, GLSLstd450SAbs, b), rf_word(1));
    struct rf_value size = rf_binary(spirv, op, rf_call1(spirv, GLSLstd450SAbs, a), divisor);
    struct rf_value sign = op == SpvOpUDiv ? rf_binary(spirv, SpvOpBitwiseXor, a, b) : a;
    struct rf_value negative = rf_binary(spirv, SpvOpSLessThan, sign, rf_word(0));
    return rf_select(spirv, negative, rf_unary(spirv, SpvOpSNegate, size), size);
}

static struct rf_value high_product(struct rf_spirv *spirv, bool is_signed, struct rf_value a,
                                    struct rf_value b)
{
    uint32_t type = is_signed ? RF_SPIRV_INT : RF_SPIRV_UINT;
    uint32_t pair = rf_spirv_type(spirv, SpvOpTypeStruct, RF_WORDS(type, type));
    uint32_t left = rf_id_of(spirv, a, type);
    uint32_t right = rf_id_of(spirv, b, type);
    SpvOp op = is_signed ? SpvOpSMulExtended : SpvOpUMulExtended;
    return rf_extract(spirv, rf_spirv_pure(spirv, op, pair, RF_WORDS(left, right)), type, 1);
}

void rf_integer_terms(struct rf_spirv *spirv, const struct rf_operation *operation,
                      unsigned component, struct rf_value terms[2])
{
    enum rf_opcode opcode = operation->instruction->opcode;
    bool is_signed = operation->instruction->type == RF_SCALAR_INT;
    struct rf_value a = operation->a[component];
    struct rf_value b = operation->b[component];
    terms[0] = a;
    terms[1] = opcode == RF_OP_ADD || opcode == RF_OP_SUB ? b : operation->c[component];
    if (opcode == RF_OP_MAD)
        terms[0] = rf_binary(spirv, SpvOpIMul, a, b);
    if (opcode == RF_OP_SAD) {
        struct rf_value high = larger(spirv, is_signed, a, b);
        terms[0] = rf_binary(spirv, SpvOpISub, high, smaller(spirv, is_signed, a, b));
    }
}

/* The instructions whose second operand is a scalar. */
static struct rf_value by_scalar(struct rf_spirv *spirv, enum rf_opcode opcode, bool is_signed,
                                 struct rf_value a, struct rf_value b)
{
    if (opcode == RF_OP_DIV || opcode == RF_OP_MOD)
        return divide(spirv, opcode == RF_OP_DIV ? SpvOpUDiv : SpvOpUMod, is_signed, a, b);
    SpvOp right = is_signed ? SpvOpShiftRightArithmetic : SpvOpShiftRightLogical;
    return rf_binary(spirv, opcode == RF_OP_SHL ? SpvOpShiftLeftLogical : right, a,
                     rf_bit_field(spirv, b, 0, 5));
}

struct rf_value rf_integer_result(struct rf_spirv *spirv, const struct rf_operation *operation,
                                  unsigned component)
{
    enum rf_opcode opcode = operation->instruction->opcode;
    bool is_signed = operation->instruction->type == RF_SCALAR_INT;
    struct rf_value a = operation->a[component];
    struct rf_value b = operation->b[component];
    if (roundings[opcode])
        return convert(spirv, operation->instruction, a);
    if (operators[opcode])
        return rf_binary(spirv, operators[opcode], a, b);
    if (comparisons[opcode].with_sign) {
        struct rf_value holds = rf_binary(spirv, choose(comparisons[opcode], is_signed), a, b);
        return rf_select(spirv, holds, rf_word(UINT32_MAX), rf_word(0));
    }
    if (rf_opcodes[opcode].operands[1] == RF_READS_X)
        return by_scalar(spirv, opcode, is_signed, a, operation->b[0]);

    struct rf_value terms[2];
    switch (opcode) {
    case RF_OP_ABS:
        return is_signed ? rf_call1(spirv, GLSLstd450SAbs, a) : a;
    case RF_OP_ARA:
        return add_addresses(spirv, operation->a, component);
    case RF_OP_CMP:
        a = is_signed ? rf_binary(spirv, SpvOpSLessThan, a, rf_word(0)) : rf_bool(false);
        return rf_select(spirv, a, b, operation->c[component]);
    case RF_OP_I2F:
        return rf_unary(spirv, is_signed ? SpvOpConvertSToF : SpvOpConvertUToF, a);
    case RF_OP_MAD:
    case RF_OP_SAD:
        rf_integer_terms(spirv, operation, component, terms);
        return rf_binary(spirv, SpvOpIAdd, terms[0], terms[1]);
    case RF_OP_MAX:
        return larger(spirv, is_signed, a, b);
    case RF_OP_MIN:
        return smaller(spirv, is_signed, a, b);
    case RF_OP_MULHI:
        return high_product(spirv, is_signed, a, b);
    case RF_OP_NOT:
        return rf_unary(spirv, SpvOpNot, a);
    default:
        return rf_word(opcode == RF_OP_STR ? UINT32_MAX : 0);
    }
}
