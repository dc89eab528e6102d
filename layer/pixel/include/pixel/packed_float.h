/* Three unsigned floats in a 32-bit word: EXT_texture_shared_exponent and EXT_packed_float.
 *
 * The floats are `count` pixels of `components`, which is 3 or 4. Decoding sets a fourth to 1 and
 * encoding ignores it. Nothing needs alignment, and results do not depend on the processor's
 * rounding or flush-to-zero mode. */
#pragma once

#include <stddef.h>

void rf_decode_rgb9e5(void *floats, unsigned components, const void *words, size_t count);
void rf_encode_rgb9e5(void *words, const void *floats, unsigned components, size_t count);

void rf_decode_r11g11b10f(void *floats, unsigned components, const void *words, size_t count);
void rf_encode_r11g11b10f(void *words, const void *floats, unsigned components, size_t count);
