/* Query objects, as other areas see them. */
#pragma once

#include "core/context.h"

/* Adds to the active query, if any, of GL_PRIMITIVES_GENERATED or
 * GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN. */
void rf_count_primitives(struct rf_context *ctx, GLenum target, uint64_t count);
