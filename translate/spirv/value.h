/* Arithmetic on scalars that need no type from the caller.
 *
 * An operation reinterprets its operands' bits as it needs them. A value that is only moved keeps
 * the kind it came with, so packed bits never pass through a float. */
#pragma once

#include "spirv/builder.h"

enum {
    RF_MANTISSA_BITS = 23 /* of fp32 */
};

enum rf_kind {
    RF_KIND_WORD, /* an integer; the operation says whether it has a sign */
    RF_KIND_FLOAT,
    RF_KIND_BOOL,
};

/* What is known of a float, which lets conversions and clamps be left out. */
enum rf_fact {
    RF_FACT_HALF = 1 << 0,  /* fp16 holds it exactly */
    RF_FACT_FIXED = 1 << 1, /* so does fx12 */
    RF_FACT_UNIT = 1 << 2,  /* it is a number in [0, 1] */
};

/* All zeroes is the constant zero. */
struct rf_value {
    uint32_t id; /* 0 for a constant */
    uint32_t bits;
    uint8_t kind;  /* enum rf_kind */
    uint8_t facts; /* enum rf_fact; read them with rf_facts() */
    bool foldable; /* it has an id, but is computed from constants alone */
};

static inline struct rf_value rf_word(uint32_t bits)
{
    return (struct rf_value){.bits = bits, .kind = RF_KIND_WORD};
}

static inline struct rf_value rf_float(float value)
{
    return (struct rf_value){.bits = rf_float_to_bits(value), .kind = RF_KIND_FLOAT};
}

static inline struct rf_value rf_bool(bool value)
{
    return (struct rf_value){.bits = value, .kind = RF_KIND_BOOL};
}

static inline bool rf_is_constant(struct rf_value value, uint32_t bits)
{
    return !value.id && value.bits == bits;
}

/* Whether it is the constant +0 or -0. */
static inline bool rf_is_zero(struct rf_value value)
{
    return !value.id && value.bits << 1 == 0;
}

static inline struct rf_value rf_knowing(struct rf_value value, unsigned facts)
{
    value.facts |= facts;
    return value;
}

unsigned rf_facts(struct rf_value value);

/* The value of an id whose type is RF_SPIRV_BOOL, _FLOAT, _UINT or _INT, and the other way. */
struct rf_value rf_value_of(struct rf_spirv *spirv, uint32_t id, uint32_t type);
uint32_t rf_id_of(struct rf_spirv *spirv, struct rf_value value, uint32_t type);

/* Between scalars and a vector of `size` components, 1 to 4, of a scalar type. */
uint32_t rf_compose(struct rf_spirv *spirv, const struct rf_value *values, uint32_t type,
                    unsigned size);
struct rf_value rf_extract(struct rf_spirv *spirv, uint32_t vector, uint32_t type,
                           unsigned component);

struct rf_value rf_unary(struct rf_spirv *spirv, SpvOp op, struct rf_value a);
struct rf_value rf_binary(struct rf_spirv *spirv, SpvOp op, struct rf_value a, struct rf_value b);

/* A float operation that the device may neither fuse nor reorder. */
struct rf_value rf_exact(struct rf_spirv *spirv, SpvOp op, struct rf_value a, struct rf_value b);

struct rf_value rf_call1(struct rf_spirv *spirv, enum GLSLstd450 function, struct rf_value a);
struct rf_value rf_call2(struct rf_spirv *spirv, enum GLSLstd450 function, struct rf_value a,
                         struct rf_value b);

struct rf_value rf_select(struct rf_spirv *spirv, struct rf_value condition, struct rf_value then,
                          struct rf_value otherwise);

/* values[index], for an index that is below `count`. */
struct rf_value rf_pick(struct rf_spirv *spirv, const struct rf_value *values, unsigned count,
                        struct rf_value index);

/* NaN gives `low`. */
struct rf_value rf_clamp(struct rf_spirv *spirv, struct rf_value value, struct rf_value low,
                         struct rf_value high);
struct rf_value rf_saturate(struct rf_spirv *spirv, struct rf_value value);

/* a * b + c, which the device may fuse. */
struct rf_value rf_multiply_add(struct rf_spirv *spirv, struct rf_value a, struct rf_value b,
                                struct rf_value c);
struct rf_value rf_dot(struct rf_spirv *spirv, const struct rf_value *a, const struct rf_value *b,
                       unsigned size);

/* `count` bits from bit `first` on, without a sign. */
struct rf_value rf_bit_field(struct rf_spirv *spirv, struct rf_value word, unsigned first,
                             unsigned count);

/* Words in private variables and arrays. */
uint32_t rf_new_word(struct rf_spirv *spirv, uint32_t initial);
uint32_t rf_new_words(struct rf_spirv *spirv, uint32_t length); /* zeroed */
uint32_t rf_word_at(struct rf_spirv *spirv, uint32_t array, struct rf_value index);
struct rf_value rf_load(struct rf_spirv *spirv, uint32_t pointer);
void rf_store(struct rf_spirv *spirv, uint32_t pointer, struct rf_value value);
