/* Operands, destinations and conditions, as all dialects write them. */
#pragma once

#include "assembly/parser.h"

enum rf_operand_form {
    RF_OPERAND_VECTOR,
    RF_OPERAND_SCALAR,
    RF_OPERAND_EXTENDED, /* SWZ's: a bare source, then four selectors */
};

/* `reference` arrives with its `literal_type`, and leaves with what is known of the source. */
struct rf_ir_operand rf_parse_operand(struct rf_parser *parser, enum rf_operand_form form,
                                      struct rf_reference *reference);

/* Reads an optional write mask. */
uint8_t rf_parse_mask(struct rf_parser *parser);

/* Whether the current token names a test of the condition code. */
bool rf_parse_at_condition(const struct rf_parser *parser);
struct rf_ir_condition rf_parse_condition(struct rf_parser *parser);

/* Reads a condition in parentheses, if there is one. */
struct rf_ir_condition rf_parse_optional_condition(struct rf_parser *parser);

/* Reads "A0.x + offset", the inside of a subscript, for the array of `length` registers that
 * starts at `reg`. The offset can be from -`below` to `above`. */
void rf_parse_relative(struct rf_parser *parser, struct rf_ir_register *reg, unsigned length,
                       unsigned below, unsigned above);
