/* The dotted names by which the ARB grammar and its heirs refer to GL state. */
#pragma once

#include "assembly/parser.h"

/* Consecutive attributes or results. */
struct rf_binding_run {
    struct rf_ir_register reg;
    unsigned count;
    const void *list; /* identifies the list, such as the texture coordinates; NULL if in none */
};

enum rf_binding_place {
    RF_BINDING_IN_INSTRUCTION, /* where it can be addressed relatively */
    RF_BINDING_IN_DECLARATION,
    RF_BINDING_IN_ARRAY, /* where it can be a range */
};

/* Whether the current token starts a binding in RF_IR_INPUT or RF_IR_OUTPUT. */
bool rf_parse_at_binding(const struct rf_parser *parser, enum rf_ir_file file);
struct rf_binding_run rf_parse_binding(struct rf_parser *parser, enum rf_ir_file file,
                                       enum rf_binding_place place);

/* Reads "state..." or "program...". Only in an array can that be more than one vector. */
struct rf_state_reference rf_parse_state_binding(struct rf_parser *parser, bool in_array);
