/* Converts between stored texels and vectors, for every format whose blocks are single texels.
 *
 * A vector holds floats, or the integers of an integer format with that format's signedness. sRGB
 * values are not decoded. Of a depth format only the depth plane is converted, from and to f[0].
 * 32-bit components keep every bit. Texels need no alignment. */
#pragma once

#include <stddef.h>

#include "base/format.h"

/* Components that the format lacks become (0, 0, 0, 1). */
void rf_decode_texels(enum rf_format format, union rf_vector *vectors, const void *texels,
                      size_t count);

/* Rounds to nearest. Fixed-point, integer and depth values are clamped to their range, and NaN
 * among them gives 0. */
void rf_encode_texels(enum rf_format format, void *texels, const union rf_vector *vectors,
                      size_t count);

/* What a vector becomes when it is stored in the format and read again. */
union rf_vector rf_round_to_format(enum rf_format format, const union rf_vector *vector);
