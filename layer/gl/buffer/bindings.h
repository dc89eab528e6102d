/* The targets that buffers are bound to. */
#pragma once

#include "buffer/buffer.h"

/* The buffer that a command names by its target. Sets the GL error if there is none. */
struct rf_buffer *rf_target_buffer(struct rf_context *ctx, GLenum target);

/* Ends the program's mapping, if there is one. False if its writes were lost. */
bool rf_unmap_buffer(struct rf_buffer *buffer);
