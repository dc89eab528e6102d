/* The steps that every instruction shares: load, compute, convert, clamp, write. */
#include "ir/emit/emitter.h"

static struct rf_operation load_operands(struct rf_emitter *emitter,
                                         const struct rf_ir_instruction *instruction, unsigned mask)
{
    struct rf_operation operation = {.instruction = instruction};
    struct rf_value *operands[] = {operation.a, operation.b, operation.c};
    for (unsigned n = 0; n < RF_COUNT(operands); n++) {
        RF_FOR_EACH_BIT (component, rf_operand_mask(emitter, instruction, n, mask))
            operands[n][component] = rf_read_operand(emitter, instruction, n, component);
    }
    return operation;
}

static void emit_kill(struct rf_emitter *emitter, const struct rf_operation *operation)
{
    const struct rf_ir_instruction *instruction = operation->instruction;
    if (instruction->operands[0].reg.file == RF_IR_NONE) {
        rf_kill_if(emitter, rf_test_any(emitter, &instruction->condition));
        return;
    }
    if (instruction->type == RF_SCALAR_UINT)
        return;
    SpvOp less = instruction->type == RF_SCALAR_INT ? SpvOpSLessThan : SpvOpFOrdLessThan;
    for (unsigned component = 0; component < 4; component++)
        rf_kill_if(emitter, rf_binary(emitter->spirv, less, operation->a[component], rf_word(0)));
}

static struct rf_value compute(struct rf_emitter *emitter, const struct rf_operation *operation,
                               unsigned component)
{
    const struct rf_ir_instruction *instruction = operation->instruction;
    struct rf_spirv *spirv = emitter->spirv;
    if (rf_opcodes[instruction->opcode].flags & RF_OPCODE_TEXTURE)
        return rf_texture_result(emitter, operation, component);

    switch (instruction->opcode) {
    case RF_OP_MOV:
    case RF_OP_SWZ:
        return operation->a[component];
    case RF_OP_PK2H:
    case RF_OP_PK2US:
    case RF_OP_PK4B:
    case RF_OP_PK4UB:
        return rf_emit_pack(spirv, instruction->opcode, operation->a);
    case RF_OP_UP2H:
    case RF_OP_UP2US:
    case RF_OP_UP4B:
    case RF_OP_UP4UB:
        return rf_emit_unpack(spirv, instruction->opcode, operation->a[0], component);
    default:
        if (instruction->type == RF_SCALAR_FLOAT &&
            rf_ir_result_type(instruction) == RF_SCALAR_FLOAT)
            return rf_float_result(spirv, operation, component);
        return rf_integer_result(spirv, operation, component);
    }
}

static struct rf_value clamp_result(struct rf_spirv *spirv,
                                    const struct rf_ir_instruction *instruction,
                                    struct rf_value value)
{
    if (!instruction->clamp || rf_facts(value) & RF_FACT_UNIT)
        return value;
    if (instruction->clamp == RF_CLAMP_UNSIGNED && !(instruction->rules & RF_RULE_SPECIAL_VALUES))
        return rf_saturate(spirv, value);
    struct rf_value low = rf_float(instruction->clamp == RF_CLAMP_SIGNED ? -1 : 0);
    return rf_minimum(spirv, instruction->rules, rf_maximum(spirv, instruction->rules, value, low),
                      rf_float(1));
}

static struct rf_value convert_result(struct rf_spirv *spirv,
                                      const struct rf_ir_instruction *instruction,
                                      struct rf_value value)
{
    if (rf_ir_result_type(instruction) != RF_SCALAR_FLOAT)
        return value;
    value = clamp_result(spirv, instruction, value);
    value = rf_round_to(spirv, value, instruction->precision);
    return instruction->destination.half ? rf_round_to(spirv, value, RF_PRECISION_FP16) : value;
}

void rf_emit_instruction(struct rf_emitter *emitter, const struct rf_ir_instruction *instruction,
                         unsigned mask)
{
    struct rf_operation operation = load_operands(emitter, instruction, mask);
    if (instruction->opcode == RF_OP_KIL) {
        emit_kill(emitter, &operation);
        return;
    }

    bool is_scalar = rf_opcodes[instruction->opcode].result == RF_RESULT_SCALAR;
    struct rf_value results[4] = {0};
    struct rf_value enabled[4] = {0};
    RF_FOR_EACH_BIT (component, mask) {
        unsigned first = __builtin_ctz(mask);
        results[component] = is_scalar && component > first
                                 ? results[first]
                                 : convert_result(emitter->spirv, instruction,
                                                  compute(emitter, &operation, component));
        enabled[component] = rf_test_component(emitter, &instruction->condition, component);
    }

    rf_write_register(emitter, &instruction->destination.reg, mask, enabled, results);
    RF_FOR_EACH_BIT (component, instruction->sets_code ? mask : 0)
        rf_update_code(emitter, &operation, component, enabled[component], results[component]);
}
