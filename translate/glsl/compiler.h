/* shaderc, which turns the finished text of a variant into SPIR-V. */
#pragma once

#include "translate/shader.h"

/* Fills in the module's words, or logs why it cannot and returns false. */
bool rf_glsl_compile(const char *text, enum rf_stage stage, bool is_compute,
                     struct rf_module *module);
