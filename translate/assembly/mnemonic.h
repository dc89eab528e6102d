/* The names of instructions, with their suffixes and modifiers. */
#pragma once

#include "assembly/parser.h"

/* What a mnemonic says that the IR has no place for. */
struct rf_mnemonic {
    uint32_t allowed; /* enum rf_suffix */
    uint32_t given;
    bool unchecked; /* .NTC */
};

/* Sets the instruction's opcode, type, clamp and update of condition codes. */
struct rf_mnemonic rf_parse_mnemonic(struct rf_parser *parser,
                                     struct rf_ir_instruction *instruction);

/* Whether the current token is the name of an instruction of the dialect, and so reserved. */
bool rf_parse_at_mnemonic(const struct rf_parser *parser);
