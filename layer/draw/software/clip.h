/* Clipping to the view volume and the user's planes, and the step to window coordinates. */
#pragma once

#include "base/array.h"
#include "draw/software.h"

struct rf_polygon {
    RF_ARRAY(struct rf_corner) corners;
};

struct rf_clipper {
    const struct rf_render_state *state;
    uint32_t planes;
    uint32_t varyings;
    uint32_t flat_varyings;    /* the same at all corners, and perhaps not floats */
    struct rf_polygon scratch; /* its owner frees this */
};

struct rf_clipper rf_make_clipper(const struct rf_render_state *state,
                                  const struct rf_draw_bindings *bindings, uint32_t varyings,
                                  uint32_t flat_varyings);

/* These convert their vertices to window coordinates, and return whether anything is left. */
bool rf_clip_point(const struct rf_clipper *clipper, struct rf_shaded_vertex *vertex);
bool rf_clip_line(const struct rf_clipper *clipper, struct rf_shaded_vertex *from,
                  struct rf_shaded_vertex *to);

/* The same for a polygon, which has no corners if nothing is left. Returns false when out of
 * memory. */
bool rf_clip_polygon(struct rf_clipper *clipper, struct rf_polygon *polygon);

/* The varyings a fraction `t` of the way from `a` to `b`. `result` may be either. */
void rf_mix_varyings(struct rf_shaded_vertex *result, const struct rf_shaded_vertex *a,
                     const struct rf_shaded_vertex *b, double t, uint32_t varyings);
