/* Vertices that arrive one call at a time. */
#pragma once

#include "core/context.h"

/* Sets a current value, as glVertexAttrib would, outside of any display list. `attribute` is below
 * RF_ATTRIBUTE_MATERIAL0; the position also emits a vertex. Needs no lock. */
void rf_set_attribute(struct rf_context *ctx, unsigned attribute, enum rf_scalar scalar,
                      const union rf_vector *value);

/* Call between glBegin and glEnd before a property in ctx->state.lighting.materials changes, so
 * that earlier vertices keep the old value. */
void rf_vary_material(struct rf_context *ctx, unsigned face, enum rf_material_property property);

void rf_draw_pending_vertices(struct rf_context *ctx);

/* Consecutive glBegin/glEnd pairs are held back, and drawn together when anything else is about to
 * happen. The generated entry points call this, except those of the commands that are legal inside
 * such a pair. */
static inline void rf_flush_vertices(struct rf_context *ctx)
{
    if (ctx->vertices_pending)
        rf_draw_pending_vertices(ctx);
}

/* Starts a command that is illegal between glBegin and glEnd. */
static inline bool rf_start_command(struct rf_context *ctx, const char *name)
{
    if (RF_UNLIKELY(ctx->inside_begin)) {
        ctx->command = name;
        rf_error(ctx, GL_INVALID_OPERATION, "called between glBegin and glEnd");
        return false;
    }
    ctx->command = name;
    rf_flush_vertices(ctx);
    return true;
}
