/* 16-bit floats. Results do not depend on the processor's rounding or flush-to-zero mode. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* Exact. A NaN keeps its sign and payload, and does not become quiet. */
float rf_half_to_float(uint16_t half);

/* The same for `count` values, which need no alignment. */
void rf_halves_to_floats(void *floats, const void *halves, size_t count);

/* Rounds to nearest, ties to even. Keeps denormals, infinities and NaN, so that it undoes
 * rf_halves_to_floats() for every half. */
void rf_floats_to_halves(void *halves, const void *floats, size_t count);
