/* Transform feedback, as other areas see it. */
#pragma once

#include "core/context.h"

/* Whether primitives of this mode may be drawn now. Sets the GL error if not. */
bool rf_capture_accepts(struct rf_context *ctx, GLenum mode);

/* Appends the primitives to the bound buffers, while capture is active. False when out of
 * memory. */
bool rf_capture_geometry(struct rf_context *ctx, const struct rf_geometry *geometry);
