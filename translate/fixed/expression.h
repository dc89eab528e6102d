/* Writing IR as expressions: each result is a new temporary. The emitter drops whatever is not
 * used, component by component, and merges what is computed twice. */
#pragma once

#include "translate/ir.h"

/* RF_COMPUTE(program, MAD, a, b, c) */
#define RF_COMPUTE(program, opcode, ...) \
    rf_compute(program, RF_OP_##opcode, (const struct rf_ir_operand[3]){__VA_ARGS__})

enum {
    RF_MASK_X = 0x1,
    RF_MASK_Y = 0x2,
    RF_MASK_XYZ = 0x7,
    RF_MASK_W = 0x8,
    RF_MASK_ALL = 0xf,
};

struct rf_ir_operand rf_compute(struct rf_ir_program *program, enum rf_opcode opcode,
                                const struct rf_ir_operand operands[3]);

/* The same for an instruction that is complete but for its destination. */
struct rf_ir_operand rf_evaluate(struct rf_ir_program *program,
                                 struct rf_ir_instruction instruction);

struct rf_ir_operand rf_saturated(struct rf_ir_program *program, struct rf_ir_operand value);

/* `base` with the components of `mask` taken from `value` instead. */
struct rf_ir_operand rf_merged(struct rf_ir_program *program, struct rf_ir_operand base,
                               unsigned mask, struct rf_ir_operand value);

void rf_output(struct rf_ir_program *program, unsigned output, struct rf_ir_operand value);

struct rf_ir_operand rf_vector(struct rf_ir_program *program, float x, float y, float z, float w);
struct rf_ir_operand rf_number(struct rf_ir_program *program, float value);

/* One vector of state; the arguments are the fields of a struct rf_state_reference. */
struct rf_ir_operand rf_state(struct rf_ir_program *program, enum rf_state_kind kind,
                              unsigned index, unsigned form, unsigned first);

/* One component in all four. */
struct rf_ir_operand rf_component(struct rf_ir_operand value, unsigned component);
struct rf_ir_operand rf_negated(struct rf_ir_operand value);
