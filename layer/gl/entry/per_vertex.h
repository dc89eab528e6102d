/* What the generated glVertex, glColor and their kin are made of. None of it needs the lock. */
#pragma once

#include "list/list.h"
#include "pixel/half.h"
#include "vertex/attribute.h"
#include "vertex/immediate.h"

static inline float rf_normalize_signed(int32_t value, uint32_t range)
{
    return (float)((2.0 * value + 1) / range);
}

static inline void rf_enter_attribute(struct rf_context *ctx, unsigned attribute,
                                      enum rf_scalar scalar, const union rf_vector *value)
{
    if (attribute != RF_NO_ATTRIBUTE &&
        (!ctx->list_mode || rf_save_attribute(ctx, attribute, scalar, value)))
        rf_set_attribute(ctx, attribute, scalar, value);
}
