#include "translate/opcode.h"

enum {
    FLOW = RF_OPCODE_FLOW,
    TEXTURE = RF_OPCODE_TEXTURE,
    DERIVATIVE = RF_OPCODE_DERIVATIVE,
    FLOAT_IN = RF_OPCODE_FLOAT_IN,
    INT_IN = RF_OPCODE_INT_IN,
    FLOAT_OUT = RF_OPCODE_FLOAT_OUT,
    INT_OUT = RF_OPCODE_INT_OUT,
};

#define ROW(opcode, first, second, third, shape, opcode_flags)                               \
    [RF_OP_##opcode] = {.name = #opcode,                                                     \
                        .operands = {RF_READS_##first, RF_READS_##second, RF_READS_##third}, \
                        .result = RF_RESULT_##shape,                                         \
                        .flags = (opcode_flags)},

const struct rf_opcode_info rf_opcodes[RF_OP_COUNT] = {RF_OPCODES(ROW)};
