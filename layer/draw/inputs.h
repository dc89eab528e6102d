/* Geometry as the device reads it. Vertex 0 of each input is the geometry's `min_vertex`. */
#pragma once

#include "draw/draw.h"

/* Sets the integer inputs of a vertex key. */
void rf_describe_inputs(const struct rf_render_state *state, const struct rf_geometry *geometry,
                        uint32_t attributes, struct rf_vertex_key *key);

/* Fills inputs[n] for each attribute n of the mask. */
bool rf_bind_inputs(struct rf_gpu *gpu, const struct rf_render_state *state,
                    const struct rf_geometry *geometry, uint32_t attributes,
                    struct rf_gpu_input *inputs);

/* Sets the topology, the count, the base vertex and the indices of a draw. */
bool rf_bind_primitives(struct rf_gpu *gpu, const struct rf_geometry *geometry, bool flat,
                        struct rf_gpu_draw *command);
