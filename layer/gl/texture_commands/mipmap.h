/* Generated mipmaps. */
#pragma once

#include "texture/object.h"

/* Call after the texels of an image changed, for GL_GENERATE_MIPMAP. May set GL_OUT_OF_MEMORY. */
void rf_update_automatic_mipmaps(struct rf_context *ctx, const struct rf_image_address *changed);
