/* The modes of the processor's two floating-point units. MinGW's <fenv.h> is too slow to use in
 * each GL call. */
#pragma once

#include <stdint.h>
#include <xmmintrin.h>

struct rf_arithmetic {
    uint16_t x87;
    uint32_t sse;
};

/* Round to nearest, keep denormals, trap nothing, and have the x87 unit use all 64 bits. */
#define RF_DEFAULT_ARITHMETIC ((struct rf_arithmetic){.x87 = 0x37f, .sse = _MM_MASK_MASK})

static inline struct rf_arithmetic rf_get_arithmetic(void)
{
    struct rf_arithmetic modes = {.sse = _mm_getcsr()};
    __asm__ volatile("fnstcw %0" : "=m"(modes.x87));
    return modes;
}

/* The x87 unit would trap an earlier exception as soon as it is unmasked, so those are cleared. */
static inline void rf_set_arithmetic(struct rf_arithmetic modes)
{
    __asm__ volatile("fnclex; fldcw %0" : : "m"(modes.x87));
    _mm_setcsr(modes.sse);
}
