/* 16-bit floats. */
#pragma once

#include <stdint.h>

float rf_half_to_float(uint16_t half);

/* Rounds to nearest, ties to even. Keeps denormals, infinities and NaN. */
uint16_t rf_float_to_half(float value);
