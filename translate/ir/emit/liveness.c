/* Finds the results that nothing uses, so that neither they nor the attributes and state behind
 * them are asked for. */
#include <stdlib.h>

#include "ir/emit/emitter.h"

enum {
    ALL_COMPONENTS = 0xf
};

unsigned rf_operand_mask(const struct rf_emitter *emitter,
                         const struct rf_ir_instruction *instruction, unsigned operand,
                         unsigned mask)
{
    const struct rf_opcode_info *info = &rf_opcodes[instruction->opcode];
    if (instruction->operands[operand].reg.file == RF_IR_NONE)
        return 0;
    if (info->flags & RF_OPCODE_TEXTURE)
        return rf_texture_operand_mask(emitter, instruction, operand);
    return info->operands[operand] == RF_READS_EACH ? mask : info->operands[operand];
}

static bool is_written(const struct rf_ir_register *reg)
{
    return reg->file == RF_IR_TEMPORARY || reg->file == RF_IR_OUTPUT;
}

/* `live` is a mask for each register. */
static void need_address(uint8_t *live, const struct rf_ir_register *reg)
{
    if (reg->length)
        live[RF_REGISTER_TEMPORARY0 + reg->address] |= RF_BIT(reg->component);
}

static void need_operand(uint8_t *live, const struct rf_ir_operand *operand, unsigned mask)
{
    unsigned components = 0;
    RF_FOR_EACH_BIT (component, mask)
        components |= RF_BIT(operand->swizzle[component]) & ALL_COMPONENTS;
    for (int i = 0; is_written(&operand->reg) && i < RF_MAX(operand->reg.length, 1); i++)
        live[rf_register_number(&operand->reg) + i] |= components;
    need_address(live, &operand->reg);
}

static unsigned take_result(uint8_t *live, const struct rf_ir_instruction *instruction)
{
    const struct rf_ir_destination *destination = &instruction->destination;
    if (instruction->opcode == RF_OP_KIL)
        return ALL_COMPONENTS;

    unsigned needed = instruction->sets_code || destination->reg.length ? ALL_COMPONENTS : 0;
    if (is_written(&destination->reg) && !destination->reg.length) {
        unsigned number = rf_register_number(&destination->reg);
        needed |= live[number];
        if (instruction->condition.test == RF_TEST_TR)
            live[number] &= ~destination->mask;
    }
    need_address(live, &destination->reg);
    return needed & destination->mask;
}

uint8_t *rf_find_live_results(const struct rf_emitter *emitter, uint64_t outputs)
{
    const struct rf_ir_program *program = emitter->program;
    size_t count = program->instructions.count;
    uint8_t *results = calloc(count + RF_REGISTER_TEMPORARY0 + program->temporary_count, 1);
    if (!results)
        return NULL;

    uint8_t *live = results + count;
    for (unsigned i = 0; i < RF_IR_OUTPUT_COUNT; i++)
        live[i] = outputs >> i & 1 ? ALL_COMPONENTS : 0;
    while (count--) {
        const struct rf_ir_instruction *instruction = &program->instructions.items[count];
        results[count] = take_result(live, instruction);
        for (unsigned n = 0; results[count] && n < RF_COUNT(instruction->operands); n++) {
            need_operand(live, &instruction->operands[n],
                         rf_operand_mask(emitter, instruction, n, results[count]));
        }
    }
    return results;
}
