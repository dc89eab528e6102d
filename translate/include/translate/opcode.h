/* The operations of the IR. Each means what the assembly instruction of its name means; where
 * dialects differ, enum rf_ir_rule decides. */
#pragma once

#include <stdint.h>

/* Name, operands, result, and the flags of enum rf_opcode_flag.
 *
 * An operand is written as the components that the result depends on: EACH for the one being
 * computed, and X for a scalar, which is the first component after swizzling. */
/* clang-format off */
#define RF_OPCODES(ROW)                                                \
    ROW(ABS,     EACH, NONE, NONE, VECTOR, 0)                          \
    ROW(ADD,     EACH, EACH, NONE, VECTOR, 0)                          \
    ROW(AND,     EACH, EACH, NONE, VECTOR, 0)                          \
    ROW(ARA,     XYZW, NONE, NONE, VECTOR, INT_IN | INT_OUT)           \
    ROW(ARL,     EACH, NONE, NONE, VECTOR, FLOAT_IN | INT_OUT)         \
    ROW(ARR,     EACH, NONE, NONE, VECTOR, FLOAT_IN | INT_OUT)         \
    ROW(BRA,     NONE, NONE, NONE, NONE,   FLOW)                       \
    ROW(BRK,     NONE, NONE, NONE, NONE,   FLOW)                       \
    ROW(CAL,     NONE, NONE, NONE, NONE,   FLOW)                       \
    ROW(CEIL,    EACH, NONE, NONE, VECTOR, FLOAT_IN)                   \
    ROW(CMP,     EACH, EACH, EACH, VECTOR, 0)                          \
    ROW(CONT,    NONE, NONE, NONE, NONE,   FLOW)                       \
    ROW(COS,     X,    NONE, NONE, SCALAR, 0)                          \
    ROW(DDX,     EACH, NONE, NONE, VECTOR, DERIVATIVE)                 \
    ROW(DDY,     EACH, NONE, NONE, VECTOR, DERIVATIVE)                 \
    ROW(DIV,     EACH, X,    NONE, VECTOR, 0)                          \
    ROW(DP2,     XY,   XY,   NONE, SCALAR, 0)                          \
    ROW(DP2A,    XY,   XY,   X,    SCALAR, 0)                          \
    ROW(DP3,     XYZ,  XYZ,  NONE, SCALAR, 0)                          \
    ROW(DP4,     XYZW, XYZW, NONE, SCALAR, 0)                          \
    ROW(DPH,     XYZ,  XYZW, NONE, SCALAR, 0)                          \
    ROW(DST,     EACH, EACH, NONE, VECTOR, 0)                          \
    ROW(ELSE,    NONE, NONE, NONE, NONE,   FLOW)                       \
    ROW(ENDIF,   NONE, NONE, NONE, NONE,   FLOW)                       \
    ROW(ENDLOOP, NONE, NONE, NONE, NONE,   FLOW)                       \
    ROW(ENDREP,  NONE, NONE, NONE, NONE,   FLOW)                       \
    ROW(EX2,     X,    NONE, NONE, SCALAR, 0)                          \
    ROW(EXP,     X,    NONE, NONE, VECTOR, 0)                          \
    ROW(FLR,     EACH, NONE, NONE, VECTOR, FLOAT_IN)                   \
    ROW(FRC,     EACH, NONE, NONE, VECTOR, 0)                          \
    ROW(I2F,     EACH, NONE, NONE, VECTOR, FLOAT_OUT)                  \
    ROW(IF,      NONE, NONE, NONE, NONE,   FLOW)                       \
    ROW(KIL,     XYZW, NONE, NONE, NONE,   0)                          \
    ROW(LG2,     X,    NONE, NONE, SCALAR, 0)                          \
    ROW(LIT,     XYZW, NONE, NONE, VECTOR, 0)                          \
    ROW(LOG,     X,    NONE, NONE, VECTOR, 0)                          \
    ROW(LOOP,    XYZ,  NONE, NONE, VECTOR, FLOW | INT_OUT)             \
    ROW(LRP,     EACH, EACH, EACH, VECTOR, 0)                          \
    ROW(MAD,     EACH, EACH, EACH, VECTOR, 0)                          \
    ROW(MAX,     EACH, EACH, NONE, VECTOR, 0)                          \
    ROW(MIN,     EACH, EACH, NONE, VECTOR, 0)                          \
    ROW(MOD,     EACH, X,    NONE, VECTOR, 0)                          \
    ROW(MOV,     EACH, NONE, NONE, VECTOR, 0)                          \
    ROW(MUL,     EACH, EACH, NONE, VECTOR, 0)                          \
    ROW(MUL24,   EACH, EACH, NONE, VECTOR, 0)                          \
    ROW(MULHI,   EACH, EACH, NONE, VECTOR, 0)                          \
    ROW(NOT,     EACH, NONE, NONE, VECTOR, 0)                          \
    ROW(NRM,     XYZ,  NONE, NONE, VECTOR, 0)                          \
    ROW(OR,      EACH, EACH, NONE, VECTOR, 0)                          \
    ROW(PK2H,    XY,   NONE, NONE, SCALAR, FLOAT_IN)                   \
    ROW(PK2US,   XY,   NONE, NONE, SCALAR, FLOAT_IN)                   \
    ROW(PK4B,    XYZW, NONE, NONE, SCALAR, FLOAT_IN)                   \
    ROW(PK4UB,   XYZW, NONE, NONE, SCALAR, FLOAT_IN)                   \
    ROW(POPA,    NONE, NONE, NONE, VECTOR, FLOW | INT_OUT)             \
    ROW(POW,     X,    X,    NONE, SCALAR, 0)                          \
    ROW(PUSHA,   XYZW, NONE, NONE, NONE,   FLOW | INT_IN)              \
    ROW(RCC,     X,    NONE, NONE, SCALAR, 0)                          \
    ROW(RCP,     X,    NONE, NONE, SCALAR, 0)                          \
    ROW(REP,     X,    NONE, NONE, NONE,   FLOW)                       \
    ROW(RET,     NONE, NONE, NONE, NONE,   FLOW)                       \
    ROW(RFL,     XYZ,  XYZ,  NONE, VECTOR, 0)                          \
    ROW(ROUND,   EACH, NONE, NONE, VECTOR, FLOAT_IN)                   \
    ROW(RSQ,     X,    NONE, NONE, SCALAR, 0)                          \
    ROW(SAD,     EACH, EACH, EACH, VECTOR, 0)                          \
    ROW(SCS,     X,    NONE, NONE, VECTOR, 0)                          \
    ROW(SEQ,     EACH, EACH, NONE, VECTOR, 0)                          \
    ROW(SFL,     EACH, EACH, NONE, VECTOR, 0)                          \
    ROW(SGE,     EACH, EACH, NONE, VECTOR, 0)                          \
    ROW(SGT,     EACH, EACH, NONE, VECTOR, 0)                          \
    ROW(SHL,     EACH, X,    NONE, VECTOR, 0)                          \
    ROW(SHR,     EACH, X,    NONE, VECTOR, 0)                          \
    ROW(SIN,     X,    NONE, NONE, SCALAR, 0)                          \
    ROW(SLE,     EACH, EACH, NONE, VECTOR, 0)                          \
    ROW(SLT,     EACH, EACH, NONE, VECTOR, 0)                          \
    ROW(SNE,     EACH, EACH, NONE, VECTOR, 0)                          \
    ROW(SSG,     EACH, NONE, NONE, VECTOR, 0)                          \
    ROW(STR,     EACH, EACH, NONE, VECTOR, 0)                          \
    ROW(SUB,     EACH, EACH, NONE, VECTOR, 0)                          \
    ROW(SWZ,     EACH, NONE, NONE, VECTOR, 0)                          \
    ROW(TEX,     XYZW, NONE, NONE, VECTOR, TEXTURE | FLOAT_IN)         \
    ROW(TRUNC,   EACH, NONE, NONE, VECTOR, FLOAT_IN)                   \
    ROW(TXB,     XYZW, NONE, NONE, VECTOR, TEXTURE | FLOAT_IN)         \
    ROW(TXD,     XYZW, XYZ,  XYZ,  VECTOR, TEXTURE | FLOAT_IN)         \
    ROW(TXF,     XYZW, NONE, NONE, VECTOR, TEXTURE | INT_IN)           \
    ROW(TXL,     XYZW, NONE, NONE, VECTOR, TEXTURE | FLOAT_IN)         \
    ROW(TXP,     XYZW, NONE, NONE, VECTOR, TEXTURE | FLOAT_IN)         \
    ROW(TXQ,     X,    NONE, NONE, VECTOR, TEXTURE | INT_IN | INT_OUT) \
    ROW(UP2H,    X,    NONE, NONE, VECTOR, FLOAT_OUT)                  \
    ROW(UP2US,   X,    NONE, NONE, VECTOR, FLOAT_OUT)                  \
    ROW(UP4B,    X,    NONE, NONE, VECTOR, FLOAT_OUT)                  \
    ROW(UP4UB,   X,    NONE, NONE, VECTOR, FLOAT_OUT)                  \
    ROW(X2D,     XY,   XY,   XYZW, VECTOR, 0)                          \
    ROW(XOR,     EACH, EACH, NONE, VECTOR, 0)                          \
    ROW(XPD,     XYZ,  XYZ,  NONE, VECTOR, 0)

