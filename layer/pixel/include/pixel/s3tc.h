/* Converts between the blocks of the BC formats and RGBA8 texels. sRGB values are not decoded.
 *
 * `width` and `height` count texels, and may end inside a block. A pitch is the distance in bytes
 * between rows of texels, or rows of blocks. */
#pragma once

#include <stddef.h>

#include "base/format.h"

void rf_decode_s3tc(enum rf_format format, void *texels, size_t texel_pitch, const void *blocks,
                    size_t block_pitch, uint32_t width, uint32_t height);
void rf_encode_s3tc(enum rf_format format, void *blocks, size_t block_pitch, const void *texels,
                    size_t texel_pitch, uint32_t width, uint32_t height);
