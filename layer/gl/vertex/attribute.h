/* Turns the indices and units that commands take into attribute numbers. Needs no lock. */
#pragma once

#include "core/context.h"

enum {
    RF_NO_ATTRIBUTE = RF_VERTEX_VALUE_COUNT
};

/* These set the GL error for a bad argument, and give RF_NO_ATTRIBUTE or a count of zero. */
unsigned rf_generic_attribute(struct rf_context *ctx, GLuint index);
unsigned rf_texcoord_attribute(struct rf_context *ctx, GLenum unit);
GLsizei rf_generic_attribute_count(struct rf_context *ctx, GLuint first, GLsizei count);
