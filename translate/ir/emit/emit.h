/* IR to SPIR-V. */
#pragma once

#include "translate/ir.h"

/* How many pixels an invocation of a large dispatch does. Interleaving several hides the latency
 * of each one's lookups and arithmetic. */
unsigned rf_interleaved_pixels(const struct rf_ir_program *program);

/* The `emit` of a source that is part of a finished struct rf_ir_program. */
bool rf_emit_program(const struct rf_shader_source *source, const union rf_shader_key *key,
                     struct rf_module *module);
