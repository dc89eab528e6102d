/* The fixed-function vertex stage, on the CPU. */
#pragma once

#include "draw/state.h"

/* What is the same for all vertices of a draw. */
struct rf_transform {
    const struct rf_render_state *state;
    uint32_t varyings; /* the ones to write */
    struct rf_matrix to_clip;
    struct rf_matrix normal_matrix;
    uint32_t tracked_materials;
};

void rf_start_transform(struct rf_transform *transform, const struct rf_render_state *state,
                        uint32_t varyings);

/* The vertex values that rf_transform_vertex() may read. */
uint32_t rf_transform_inputs(const struct rf_transform *transform);

/* `inputs` has an entry for each of RF_VERTEX_VALUE_COUNT. Colours are left unclamped. */
void rf_transform_vertex(const struct rf_transform *transform, const float *const *inputs,
                         struct rf_shaded_vertex *vertex);
