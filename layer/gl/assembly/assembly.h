/* Assembly program objects, as other areas see them. */
#pragma once

#include "core/context.h"

/* GL_PROGRAM_ERROR_STRING_NV. */
const char *rf_assembly_error_string(struct rf_context *ctx);
