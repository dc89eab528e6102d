/* The shaders that stand for fixed-function state, made when first needed.
 *
 * Each function returns NULL when out of memory. The number of shaders kept is bounded, so a
 * result is valid only until the next call of the same function. */
#pragma once

#include "draw/bindings.h"

struct rf_fixed_function;

struct rf_fixed_function *rf_fixed_function_create(void);
void rf_fixed_function_destroy(struct rf_fixed_function *fixed); /* takes NULL */

/* Slot n of the result is texture unit n. */
struct rf_stage_program *rf_fixed_fragment_stage(struct rf_fixed_function *fixed,
                                                 const struct rf_render_state *state,
                                                 const struct rf_draw_bindings *bindings);

/* Writes the `varyings_read`. With two-sided lighting, it also writes the back colour of each
 * colour among them. It has a point size of its own, which is RF_STATE_POINT_SIZE.x attenuated
 * and clamped: set `program_point_size` in its keys. */
struct rf_stage_program *rf_fixed_vertex_stage(struct rf_fixed_function *fixed,
                                               const struct rf_render_state *state,
                                               uint32_t varyings_read);

/* Attribute 0 is the clip position, x of attribute 1 the point size, and attribute 2 + k the k-th
 * of the `varyings`, of which there are at most 14. */
struct rf_stage_program *rf_pass_through_vertex_stage(struct rf_fixed_function *fixed,
                                                      uint32_t varyings);
