/* What drawing needs to know about a stored format. */
#pragma once

#include "draw/bindings.h"

/* The unsigned format that shows the bits of a format of 32-bit floats; RF_FORMAT_NONE for any
 * other. Devices may flush denormals and rewrite NaNs on their way to and from a float image, and
 * the results of the PK instructions look like both. */
static inline enum rf_format rf_bits_format(enum rf_format format)
{
    switch (format) {
    case RF_FORMAT_R32F:
        return RF_FORMAT_R32UI;
    case RF_FORMAT_RG32F:
        return RF_FORMAT_RG32UI;
    case RF_FORMAT_RGBA32F:
        return RF_FORMAT_RGBA32UI;
    default:
        return RF_FORMAT_NONE;
    }
}

static inline enum rf_scalar rf_scalar_of(enum rf_number number)
{
    if (number == RF_NUMBER_SINT)
        return RF_SCALAR_INT;
    return number == RF_NUMBER_UINT ? RF_SCALAR_UINT : RF_SCALAR_FLOAT;
}

static inline bool rf_is_fixed_point(enum rf_number number)
{
    return number == RF_NUMBER_UNORM || number == RF_NUMBER_SRGB;
}
