/* Selection and feedback, which take the place of drawing while ctx->render_mode is not
 * GL_RENDER. */
#pragma once

#include "core/context.h"

/* Call after rf_prepare_to_draw(). Sets the GL error if memory runs out. */
void rf_select_geometry(struct rf_context *ctx, const struct rf_geometry *geometry);

/* For GL_BITMAP_TOKEN, GL_DRAW_PIXEL_TOKEN or GL_COPY_PIXEL_TOKEN, at a valid raster position. */
void rf_select_pixels(struct rf_context *ctx, GLenum token);

/* GL_FEEDBACK_BUFFER_POINTER or GL_SELECTION_BUFFER_POINTER. */
void *rf_select_pointer(struct rf_context *ctx, GLenum name);

/* Call when the raster position has been set and is valid. */
void rf_select_raster_position(struct rf_context *ctx);
