/* IR to SPIR-V. */
#pragma once

#include "translate/shader.h"

/* The `emit` of a source that is part of a finished struct rf_ir_program. */
bool rf_emit_program(const struct rf_shader_source *source, const union rf_shader_key *key,
                     struct rf_module *module);
