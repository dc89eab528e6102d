/* What the device's path and the CPU's must agree on about colours. */
#pragma once

#include "base/macros.h"
#include "draw/bindings.h"

enum {
    RF_FRONT_COLORS = RF_BIT(RF_VARYING_COLOR) | RF_BIT(RF_VARYING_SECONDARY_COLOR),
    RF_BACK_COLOR_SHIFT = RF_VARYING_BACK_COLOR - RF_VARYING_COLOR,
    RF_ALL_COLORS = RF_FRONT_COLORS | RF_FRONT_COLORS << RF_BACK_COLOR_SHIFT,
};

/* Whether polygons that face away take the back colours. */
static inline bool rf_is_two_sided(const struct rf_render_state *state,
                                   const struct rf_draw_bindings *bindings)
{
    if (bindings->stages[RF_STAGE_VERTEX].program)
        return state->program.two_sided;
    return state->lighting.enabled && state->lighting.two_sided;
}

/* Whether a mode of glClampColor() clamps while drawing to these targets. */
static inline bool rf_clamps_colors(GLenum mode, const struct rf_draw_targets *targets)
{
    for (int i = 0; mode == GL_FIXED_ONLY && i < RF_MAX_DRAW_BUFFERS; i++) {
        if (targets->colors[i].image && targets->colors[i].format->number == RF_NUMBER_FLOAT)
            return false;
    }
    return mode != GL_FALSE;
}
