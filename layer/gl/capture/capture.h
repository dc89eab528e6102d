/* Transform feedback, as other areas see it. */
#pragma once

#include "buffer/buffer.h"

/* Between glBeginTransformFeedback and glEndTransformFeedback. */
bool rf_capture_is_active(struct rf_context *ctx);

/* Whether primitives of this mode may be drawn now. Sets the GL error if not. */
bool rf_capture_accepts(struct rf_context *ctx, GLenum mode);

/* Appends the primitives to the bound buffers, while capture is active. False when out of
 * memory. */
bool rf_capture_geometry(struct rf_context *ctx, const struct rf_geometry *geometry);

/* For a buffer that is being deleted. */
void rf_capture_unbind(struct rf_context *ctx, const struct rf_buffer *buffer);
