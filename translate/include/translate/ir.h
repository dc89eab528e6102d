/* The form that assembly programs and fixed function share on their way to SPIR-V.
 *
 * A register is four 32-bit components without a type; the instruction says how to read them.
 * Temporaries start as zero, outputs as (0, 0, 0, 1) in a vertex program and as zero in a fragment
 * program, and condition codes as EQ. */
#pragma once

#include "base/array.h"
#include "base/format.h"
#include "translate/opcode.h"
#include "translate/shader.h"

/* Bounds on what a program does when it runs. */
enum {
    RF_IR_MAX_CALL_DEPTH = 32,  /* the highest `call_depth` of a program */
    RF_IR_MAX_NESTING = 128,    /* of IF, LOOP and REP blocks together */
    RF_IR_MAX_LOOP_COUNT = 255, /* for LOOP, and for REP under RF_RULE_SHORT_LOOP */
    /* A program ends, keeping its outputs, instead of making one more jump than this. A jump is a
     * BRA, CAL or RET that is taken, or the start of an iteration of a loop. */
    RF_IR_MAX_JUMPS = 65536,
    RF_IR_MIN_ADDRESS = -512, /* ARA, ARL and ARR clamp to these */
    RF_IR_MAX_ADDRESS = 511,
};

enum rf_ir_file {
    RF_IR_NONE,      /* no operand, or a result that only sets condition codes */
    RF_IR_TEMPORARY, /* address registers too: they are temporaries that hold integers */
    RF_IR_INPUT,     /* an enum rf_attribute, enum rf_varying or enum rf_ir_input */
    RF_IR_OUTPUT,    /* an enum rf_varying, a colour's index or an enum rf_ir_output; readable */
    /* An index into `parameters`. Only vertex state programs write one, and those are not for
     * the emitter. */
    RF_IR_PARAMETER,
};

enum rf_ir_input {
    RF_IR_IN_POSITION = 32, /* fragment: window x, y and z, and 1 / w */
    RF_IR_IN_FACING,        /* fragment: (+1 or -1, 0, 0, 1) */
    RF_IR_IN_PRIMITIVE_ID,  /* fragment: an integer in x */
    RF_IR_IN_VERTEX_ID,     /* vertex: an integer in x */
    RF_IR_IN_INSTANCE_ID,   /* vertex: an integer in x */
    RF_IR_IN_CLIP0,         /* fragment: a clip distance in x */
    RF_IR_INPUT_COUNT = RF_IR_IN_CLIP0 + RF_MAX_CLIP_PLANES,
};

enum rf_ir_output {
    RF_IR_OUT_DEPTH = 32, /* fragment: in z */
    RF_IR_OUT_POSITION,
    RF_IR_OUT_POINT_SIZE, /* in x */
    RF_IR_OUT_CLIP0,      /* in x */
    RF_IR_OUTPUT_COUNT = RF_IR_OUT_CLIP0 + RF_MAX_CLIP_PLANES,
};

/* With a `length` of zero, register `index`. Otherwise an element of the array of `length`
 * registers that starts there: the one at `offset` plus the integer in `component` of temporary
 * `address`. Outside the array, reads give zero and writes do nothing. */
struct rf_ir_register {
    uint8_t file; /* enum rf_ir_file */
    uint8_t component;
    uint16_t index;
    uint16_t length;
    uint16_t address;
    int16_t offset;
};

/* Swizzled, then made absolute, then negated. */
struct rf_ir_operand {
    struct rf_ir_register reg;
    uint8_t swizzle[4]; /* enum rf_swizzle */
    bool absolute;
    uint8_t negate; /* a mask of components */
};

struct rf_ir_destination {
    struct rf_ir_register reg;
    uint8_t mask;
    bool half; /* floats are stored as fp16 */
};

/* Operands are converted to it, the operation is done in fp32, and its result is converted too.
 * Conversions round to nearest, ties to even. */
enum rf_ir_precision {
    RF_PRECISION_FP32,
    RF_PRECISION_FP16,
    RF_PRECISION_FX12,
};

enum rf_ir_clamp {
    RF_CLAMP_NONE,
    RF_CLAMP_UNSIGNED, /* to [0, 1] */
    RF_CLAMP_SIGNED,   /* to [-1, 1] */
};

/* Where dialects differ. With none, special values and arguments outside a function's domain give
 * whatever the device gives. */
enum rf_ir_rule {
    /* NV_fragment_program's special cases and accuracy: MIN, MAX and clamps keep NaN, and LG2,
     * POW, RSQ, SIN and COS are defined everywhere. */
    RF_RULE_SPECIAL_VALUES = 1 << 0,
    RF_RULE_ZERO_PRODUCT = 1 << 1,   /* zero times anything is +0 */
    RF_RULE_TOTAL_ORDER = 1 << 2,    /* SLT and SGE: -NaN < -INF, -0 < +0, +INF < +NaN */
    RF_RULE_COMPARE_NAN = 1 << 3,    /* SEQ, SGE, SGT, SLE, SLT, SNE and SSG of NaN give NaN */
    RF_RULE_ZERO_POWER = 1 << 4,     /* LIT and POW: anything to the power of zero is one */
    RF_RULE_CLAMP_POWER = 1 << 5,    /* LIT: the exponent is clamped to within (-128, 128) */
    RF_RULE_MISSING_OPAQUE = 1 << 6, /* an incomplete texture reads (0, 0, 0, 1) and not zero */
    RF_RULE_SHORT_LOOP = 1 << 7,     /* REP: at most RF_IR_MAX_LOOP_COUNT iterations */
};

