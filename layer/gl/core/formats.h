/* Which internal formats a context has, and how the device stores them. */
#pragma once

#include "core/context.h"

/* NULL if `id` is no internal format, or belongs to an extension that the context lacks. The
 * stencil formats, which only renderbuffers take, are found too. */
const struct rf_internal_format *rf_find_internal_format(const struct rf_context *ctx, GLenum id);

/* The same for those of textures, with a generic one resolved as by rf_resolve_generic_format(). */
const struct rf_internal_format *rf_find_texture_format(const struct rf_context *ctx, GLenum id,
                                                        bool compress);

/* The format in which this device stores an internal format, for textures, renderbuffers and
 * drawables alike. It is RF_GPU_RENDERED if any choice is, unless it is compressed. */
enum rf_format rf_choose_storage(const struct rf_gpu *gpu, const struct rf_internal_format *format);
