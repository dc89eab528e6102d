/* The end of a texture instruction: its unit, target and texel offset. */
#pragma once

#include "assembly/parser.h"

void rf_parse_texture(struct rf_parser *parser, struct rf_ir_instruction *instruction);
