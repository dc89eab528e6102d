/* Where geometry goes, whether it came from glBegin or from arrays. */
#pragma once

#include "core/context.h"

/* Sets the GL error when it returns false. */
bool rf_prepare_primitives(struct rf_context *ctx, GLenum mode);

/* Selects, captures, counts and draws, as the state asks. Call after rf_prepare_primitives(). */
void rf_submit_geometry(struct rf_context *ctx, const struct rf_geometry *geometry);
