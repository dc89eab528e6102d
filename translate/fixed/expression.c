#include "fixed/expression.h"

#include <string.h>

struct rf_ir_operand rf_evaluate(struct rf_ir_program *program,
                                 struct rf_ir_instruction instruction)
{
    unsigned temporary = rf_ir_add_temporaries(program, 1);
    instruction.destination = rf_ir_write(RF_IR_TEMPORARY, temporary);
    /* GL's lighting equations take 0^0 as 1. */
    instruction.rules = RF_RULE_ZERO_POWER;
    rf_ir_append(program, &instruction);
    return rf_ir_read(RF_IR_TEMPORARY, temporary);
}

struct rf_ir_operand rf_compute(struct rf_ir_program *program, enum rf_opcode opcode,
                                const struct rf_ir_operand operands[3])
{
    struct rf_ir_instruction instruction = {.opcode = opcode};
    memcpy(instruction.operands, operands, sizeof instruction.operands);
    return rf_evaluate(program, instruction);
}

struct rf_ir_operand rf_saturated(struct rf_ir_program *program, struct rf_ir_operand value)
{
    struct rf_ir_instruction instruction = {
        .opcode = RF_OP_MOV,
        .clamp = RF_CLAMP_UNSIGNED,
        .operands = {value},
    };
    return rf_evaluate(program, instruction);
}

static void move(struct rf_ir_program *program, struct rf_ir_destination destination,
                 struct rf_ir_operand value)
{
    struct rf_ir_instruction instruction = {
        .opcode = RF_OP_MOV,
        .destination = destination,
        .operands = {value},
    };
    rf_ir_append(program, &instruction);
}

struct rf_ir_operand rf_merged(struct rf_ir_program *program, struct rf_ir_operand base,
                               unsigned mask, struct rf_ir_operand value)
{
    struct rf_ir_operand result = RF_COMPUTE(program, MOV, base);
    move(program, (struct rf_ir_destination){.reg = result.reg, .mask = mask}, value);
    return result;
}

void rf_output(struct rf_ir_program *program, unsigned output, struct rf_ir_operand value)
{
    move(program, rf_ir_write(RF_IR_OUTPUT, output), value);
}

struct rf_ir_operand rf_vector(struct rf_ir_program *program, float x, float y, float z, float w)
{
    return rf_ir_read(RF_IR_PARAMETER,
                      rf_ir_add_constant(program, (union rf_vector){.f = {x, y, z, w}}));
}

struct rf_ir_operand rf_number(struct rf_ir_program *program, float value)
{
    return rf_vector(program, value, value, value, value);
}

struct rf_ir_operand rf_state(struct rf_ir_program *program, enum rf_state_kind kind,
                              unsigned index, unsigned form, unsigned first)
{
    struct rf_state_reference reference = {
        .kind = kind,
        .index = index,
        .form = form,
        .first = first,
        .count = 1,
    };
    return rf_ir_read(RF_IR_PARAMETER, rf_ir_add_state(program, reference));
}

struct rf_ir_operand rf_component(struct rf_ir_operand value, unsigned component)
{
    memset(value.swizzle, value.swizzle[component], sizeof value.swizzle);
    value.negate = value.negate >> component & 1 ? RF_MASK_ALL : 0;
    return value;
}

struct rf_ir_operand rf_negated(struct rf_ir_operand value)
{
    value.negate ^= RF_MASK_ALL;
    return value;
}
