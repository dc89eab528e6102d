/* GL's internal formats: what each one promises, and the formats that can store it. */
#pragma once

#include <GL/gl.h>
#include <stdbool.h>

#include "base/format.h"

enum {
    RF_MAX_STORAGE_CHOICES = 3
};

struct rf_internal_format {
    const char *name;
    GLenum id;
    /* GL_RED, GL_RG, GL_RGB, GL_RGBA, GL_ALPHA, GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_INTENSITY,
     * GL_DEPTH_COMPONENT, GL_STENCIL_INDEX or GL_DEPTH_STENCIL; one of the first four for NV float
     * formats and the first eight for integer ones. */
    GLenum base;
    enum rf_number number;
    bool nv_float;
    /* The choices of storage, best first. Each component is stored where a fragment's colour would
     * put it: luminance and intensity in red, alpha in alpha. Other stored components are
     * undefined. */
    enum rf_format storage[RF_MAX_STORAGE_CHOICES];
};

/* Returns NULL if `id` is no internal format, or is a generic compressed one. */
const struct rf_internal_format *rf_internal_format(GLenum id);

/* The format that stands for a generic compressed one: an S3TC format if `compress` is set and
 * there is one, and otherwise the base format. Any other `id` is returned as it is. */
GLenum rf_resolve_generic_format(GLenum id, bool compress);

/* The enum rf_swizzle values that turn stored components into what a lookup returns. */
const uint8_t *rf_lookup_swizzle(GLenum base);

/* Returns the stored components that a base format uses, with red in bit 0. Depth and stencil
 * formats have none. */
uint8_t rf_component_mask(GLenum base);

/* GL_UNSIGNED_NORMALIZED, GL_FLOAT, GL_UNSIGNED_INT or GL_INT, as queries name the number type. */
GLenum rf_component_type(const struct rf_internal_format *format);

static inline bool rf_is_integer_format(const struct rf_internal_format *format)
{
    return format->number == RF_NUMBER_UINT || format->number == RF_NUMBER_SINT;
}

static inline bool rf_is_depth_format(const struct rf_internal_format *format)
{
    return format->base == GL_DEPTH_COMPONENT || format->base == GL_DEPTH_STENCIL;
}

/* True for the S3TC formats, even where they are stored decoded. */
static inline bool rf_is_compressed_format(const struct rf_internal_format *format)
{
    return rf_formats[format->storage[0]].block_side > 1;
}