enum rf_opcode {
#define RF_OPCODE_ENUM(name, ...) RF_OP_##name,
    RF_OPCODES(RF_OPCODE_ENUM)
#undef RF_OPCODE_ENUM
    RF_OP_COUNT
};
/* clang-format on */

/* A mask of components, or RF_READS_EACH. */
enum rf_operand_shape {
    RF_READS_NONE = 0x0,
    RF_READS_X = 0x1,
    RF_READS_XY = 0x3,
    RF_READS_XYZ = 0x7,
    RF_READS_XYZW = 0xf,
    RF_READS_EACH = 0x10,
};

enum rf_result_shape {
    RF_RESULT_NONE,
    RF_RESULT_SCALAR, /* the same in every component */
    RF_RESULT_VECTOR, /* components that an instruction leaves undefined are zero */
};

enum rf_opcode_flag {
    RF_OPCODE_FLOW = 1 << 0,
    RF_OPCODE_TEXTURE = 1 << 1,
    RF_OPCODE_DERIVATIVE = 1 << 2,
    /* Operands or a result whose type is not the instruction's. */
    RF_OPCODE_FLOAT_IN = 1 << 3,
    RF_OPCODE_INT_IN = 1 << 4,
    RF_OPCODE_FLOAT_OUT = 1 << 5,
    RF_OPCODE_INT_OUT = 1 << 6,
};

struct rf_opcode_info {
    const char *name;
    uint8_t operands[3]; /* enum rf_operand_shape */
    uint8_t result;      /* enum rf_result_shape */
    uint8_t flags;       /* enum rf_opcode_flag */
};

extern const struct rf_opcode_info rf_opcodes[RF_OP_COUNT];
