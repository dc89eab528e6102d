/* What C leaves out: array sizes, bounds, bits and attributes. */
#pragma once

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define RF_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define RF_MIN(a, b) ((a) < (b) ? (a) : (b))
#define RF_MAX(a, b) ((a) > (b) ? (a) : (b))
/* NaN gives `low`. */
#define RF_CLAMP(value, low, high) ((value) > (low) ? RF_MIN(value, high) : (low))
#define RF_BIT(n) (UINT32_C(1) << (n))

/* For Windows, GCC takes `printf` to mean Microsoft's formats, which lack C99's. */
#ifdef __clang__
#define RF_PRINTF(format_index, first_index) \
    __attribute__((format(printf, format_index, first_index)))
#else
#define RF_PRINTF(format_index, first_index) \
    __attribute__((format(gnu_printf, format_index, first_index)))
#endif
#define RF_EXPORT __attribute__((visibility("default")))
#define RF_UNLIKELY(condition) __builtin_expect(!!(condition), 0)

/* Declares `bit` and visits the index of each set bit of a 32-bit mask, lowest first. */
/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define RF_FOR_EACH_BIT(bit, mask)                                     \
    for (uint32_t bit##_left = (mask), bit = 0;                        \
         bit##_left && (bit = (uint32_t)__builtin_ctz(bit##_left), 1); \
         bit##_left &= bit##_left - 1)
/* NOLINTEND(bugprone-macro-parentheses) */

/* Rounds up to a multiple of `alignment`, which need not be a power of two. */
static inline uint64_t rf_align(uint64_t value, uint64_t alignment)
{
    return (value + alignment - 1) / alignment * alignment;
}

static inline uint32_t rf_float_to_bits(float value)
{
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static inline float rf_float_from_bits(uint32_t bits)
{
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}
