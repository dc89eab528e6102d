/* What drawing needs to know about a stored format. */
#pragma once

#include "draw/bindings.h"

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
