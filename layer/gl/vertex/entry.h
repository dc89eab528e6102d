/* What the generated glVertex, glColor and their kin are made of. None of it needs the lock. */
#pragma once

#include "list/list.h"
#include "pixel/half.h"
#include "vertex/immediate.h"

enum {
    RF_NO_ATTRIBUTE = RF_VERTEX_VALUE_COUNT
};

static inline float rf_normalize_signed(int32_t value, uint32_t range)
{
    return (float)((2.0 * value + 1) / range);
}

/* These set the GL error for a bad argument, and give RF_NO_ATTRIBUTE or a count of zero. */
unsigned rf_generic_attribute(struct rf_context *ctx, GLuint index);
unsigned rf_texcoord_attribute(struct rf_context *ctx, GLenum unit);
GLsizei rf_generic_attribute_count(struct rf_context *ctx, GLuint first, GLsizei count);

static inline void rf_enter_attribute(struct rf_context *ctx, unsigned attribute,
                                      enum rf_scalar scalar, const union rf_vector *value)
{
    if (attribute != RF_NO_ATTRIBUTE &&
        (!ctx->list_mode || rf_save_attribute(ctx, attribute, scalar, value)))
        rf_set_attribute(ctx, attribute, scalar, value);
}
