/* Conversions in vector instructions, which give the same bits as the portable code.
 *
 * Each converts as many of the leading values as it can and returns their number: none where the
 * processor lacks the instructions or REFLOAT_DEBUG has "nosimd". The caller does the rest. */
#pragma once

#include <stddef.h>

enum {
    RF_SIMD_WIDTH = 8
};

/* These stop before a group of RF_SIMD_WIDTH values that has a NaN, which F16C would make quiet. */
size_t rf_simd_halves_to_floats(void *floats, const void *halves, size_t count);
size_t rf_simd_floats_to_halves(void *halves, const void *floats, size_t count);

size_t rf_simd_decode_rgb9e5(void *floats, unsigned components, const void *words, size_t count);
size_t rf_simd_encode_rgb9e5(void *words, const void *floats, unsigned components, size_t count);
