/* Recognises the screen-aligned rectangles that GPGPU programs draw. */
#pragma once

#include "constants.h"
#include "draw/draw.h"

/* Whether fixed function under this state leaves varyings that rf_find_pass() can work out. */
bool rf_vertex_state_allows_pass(const struct rf_render_state *state, uint32_t varyings);

/* True if the geometry covers a rectangle of pixels, which may be empty, once and at one depth,
 * with `varyings` that are affine across it. Sets the pass members of `constants`. */
bool rf_find_pass(const struct rf_render_state *state, const struct rf_geometry *geometry,
                  const struct rf_gpu_raster_state *raster, uint32_t varyings, bool clamp_color,
                  struct rf_constant_sources *constants);
