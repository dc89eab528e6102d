/* Condition codes. Keeping the result itself makes each usual test one comparison with zero. */
#include "ir/emit/emitter.h"

/* The tests that need no flag but sign and zero, while nothing has overflowed. */
static const SpvOp comparisons[RF_TEST_COUNT] = {
    [RF_TEST_EQ] = SpvOpFOrdEqual,       [RF_TEST_NE] = SpvOpFUnordNotEqual,
    [RF_TEST_LT] = SpvOpFOrdLessThan,    [RF_TEST_LE] = SpvOpFOrdLessThanEqual,
    [RF_TEST_GT] = SpvOpFOrdGreaterThan, [RF_TEST_GE] = SpvOpFOrdGreaterThanEqual,
    [RF_TEST_SF] = SpvOpFUnordLessThan,  [RF_TEST_NSF] = SpvOpFOrdGreaterThanEqual,
};

/* The tests that are the opposite of another. */
static const uint8_t opposites[RF_TEST_COUNT] = {
    [RF_TEST_LEG] = RF_TEST_NAN,
    [RF_TEST_NCF] = RF_TEST_CF,
    [RF_TEST_NOF] = RF_TEST_OF,
    [RF_TEST_BLE] = RF_TEST_AB,
};

static struct rf_value read_flag(struct rf_emitter *emitter, unsigned number, unsigned component)
{
    return emitter->registers->has_carry ? rf_get(emitter, number, component) : rf_bool(false);
}

/* An integer sum that overflowed has the wrong sign. */
static struct rf_value test_after_overflow(struct rf_spirv *spirv, enum rf_ir_test test,
                                           struct rf_value result)
{
    static const SpvOp reversed[RF_TEST_COUNT] = {
        [RF_TEST_LT] = SpvOpFOrdGreaterThanEqual,
        [RF_TEST_LE] = SpvOpFOrdGreaterThanEqual,
        [RF_TEST_GT] = SpvOpFOrdLessThan,
        [RF_TEST_GE] = SpvOpFOrdLessThan,
    };
    return rf_binary(spirv, reversed[test] ? reversed[test] : comparisons[test], result,
                     rf_float(0));
}

static struct rf_value test_code(struct rf_emitter *emitter, enum rf_ir_test test, unsigned code,
                                 unsigned component)
{
    struct rf_spirv *spirv = emitter->spirv;
    if (test == RF_TEST_OF)
        return read_flag(emitter, RF_REGISTER_OVERFLOW + code, component);
    if (test == RF_TEST_CF)
        return read_flag(emitter, RF_REGISTER_CARRY + code, component);

    struct rf_value result = rf_get(emitter, RF_REGISTER_CODE + code, component);
    if (test == RF_TEST_NAN)
        return rf_unary(spirv, SpvOpIsNan, result);
    if (test == RF_TEST_AB) {
        struct rf_value carry = read_flag(emitter, RF_REGISTER_CARRY + code, component);
        return rf_binary(spirv, SpvOpLogicalAnd, carry,
                         rf_binary(spirv, SpvOpFOrdNotEqual, result, rf_float(0)));
    }

    struct rf_value holds = rf_binary(spirv, comparisons[test], result, rf_float(0));
    if (!emitter->registers->has_carry)
        return holds;
    struct rf_value overflowed = rf_get(emitter, RF_REGISTER_OVERFLOW + code, component);
    return rf_select(spirv, overflowed, test_after_overflow(spirv, test, result), holds);
}

struct rf_value rf_test_component(struct rf_emitter *emitter,
                                  const struct rf_ir_condition *condition, unsigned component)
{
    enum rf_ir_test test = condition->test;
    if (test == RF_TEST_TR || test == RF_TEST_FL)
        return rf_bool(test == RF_TEST_TR);
    struct rf_value holds = test_code(emitter, opposites[test] ? opposites[test] : test,
                                      condition->code, condition->swizzle[component]);
    return opposites[test] ? rf_unary(emitter->spirv, SpvOpLogicalNot, holds) : holds;
}

struct rf_value rf_test_any(struct rf_emitter *emitter, const struct rf_ir_condition *condition)
{
    struct rf_value any = rf_bool(false);
    for (unsigned component = 0; component < 4; component++) {
        any = rf_binary(emitter->spirv, SpvOpLogicalOr, any,
                        rf_test_component(emitter, condition, component));
    }
    return any;
}

bool rf_sets_carry(const struct rf_ir_instruction *instruction)
{
    enum rf_opcode opcode = instruction->opcode;
    return instruction->sets_code && instruction->type != RF_SCALAR_FLOAT &&
           (opcode == RF_OP_ADD || opcode == RF_OP_SUB || opcode == RF_OP_MAD ||
            opcode == RF_OP_SAD);
}

struct sum_flags {
    struct rf_value overflow;
    struct rf_value carry;
};

/* A negated operand makes an addition a subtraction, and the other way round. */
static struct sum_flags flags_of_sum(struct rf_spirv *spirv, const struct rf_operation *operation,
                                     unsigned component, struct rf_value sum)
{
    const struct rf_ir_instruction *instruction = operation->instruction;
    const struct rf_ir_operand *operands = instruction->operands;
    bool has_three = instruction->opcode == RF_OP_MAD || instruction->opcode == RF_OP_SAD;
    bool minus_first = instruction->opcode != RF_OP_SAD &&
                       !operands[0].negate != !(has_three && operands[1].negate);
    bool minus_last = !operands[has_three ? 2 : 1].negate != (instruction->opcode != RF_OP_SUB);

    struct rf_value terms[2];
    rf_integer_terms(spirv, operation, component, terms);
    if (instruction->opcode == RF_OP_SUB)
        terms[1] = rf_unary(spirv, SpvOpSNegate, terms[1]);
    struct rf_value left = terms[minus_first];
    struct rf_value right = terms[!minus_first];

    struct sum_flags flags;
    struct rf_value moved_down = rf_binary(spirv, SpvOpSLessThan, sum, left);
    struct rf_value should_move_down;
    if (minus_first || minus_last) {
        right = rf_unary(spirv, SpvOpSNegate, right);
        flags.carry = rf_binary(spirv, SpvOpUGreaterThanEqual, left, right);
        should_move_down = rf_binary(spirv, SpvOpSGreaterThan, right, rf_word(0));
    } else {
        flags.carry = rf_binary(spirv, SpvOpULessThan, sum, left);
        should_move_down = rf_binary(spirv, SpvOpSLessThan, right, rf_word(0));
    }
    flags.overflow = rf_binary(spirv, SpvOpLogicalNotEqual, moved_down, should_move_down);
    return flags;
}

void rf_update_code(struct rf_emitter *emitter, const struct rf_operation *operation,
                    unsigned component, struct rf_value enabled, struct rf_value result)
{
    struct rf_spirv *spirv = emitter->spirv;
    const struct rf_ir_instruction *instruction = operation->instruction;
    unsigned code = instruction->sets_code - 1;

    if (emitter->registers->has_carry) {
        struct sum_flags flags = {rf_bool(false), rf_bool(false)};
        if (rf_sets_carry(instruction))
            flags = flags_of_sum(spirv, operation, component, result);
        rf_set_if(emitter, RF_REGISTER_OVERFLOW + code, component, enabled, flags.overflow);
        rf_set_if(emitter, RF_REGISTER_CARRY + code, component, enabled, flags.carry);
    }
    if (rf_ir_result_type(instruction) != RF_SCALAR_FLOAT)
        result = rf_unary(spirv, SpvOpConvertSToF, result);
    rf_set_if(emitter, RF_REGISTER_CODE + code, component, enabled, result);
}
