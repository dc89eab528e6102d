/* Runs IR on the CPU, by the specifications' pseudocode. It shares nothing with the emitter.
 *
 * The specifications leave the last bits of many results open, and some results altogether. A run
 * with `noise` makes a random choice at each such point, so the spread of several runs shows how
 * far a correct device may differ, and where it may not differ at all. */
#pragma once

#include "translate/ir.h"

struct rf_run {
    const union rf_vector *inputs;     /* RF_IR_INPUT_COUNT */
    const union rf_vector *parameters; /* local and environment alike */
    const union rf_vector *texels;     /* for each unit, what a lookup returns */
    uint32_t noise;                    /* a seed, or 0 for the nearest results */

    union rf_vector outputs[RF_IR_OUTPUT_COUNT];
    bool discarded;
};

void rf_interpret(const struct rf_ir_program *program, struct rf_run *run);

/* The result of an instruction that is neither flow control nor a lookup, after its clamp and its
 * conversion to the destination. Operands are swizzled and negated, but not yet converted. */
union rf_vector rf_operate(const struct rf_ir_instruction *instruction, union rf_vector operands[3],
                           uint32_t *noise);

/* The clamp and the conversion alone. */
union rf_vector rf_finish_result(const struct rf_ir_instruction *instruction, union rf_vector value,
                                 uint32_t *noise);
