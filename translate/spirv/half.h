/* fp16, done by hand: OpQuantizeToF16 and PackHalf2x16 may flush denormals and round either way. */
#pragma once

#include "spirv/value.h"

/* The nearest float that fp16 holds, ties to even. */
struct rf_value rf_round_to_half(struct rf_spirv *spirv, struct rf_value value);

/* Between a float and an fp16 in the low bits of a word whose other bits are zero. */
struct rf_value rf_encode_half(struct rf_spirv *spirv, struct rf_value value);
struct rf_value rf_decode_half(struct rf_spirv *spirv, struct rf_value word);
