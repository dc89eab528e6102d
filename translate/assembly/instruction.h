/* One instruction, from its mnemonic up to its semicolon. */
#pragma once

#include "assembly/parser.h"

void rf_parse_instruction(struct rf_parser *parser);
