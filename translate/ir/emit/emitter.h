/* What the parts of the IR's emitter share while they make one module. */
#pragma once

#include "backend/backend.h"
#include "ir/emit/number.h"

/* A register's component: an SSA value, backed by a variable in a program with flow control. */
struct rf_cell {
    struct rf_value value;
    uint32_t variable;
    uint32_t block; /* with a variable, the block in which `value` is known */
};

/* Registers are numbered in one sequence, outputs first. */
enum {
    /* A condition code is kept as a float with the sign of the result, and two flags. */
    RF_REGISTER_CODE = RF_IR_OUTPUT_COUNT,
    RF_REGISTER_OVERFLOW = RF_REGISTER_CODE + RF_IR_CONDITION_CODES,
    RF_REGISTER_CARRY = RF_REGISTER_OVERFLOW + RF_IR_CONDITION_CODES,
    RF_REGISTER_KILLED = RF_REGISTER_CARRY + RF_IR_CONDITION_CODES, /* in x */
    RF_REGISTER_TEMPORARY0,
};

struct rf_registers {
    struct rf_cell (*cells)[4];
    bool in_variables;
    bool has_carry; /* some instruction sets the overflow and carry flags */
    /* Temporaries that are addressed at run time are the words of one array instead. */
    uint32_t array;
    uint32_t array_first;
    uint32_t array_end;
};

enum {
    RF_MAX_PIXELS = 4
};

struct rf_emitter {
    struct rf_backend *backend;
    struct rf_spirv *spirv;
    const struct rf_ir_program *program;
    bool is_vertex;

    /* Each pixel of an invocation has registers of its own. */
    struct rf_registers pixels[RF_MAX_PIXELS];
    struct rf_registers *registers; /* those in use */

    struct rf_map parameter_arrays; /* from an array's range to what parameters.c knows of it */
};

/* An instruction with the components of its operands that it needs, and the others zero. */
struct rf_operation {
    const struct rf_ir_instruction *instruction;
    struct rf_value a[4];
    struct rf_value b[4];
    struct rf_value c[4];
};

/* parameters.c */

struct rf_value rf_parameter_value(struct rf_emitter *emitter, unsigned index, unsigned component);
/* `element` is inside the array. */
struct rf_value rf_parameter_element(struct rf_emitter *emitter, const struct rf_ir_register *array,
                                     struct rf_value element, unsigned component);

/* registers.c */

bool rf_init_registers(struct rf_emitter *emitter, bool in_variables);
/* After the program: brings outputs back from their variables. */
void rf_settle_registers(struct rf_emitter *emitter);
struct rf_value rf_get(struct rf_emitter *emitter, unsigned number, unsigned component);
void rf_set(struct rf_emitter *emitter, unsigned number, unsigned component, struct rf_value value);
void rf_set_if(struct rf_emitter *emitter, unsigned number, unsigned component,
               struct rf_value enabled, struct rf_value value);
struct rf_value rf_read_operand(struct rf_emitter *emitter,
                                const struct rf_ir_instruction *instruction, unsigned operand,
                                unsigned component);
/* Writes the components of `mask`, each where its element of `enabled` holds. */
void rf_write_register(struct rf_emitter *emitter, const struct rf_ir_register *reg, unsigned mask,
                       const struct rf_value enabled[4], const struct rf_value values[4]);
/* Discarding waits for the end, so that neighbours keep their derivatives. */
void rf_kill_if(struct rf_emitter *emitter, struct rf_value condition);

/* condition.c */

struct rf_value rf_test_component(struct rf_emitter *emitter,
                                  const struct rf_ir_condition *condition, unsigned component);
struct rf_value rf_test_any(struct rf_emitter *emitter, const struct rf_ir_condition *condition);
bool rf_sets_carry(const struct rf_ir_instruction *instruction);
void rf_update_code(struct rf_emitter *emitter, const struct rf_operation *operation,
                    unsigned component, struct rf_value enabled, struct rf_value result);

/* liveness.c */

/* The components, after swizzling, that an operand is needed for to compute those of `mask`. */
unsigned rf_operand_mask(const struct rf_emitter *emitter,
                         const struct rf_ir_instruction *instruction, unsigned operand,
                         unsigned mask);
/* For a program without flow control: the components of each instruction's result that matter,
 * given the mask of outputs that do. From malloc(). */
uint8_t *rf_find_live_results(const struct rf_emitter *emitter, uint64_t outputs);

/* instruction.c: any but flow control. `mask` is part of the destination's. */
void rf_emit_instruction(struct rf_emitter *emitter, const struct rf_ir_instruction *instruction,
                         unsigned mask);

/* flow.c: the whole program, as a function of its own. Returns the function's id. */
uint32_t rf_emit_flow(struct rf_emitter *emitter);

/* arithmetic.c, integer.c and texture.c each give one component of a result. */

struct rf_value rf_float_result(struct rf_spirv *spirv, const struct rf_operation *operation,
                                unsigned component);
struct rf_value rf_integer_result(struct rf_spirv *spirv, const struct rf_operation *operation,
                                  unsigned component);
/* The two terms of an integer ADD, SUB, MAD or SAD; the second is as the operand gave it. */
void rf_integer_terms(struct rf_spirv *spirv, const struct rf_operation *operation,
                      unsigned component, struct rf_value terms[2]);
struct rf_value rf_texture_result(struct rf_emitter *emitter, const struct rf_operation *operation,
                                  unsigned component);
unsigned rf_texture_operand_mask(const struct rf_emitter *emitter,
                                 const struct rf_ir_instruction *instruction, unsigned operand);

/* inputs.c */

/* `index` is that of an RF_IR_INPUT register. */
struct rf_value rf_read_input(struct rf_emitter *emitter, unsigned index, unsigned component);

/* outputs.c */

/* The mask of the RF_IR_OUTPUT registers that the key has a use for. */
uint64_t rf_outputs_needed(const struct rf_emitter *emitter);
/* Hands them to the back end. */
void rf_finish_outputs(struct rf_emitter *emitter);

static inline unsigned rf_register_number(const struct rf_ir_register *reg)
{
    return reg->file == RF_IR_TEMPORARY ? RF_REGISTER_TEMPORARY0 + reg->index : reg->index;
}
