/* The values of the state that shaders refer to. */
#pragma once

#include "draw/bindings.h"

/* By texture slot. */
struct rf_stage_constants {
    union rf_vector limits[RF_MAX_TEXTURE_SLOTS];  /* RF_STATE_TEXTURE_LIMIT */
    union rf_vector borders[RF_MAX_TEXTURE_SLOTS]; /* RF_STATE_TEXTURE_BORDER */
};

struct rf_constant_sources {
    const struct rf_render_state *state;
    const struct rf_draw_bindings *bindings;
    struct rf_stage_constants stages[RF_STAGE_COUNT];
    uint32_t first_vertex;
    union rf_vector pass_rectangle;
    union rf_vector pass_depth;
    union rf_vector pass_planes[RF_VARYING_COUNT][3];
};

/* Writes the vectors of the references one after another. `out` is never read, so it may be
 * write-combined memory. */
void rf_gather_constants(const struct rf_constant_sources *sources,
                         const struct rf_state_reference *references, size_t count,
                         union rf_vector *out);
