#include <stdlib.h>

#include "base/macros.h"
#include "ir/emit/emit.h"
#include "translate/ir.h"

enum {
    MAX_REGISTERS = UINT16_MAX,
    ARITHMETIC_LENGTH = 64,
};

uint16_t rf_ir_add_temporaries(struct rf_ir_program *program, unsigned count)
{
    uint32_t first = program->temporary_count;
    if (count > MAX_REGISTERS - first) {
        program->failed = true;
        return 0;
    }
    program->temporary_count += count;
    return first;
}

static uint16_t add_parameter(struct rf_ir_program *program, struct rf_ir_parameter parameter)
{
    size_t index = program->parameters.count;
    if (index >= MAX_REGISTERS || !RF_ARRAY_RESERVE(&program->parameters, index + 1)) {
        program->failed = true;
        return 0;
    }
    program->parameters.items[program->parameters.count++] = parameter;
    return index;
}

uint16_t rf_ir_add_constant(struct rf_ir_program *program, union rf_vector value)
{
    return add_parameter(program, (struct rf_ir_parameter){.value = value});
}

uint16_t rf_ir_add_state(struct rf_ir_program *program, struct rf_state_reference reference)
{
    size_t first = program->parameters.count;
    for (unsigned i = 0; i < reference.count; i++) {
        struct rf_ir_parameter parameter = {.state = reference};
        parameter.state.first += i;
        parameter.state.count = 1;
        add_parameter(program, parameter);
    }
    return program->failed ? 0 : first;
}

void rf_ir_append(struct rf_ir_program *program, const struct rf_ir_instruction *instruction)
{
    struct rf_ir_instruction *added = RF_ARRAY_ADD(&program->instructions);
    if (added)
        *added = *instruction;
    else
        program->failed = true;
}

enum rf_scalar rf_ir_operand_type(const struct rf_ir_instruction *instruction)
{
    unsigned flags = rf_opcodes[instruction->opcode].flags;
    if (flags & RF_OPCODE_FLOAT_IN)
        return RF_SCALAR_FLOAT;
    return flags & RF_OPCODE_INT_IN ? RF_SCALAR_INT : instruction->type;
}

enum rf_scalar rf_ir_result_type(const struct rf_ir_instruction *instruction)
{
    unsigned flags = rf_opcodes[instruction->opcode].flags;
    if (flags & RF_OPCODE_FLOAT_OUT)
        return RF_SCALAR_FLOAT;
    return flags & RF_OPCODE_INT_OUT ? RF_SCALAR_INT : instruction->type;
}

static uint64_t register_bit(unsigned index)
{
    return UINT64_C(1) << index;
}

/* The inputs or outputs that a register can stand for. */
static uint64_t register_bits(const struct rf_ir_register *reg, enum rf_ir_file file)
{
    if (reg->file != file)
        return 0;
    return (register_bit(RF_MAX(reg->length, 1)) - 1) << reg->index;
}

static void note_texture(struct rf_shader_source *source,
                         const struct rf_ir_instruction *instruction)
{
    const struct rf_ir_texture *texture = &instruction->texture;
    /* A size query says nothing of what the texture holds. */
    bool is_query = instruction->opcode == RF_OP_TXQ;
    if (is_query && source->texture_slots & RF_BIT(texture->unit))
        return;
    source->texture_slots |= RF_BIT(texture->unit);
    source->slots[texture->unit] = (struct rf_texture_slot){
        .target = texture->target,
        .shadow = texture->shadow,
        .scalar = is_query ? RF_SCALAR_FLOAT : instruction->type,
        .unit = texture->unit,
    };
}

bool rf_ir_finish(struct rf_ir_program *program)
{
    if (program->failed)
        return false;

    struct rf_shader_source *source = &program->source;
    bool derivatives = false;
    bool kills = false;
    for (size_t i = 0; i < program->instructions.count; i++) {
        const struct rf_ir_instruction *instruction = &program->instructions.items[i];
        unsigned flags = rf_opcodes[instruction->opcode].flags;
        for (size_t n = 0; n < RF_COUNT(instruction->operands); n++)
            program->inputs |= register_bits(&instruction->operands[n].reg, RF_IR_INPUT);
        program->outputs |= register_bits(&instruction->destination.reg, RF_IR_OUTPUT);
        derivatives |= flags & RF_OPCODE_DERIVATIVE;
        kills |= instruction->opcode == RF_OP_KIL;
        if (flags & RF_OPCODE_TEXTURE)
            note_texture(source, instruction);
    }
    source->reads_primitive_id = program->inputs & register_bit(RF_IR_IN_PRIMITIVE_ID);
    if (program->fog || source->reads_primitive_id)
        program->inputs |= register_bit(RF_VARYING_FOG);
    if (program->position_invariant)
        program->inputs |= register_bit(RF_ATTRIBUTE_POSITION);

    source->inputs = (uint32_t)program->inputs;
    source->outputs = (uint32_t)program->outputs;
    source->writes_depth = program->outputs & register_bit(RF_IR_OUT_DEPTH);
    source->never_discards = !kills && !(source->writes_depth && source->clips_depth);
    source->is_arithmetic =
        program->instructions.count >= ARITHMETIC_LENGTH && rf_interleaved_pixels(program) > 1;
    source->allows_pass = source->stage == RF_STAGE_FRAGMENT && !derivatives &&
                          program->inputs < register_bit(RF_IR_IN_POSITION + 1);
    source->emit = rf_emit_program;
    return true;
}

void rf_ir_release(struct rf_ir_program *program)
{
    free(program->instructions.items);
    free(program->parameters.items);
    *program = (struct rf_ir_program){0};
}
