/* Vertex arrays, as other areas see them. */
#pragma once

#include "buffer/buffer.h"

/* Called with one attribute of one vertex. */
typedef void rf_attribute_sink(struct rf_context *ctx, unsigned attribute, enum rf_scalar scalar,
                               const union rf_vector *value);

/* What glArrayElement would do, with the position last. */
void rf_read_array_element(struct rf_context *ctx, GLint index, rf_attribute_sink *sink);

/* Checks the arguments of glDrawElements, setting the GL error, and gives the `count` indices as
 * 32-bit values from malloc(); or NULL. */
uint32_t *rf_read_indices(struct rf_context *ctx, GLsizei count, GLenum type, const void *indices);

/* Whether NV_primitive_restart is on and this is its index. */
bool rf_is_restart_index(struct rf_context *ctx, uint32_t index);

/* Cuts a range of glDrawArrays at that index, since the command is made of glArrayElement too.
 * Returns the number of parts, which may be empty. */
unsigned rf_split_range(struct rf_context *ctx, struct rf_primitive_run range,
                        struct rf_primitive_run parts[2]);
