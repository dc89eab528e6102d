/* What shaders see of textures. */
#pragma once

#include "texture/object.h"

/* The area's `prepare`. */
bool rf_prepare_textures(struct rf_context *ctx);

/* Whether the base level has texels, with one size, format and border on all faces. */
bool rf_base_level_is_complete(struct rf_texture *texture);
