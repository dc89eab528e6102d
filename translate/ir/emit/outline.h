/* The shape of a program's flow control.
 *
 * BRA and CAL can go anywhere, which SPIR-V's constructs cannot. A block with one inside is "open":
 * it is made of jumps too. A piece is a run of instructions that is entered only at its first and
 * left by a jump only at its last. */
#pragma once

#include "translate/ir.h"

/* What is known of one instruction. */
struct rf_step {
    uint32_t owner;  /* the instruction that begins its block; for BRK and CONT, its loop */
    uint32_t middle; /* of a block: its ELSE, or else its end */
    uint32_t end;
    bool open;
    bool begins_piece;
};

struct rf_outline {
    const struct rf_ir_instruction *code;
    uint32_t count;
    struct rf_step *steps; /* from malloc() */
    bool has_jumps;
    bool has_calls;
    bool goes_back;
    bool may_run_long; /* more than RF_IR_MAX_JUMPS jumps */
};

/* False if memory runs out or blocks do not nest. Free `steps` either way. */
bool rf_find_outline(const struct rf_ir_program *program, struct rf_outline *outline);

/* Whether the instruction at `i` is done as a jump, and where that goes when it is taken. */
bool rf_find_jump(const struct rf_outline *outline, uint32_t i, uint32_t *target);

static inline bool rf_is_loop(enum rf_opcode opcode)
{
    return opcode == RF_OP_LOOP || opcode == RF_OP_REP;
}

static inline bool rf_ends_loop(enum rf_opcode opcode)
{
    return opcode == RF_OP_ENDLOOP || opcode == RF_OP_ENDREP;
}

static inline bool rf_is_short_loop(const struct rf_ir_instruction *instruction)
{
    return instruction->opcode == RF_OP_LOOP ||
           (instruction->rules & RF_RULE_SHORT_LOOP && instruction->operands[0].reg.file);
}

/* Without calls, RET can only end the program. */
static inline bool rf_is_jump(const struct rf_outline *outline, enum rf_opcode opcode)
{
    return opcode == RF_OP_BRA || opcode == RF_OP_CAL ||
           (opcode == RF_OP_RET && outline->has_calls);
}
