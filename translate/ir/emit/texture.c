/* The texture instructions. */
#include "backend/lookup.h"
#include "ir/emit/emitter.h"

static const uint8_t operations[RF_OP_COUNT] = {
    [RF_OP_TEX] = RF_TEXTURE_SAMPLE,
    [RF_OP_TXP] = RF_TEXTURE_SAMPLE,
    [RF_OP_TXB] = RF_TEXTURE_SAMPLE_BIAS,
    [RF_OP_TXL] = RF_TEXTURE_SAMPLE_LEVEL,
    [RF_OP_TXD] = RF_TEXTURE_SAMPLE_GRADIENTS,
    [RF_OP_TXF] = RF_TEXTURE_FETCH,
    [RF_OP_TXQ] = RF_TEXTURE_SIZE,
};

static bool projects(const struct rf_ir_instruction *instruction)
{
    return instruction->opcode == RF_OP_TXP && instruction->texture.target != RF_TEXTURE_CUBE;
}

unsigned rf_texture_operand_mask(const struct rf_emitter *emitter,
                                 const struct rf_ir_instruction *instruction, unsigned operand)
{
    const struct rf_texture_key *key = &emitter->backend->textures[instruction->texture.unit];
    enum rf_opcode opcode = instruction->opcode;
    if (key->lookup == RF_LOOKUP_MISSING)
        return 0;
    if (opcode == RF_OP_TXQ)
        return RF_READS_X;
    if (operand > 0)
        return rf_gradient_mask(instruction->texture.target);

    bool reads_w =
        projects(instruction) || opcode == RF_OP_TXB || opcode == RF_OP_TXL || opcode == RF_OP_TXF;
    return rf_coordinate_mask(instruction->texture.target, key) | (reads_w ? RF_BIT(3) : 0);
}

struct rf_value rf_texture_result(struct rf_emitter *emitter, const struct rf_operation *operation,
                                  unsigned component)
{
    const struct rf_ir_instruction *instruction = operation->instruction;
    const struct rf_ir_texture *texture = &instruction->texture;
    if (emitter->backend->textures[texture->unit].lookup == RF_LOOKUP_MISSING) {
        bool one = component == 3 && instruction->rules & RF_RULE_MISSING_OPAQUE;
        return rf_ir_result_type(instruction) == RF_SCALAR_FLOAT ? rf_float(one) : rf_word(one);
    }

    struct rf_texture_request request = {
        .operation = operations[instruction->opcode],
        .target = texture->target,
        .slot = texture->unit,
        .is_projective = projects(instruction),
        .divisor = operation->a[3],
        .level = operation->a[instruction->opcode == RF_OP_TXQ ? 0 : 3],
    };
    memcpy(request.coordinates, operation->a, sizeof request.coordinates);
    memcpy(request.gradients[0], operation->b, sizeof request.gradients[0]);
    memcpy(request.gradients[1], operation->c, sizeof request.gradients[1]);
    memcpy(request.offset, texture->offset, sizeof request.offset);
    return rf_look_up(emitter->backend, &request, component);
}
