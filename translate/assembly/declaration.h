/* The statements that name variables in the ARB grammar and its heirs. */
#pragma once

#include "assembly/parser.h"

/* Returns false, having read nothing, if the statement is not one of them. */
bool rf_parse_declaration(struct rf_parser *parser);

/* Whether a constant with no sign, or a binding to state, is next. */
bool rf_parse_at_parameter(const struct rf_parser *parser);

/* Reads that, or a signed number. Only in an array can a binding be more than one vector. */
struct rf_ir_parameter rf_parse_parameter(struct rf_parser *parser, enum rf_scalar type,
                                          bool in_array);

/* Reads the name of a variable. The result is never NULL, and is good until the next declaration.
 */
struct rf_symbol *rf_parse_variable(struct rf_parser *parser, struct rf_symbol *fallback);