/* NV_gpu_program4's tests, of which every other dialect's are a subset. */
enum rf_ir_test {
    RF_TEST_TR,
    RF_TEST_FL,
    RF_TEST_EQ,
    RF_TEST_NE,
    RF_TEST_LT,
    RF_TEST_LE,
    RF_TEST_GT,
    RF_TEST_GE,
    RF_TEST_NAN,
    RF_TEST_LEG,
    RF_TEST_CF,
    RF_TEST_NCF,
    RF_TEST_OF,
    RF_TEST_NOF,
    RF_TEST_SF,
    RF_TEST_NSF,
    RF_TEST_AB,
    RF_TEST_BLE,
    RF_TEST_COUNT,
};

enum {
    RF_IR_CONDITION_CODES = 2
};

/* Masks each component of a write. KIL and flow control act if it holds for any component. All
 * zeroes always holds. */
struct rf_ir_condition {
    uint8_t test; /* enum rf_ir_test */
    uint8_t code; /* which condition code register */
    uint8_t swizzle[4];
};

struct rf_ir_texture {
    uint8_t unit;   /* also its slot */
    uint8_t target; /* enum rf_texture_target */
    bool shadow;
    int8_t offset[3];
};

/* KIL with no operand goes by its condition alone; with one, by any component being negative.
 * REP with no operand repeats until BRK. LOOP keeps its index in x of its destination. Blocks nest
 * properly, and `target` and a program's `entry` lie outside them all. */
struct rf_ir_instruction {
    uint8_t opcode;    /* enum rf_opcode */
    uint8_t type;      /* enum rf_scalar */
    uint8_t precision; /* enum rf_ir_precision */
    uint8_t clamp;     /* enum rf_ir_clamp */
    uint8_t rules;     /* enum rf_ir_rule */
    uint8_t sets_code; /* 1 + the condition code register that the result updates, or 0 */
    struct rf_ir_condition condition;
    struct rf_ir_texture texture;
    struct rf_ir_destination destination;
    struct rf_ir_operand operands[3];
    uint32_t target; /* BRA and CAL: the index of an instruction, or their count for the end */
};

/* A constant, or with a `state.count` of one a vector of state. */
struct rf_ir_parameter {
    struct rf_state_reference state;
    union rf_vector value;
};

/* Zero it, set `source.stage`, build it with the functions below, and finish it. Front ends set
 * the fields from `entry` on, and the source's `text`, `clips_depth` and masks of interpolation. */
struct rf_ir_program {
    struct rf_shader_source source;
    RF_ARRAY(struct rf_ir_instruction) instructions;
    RF_ARRAY(struct rf_ir_parameter) parameters;
    uint32_t temporary_count;
    uint64_t inputs; /* bit n: register n is read. Set by rf_ir_finish() */
    uint64_t outputs;
    bool failed; /* memory or register numbers ran out */

    uint32_t entry;          /* the first instruction to run */
    uint8_t call_depth;      /* a CAL or PUSHA with this many entries stacked ends the run */
    uint8_t fog;             /* enum rf_fog_mode; applied to the colours after the end */
    bool position_invariant; /* the position is fixed function's, and user planes clip */
    bool separate_colors;    /* colour 0 goes to the first target only */
    uint32_t integer_inputs; /* attributes declared as integers */
};

/* None of these reports failure: they set `failed`, and rf_ir_finish() returns false. */

/* Returns the first of `count` new, consecutive temporaries. */
uint16_t rf_ir_add_temporaries(struct rf_ir_program *program, unsigned count);

/* These append parameters, so that successive calls make an array. They return the index of the
 * first; a reference adds one parameter for each of its vectors. */
uint16_t rf_ir_add_constant(struct rf_ir_program *program, union rf_vector value);
uint16_t rf_ir_add_state(struct rf_ir_program *program, struct rf_state_reference reference);

void rf_ir_append(struct rf_ir_program *program, const struct rf_ir_instruction *instruction);

/* Fills in `source`, `inputs` and `outputs`. The program must not change or move afterwards. */
bool rf_ir_finish(struct rf_ir_program *program);

/* Frees what the program holds, finished or not, but for `source.text`. */
void rf_ir_release(struct rf_ir_program *program);

/* The types, as enum rf_scalar, in which an instruction reads its operands and gives its result. */
enum rf_scalar rf_ir_operand_type(const struct rf_ir_instruction *instruction);
enum rf_scalar rf_ir_result_type(const struct rf_ir_instruction *instruction);

/* A whole register, unswizzled. */
static inline struct rf_ir_operand rf_ir_read(enum rf_ir_file file, unsigned index)
{
    return (struct rf_ir_operand){.reg = {.file = file, .index = index}, .swizzle = {0, 1, 2, 3}};
}

static inline struct rf_ir_destination rf_ir_write(enum rf_ir_file file, unsigned index)
{
    return (struct rf_ir_destination){.reg = {.file = file, .index = index}, .mask = 0xf};
}
