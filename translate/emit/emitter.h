/* What the parts of the emitter share while they make one module.
 *
 * Code is scalar: a swizzle or a write mask costs nothing, and every driver would take vectors
 * apart anyway. Inputs, state and textures are declared when code first reads them. */
#pragma once

#include "emit/number.h"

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

struct rf_state_block {
    uint32_t variable;
    uint32_t vector_count;
    RF_ARRAY(struct rf_state_reference) references;
    struct rf_map places; /* a vector's reference, to 1 + its place in the block */
    struct rf_map arrays; /* a parameter array's range, to its struct parameter_array */
};

struct rf_emitter {
    struct rf_spirv *spirv;
    const struct rf_ir_program *program;
    const union rf_shader_key *key;
    struct rf_module *module;
    bool is_vertex;
    enum rf_pass pass;
    const struct rf_texture_key *textures;

    /* An invocation of a compute pass may do several pixels, each with registers of its own. */
    unsigned pixel_count;
    struct rf_registers pixels[RF_MAX_PIXELS];
    struct rf_registers *registers; /* those in use */

    struct rf_state_block state;
    struct rf_map builtins;               /* a SpvBuiltIn, to its input variable */
    uint32_t inputs[RF_VARYING_COUNT];    /* variables by location, or 0 */
    uint32_t resources[RF_BINDING_COUNT]; /* variables by binding, or 0 */
};

/* An instruction with the components of its operands that it needs, and the others zero. */
struct rf_operation {
    const struct rf_ir_instruction *instruction;
    struct rf_value a[4];
    struct rf_value b[4];
    struct rf_value c[4];
};

/* interface.c. Types are scalar ones, and `size` makes vectors of them. */

/* A component of the four at a location; `decorations` is a mask of 1 << SpvDecoration. */
struct rf_value rf_read_location(struct rf_emitter *emitter, unsigned location, uint32_t type,
                                 uint32_t decorations, unsigned component);
struct rf_value rf_read_builtin(struct rf_emitter *emitter, SpvBuiltIn builtin, uint32_t type,
                                unsigned size, unsigned component);
struct rf_value rf_read_clip_distance(struct rf_emitter *emitter, unsigned plane);
void rf_write_location(struct rf_emitter *emitter, unsigned location, uint32_t type,
                       const struct rf_value values[4]);
/* Takes a whole type and an id, and returns the variable. */
uint32_t rf_write_builtin(struct rf_emitter *emitter, SpvBuiltIn builtin, uint32_t type,
                          uint32_t value);
void rf_bind_variable(struct rf_emitter *emitter, uint32_t variable, enum rf_binding binding);
/* Takes a whole type. */
uint32_t rf_resource(struct rf_emitter *emitter, enum rf_binding binding, SpvStorageClass storage,
                     uint32_t type);
/* A storage buffer that is one open array of a whole type. */
uint32_t rf_storage_buffer(struct rf_emitter *emitter, enum rf_binding binding, uint32_t element,
                           uint32_t stride, SpvDecoration access);

/* state.c */

struct rf_value rf_read_state(struct rf_emitter *emitter, enum rf_state_kind kind, unsigned index,
                              unsigned first, unsigned component);
struct rf_value rf_parameter_value(struct rf_emitter *emitter, unsigned index, unsigned component);
/* `element` is inside the array. */
struct rf_value rf_parameter_element(struct rf_emitter *emitter, const struct rf_ir_register *array,
                                     struct rf_value element, unsigned component);
/* The same for the vectors of a reference, and a component that is chosen at run time too. */
struct rf_value rf_read_state_word(struct rf_emitter *emitter, struct rf_state_reference reference,
                                   struct rf_value word);
void rf_finish_state(struct rf_emitter *emitter);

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
/* The texel of RF_BINDING_PIXELS at integer coordinates. */
struct rf_value rf_fetch_pixel(struct rf_emitter *emitter, const struct rf_value coordinates[2],
                               unsigned component);

/* buffer_texture.c */

struct rf_value rf_buffer_size(struct rf_emitter *emitter, unsigned slot); /* in texels */
struct rf_value rf_fetch_buffer(struct rf_emitter *emitter, unsigned slot, struct rf_value index,
                                unsigned component);
/* The enum rf_swizzle that gives a component of a lookup from the stored ones, in order. */
unsigned rf_layout_swizzle(enum rf_layout layout, unsigned component);

/* vertex.c, fragment.c and targets.c */

struct rf_value rf_vertex_input(struct rf_emitter *emitter, unsigned index, unsigned component);
uint64_t rf_vertex_outputs_needed(const struct rf_emitter *emitter);
void rf_finish_vertex(struct rf_emitter *emitter);

struct rf_value rf_fragment_input(struct rf_emitter *emitter, unsigned index, unsigned component);
/* The fragment's window x or y, as an integer. */
struct rf_value rf_window_pixel(struct rf_emitter *emitter, unsigned axis);
void rf_finish_fragment(struct rf_emitter *emitter);
/* Unless the fragment was killed, sends colours to the targets that the key has. */
void rf_write_targets(struct rf_emitter *emitter, struct rf_value colors[RF_MAX_DRAW_BUFFERS][4]);

static inline unsigned rf_register_number(const struct rf_ir_register *reg)
{
    return reg->file == RF_IR_TEMPORARY ? RF_REGISTER_TEMPORARY0 + reg->index : reg->index;
}

static inline enum rf_binding rf_texture_binding(const struct rf_emitter *emitter, unsigned slot)
{
    return slot + (emitter->is_vertex ? RF_BINDING_VERTEX_TEXTURE0 : RF_BINDING_FRAGMENT_TEXTURE0);
}

static inline uint32_t rf_scalar_type(enum rf_scalar scalar)
{
    if (scalar == RF_SCALAR_FLOAT)
        return RF_SPIRV_FLOAT;
    return scalar == RF_SCALAR_INT ? RF_SPIRV_INT : RF_SPIRV_UINT;
}
