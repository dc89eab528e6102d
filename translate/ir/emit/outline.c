#include "ir/emit/outline.h"

#include <stdlib.h>

#include "base/macros.h"

static bool find_loop(const struct rf_outline *outline, const uint32_t *stack, unsigned depth,
                      uint32_t *loop)
{
    while (depth--) {
        *loop = stack[depth];
        if (rf_is_loop(outline->code[*loop].opcode))
            return true;
    }
    return false;
}

/* Pairs each block's parts. False if they do not nest. */
static bool match_blocks(struct rf_outline *outline)
{
    uint32_t stack[RF_IR_MAX_NESTING];
    unsigned depth = 0;
    for (uint32_t i = 0; i < outline->count; i++) {
        enum rf_opcode opcode = outline->code[i].opcode;
        struct rf_step *step = &outline->steps[i];
        if (opcode == RF_OP_IF || rf_is_loop(opcode)) {
            if (depth == RF_COUNT(stack))
                return false;
            step->owner = i;
            stack[depth++] = i;
        } else if (opcode == RF_OP_BRK || opcode == RF_OP_CONT) {
            if (!find_loop(outline, stack, depth, &step->owner))
                return false;
        } else if (opcode == RF_OP_ELSE || opcode == RF_OP_ENDIF || rf_ends_loop(opcode)) {
            if (!depth)
                return false;
            step->owner = stack[depth - 1];
            struct rf_step *block = &outline->steps[step->owner];
            block->middle = block->middle ? block->middle : i;
            block->end = i;
            depth -= opcode != RF_OP_ELSE;
        }
    }
    return depth == 0;
}

bool rf_find_jump(const struct rf_outline *outline, uint32_t i, uint32_t *target)
{
    const struct rf_ir_instruction *instruction = &outline->code[i];
    const struct rf_step *block = &outline->steps[outline->steps[i].owner];
    switch (instruction->opcode) {
    case RF_OP_IF:
        *target = block->middle + 1;
        return block->open;
    case RF_OP_ELSE:
    case RF_OP_BRK:
        *target = block->end + 1;
        return block->open;
    case RF_OP_LOOP:
    case RF_OP_REP:
    case RF_OP_CONT:
        *target = block->end;
        return block->open;
    case RF_OP_ENDLOOP:
    case RF_OP_ENDREP:
        *target = outline->steps[i].owner + 1;
        return block->open;
    case RF_OP_RET:
        *target = outline->count;
        return outline->has_calls;
    default:
        *target = RF_MIN(instruction->target, outline->count);
        return rf_is_jump(outline, instruction->opcode);
    }
}

/* Opens the blocks around jumps. The first round finds BRA, CAL and RET; the second, the BRK and
 * CONT of the loops that those opened. */
static void open_blocks(struct rf_outline *outline)
{
    for (int round = 0; round < 2; round++) {
        uint32_t next_jump = outline->count;
        for (uint32_t i = outline->count; i--;) {
            enum rf_opcode opcode = outline->code[i].opcode;
            struct rf_step *step = &outline->steps[i];
            if (opcode == RF_OP_IF || rf_is_loop(opcode))
                step->open |= next_jump < step->end;
            bool leaves_loop = opcode == RF_OP_BRK || opcode == RF_OP_CONT;
            if (rf_is_jump(outline, opcode) || (leaves_loop && outline->steps[step->owner].open))
                next_jump = i;
        }
    }
}

static void cut_pieces(struct rf_outline *outline, uint32_t entry)
{
    outline->has_jumps = entry != 0;
    outline->steps[0].begins_piece = true;
    outline->steps[entry].begins_piece = true;
    for (uint32_t i = 0; i < outline->count; i++) {
        uint32_t target;
        if (!rf_find_jump(outline, i, &target))
            continue;
        outline->has_jumps = true;
        outline->goes_back |= target <= i || outline->has_calls;
        outline->steps[target].begins_piece = true;
        outline->steps[i + 1].begins_piece = true;
    }
}

/* Most loops have so few iterations that nothing need count them. */
static bool may_run_long(const struct rf_outline *outline)
{
    uint32_t iterations = 1;
    uint32_t total = 0;
    for (uint32_t i = 0; i < outline->count; i++) {
        const struct rf_ir_instruction *instruction = &outline->code[i];
        if (rf_is_loop(instruction->opcode)) {
            iterations *= RF_IR_MAX_LOOP_COUNT;
            total += iterations;
            if (!rf_is_short_loop(instruction) || total > RF_IR_MAX_JUMPS)
                return true;
        } else if (rf_ends_loop(instruction->opcode)) {
            iterations /= RF_IR_MAX_LOOP_COUNT;
        }
    }
    return outline->goes_back;
}

bool rf_find_outline(const struct rf_ir_program *program, struct rf_outline *outline)
{
    *outline = (struct rf_outline){
        .code = program->instructions.items,
        .count = program->instructions.count,
        .steps = calloc(program->instructions.count + 1, sizeof *outline->steps),
    };
    for (uint32_t i = 0; i < outline->count; i++)
        outline->has_calls |= outline->code[i].opcode == RF_OP_CAL;
    if (!outline->steps || !match_blocks(outline))
        return false;
    open_blocks(outline);
    cut_pieces(outline, RF_MIN(program->entry, outline->count));
    outline->may_run_long = may_run_long(outline);
    return true;
}
