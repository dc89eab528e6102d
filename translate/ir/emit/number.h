/* NV30's number formats and functions, from operations that Vulkan defines on every device.
 * `rules` is a mask of enum rf_ir_rule. */
#pragma once

#include "spirv/value.h"
#include "translate/ir.h"

/* The nearest value that the precision holds, ties to even. */
struct rf_value rf_round_to(struct rf_spirv *spirv, struct rf_value value,
                            enum rf_ir_precision precision);

/* A PK instruction, and one component of an UP instruction. */
struct rf_value rf_emit_pack(struct rf_spirv *spirv, enum rf_opcode opcode,
                             const struct rf_value values[4]);
struct rf_value rf_emit_unpack(struct rf_spirv *spirv, enum rf_opcode opcode, struct rf_value word,
                               unsigned component);

struct rf_value rf_product(struct rf_spirv *spirv, unsigned rules, struct rf_value a,
                           struct rf_value b);
/* The same, but where the rules define special values the device may not fuse it with a sum. */
struct rf_value rf_exact_product(struct rf_spirv *spirv, unsigned rules, struct rf_value a,
                                 struct rf_value b);
struct rf_value rf_quotient(struct rf_spirv *spirv, unsigned rules, struct rf_value a,
                            struct rf_value b);
struct rf_value rf_minimum(struct rf_spirv *spirv, unsigned rules, struct rf_value a,
                           struct rf_value b);
struct rf_value rf_maximum(struct rf_spirv *spirv, unsigned rules, struct rf_value a,
                           struct rf_value b);
struct rf_value rf_exp2(struct rf_spirv *spirv, unsigned rules, struct rf_value x);
struct rf_value rf_log2(struct rf_spirv *spirv, unsigned rules, struct rf_value x);
struct rf_value rf_power(struct rf_spirv *spirv, unsigned rules, struct rf_value base,
                         struct rf_value exponent);
struct rf_value rf_inverse_sqrt(struct rf_spirv *spirv, unsigned rules, struct rf_value x);
struct rf_value rf_sine(struct rf_spirv *spirv, unsigned rules, struct rf_value x);
struct rf_value rf_cosine(struct rf_spirv *spirv, unsigned rules, struct rf_value x);
