/* Texture objects, as framebuffers see them. */
#pragma once

#include "core/context.h"

struct rf_texture;

/* NULL for 0, and for a name that was never bound. */
struct rf_texture *rf_find_texture(struct rf_context *ctx, GLuint name);

/* Makes `*holder` a reference to `texture` in place of the one that it was. Either may be NULL. */
void rf_hold_texture(struct rf_texture **holder, struct rf_texture *texture);

GLuint rf_texture_name(const struct rf_texture *texture);
enum rf_texture_target rf_texture_target(const struct rf_texture *texture);

/* Finds a level's cube face (0 to 5), slice or array layer; `layer` is 0 for other targets. With
 * no such image, or one with no texels, the result has no image. Its size is that of its image's
 * level, which leaves out a border. It holds no reference, and is good until rf_state_serial
 * changes. It can be drawn to with no further notice to the texture. */
struct rf_render_image rf_texture_render_image(const struct rf_texture *texture, uint32_t level,
                                               uint32_t layer);

/* What a target allows: levels, and texels along the side of level 0. */
uint32_t rf_max_texture_levels(const struct rf_context *ctx, enum rf_texture_target target);
uint32_t rf_max_texture_size(const struct rf_context *ctx, enum rf_texture_target target);
uint32_t rf_max_texture_layers(const struct rf_context *ctx);
