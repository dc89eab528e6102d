/* What comes before and after the code of a vertex stage. */
#pragma once

#include "backend/backend.h"

/* An attribute that arrives as an integer is converted to a float unless it is read `as_integer`.
 * One that arrives as a float is never converted. */
struct rf_value rf_read_attribute(struct rf_backend *backend, enum rf_attribute attribute,
                                  bool as_integer, unsigned component);
struct rf_value rf_read_vertex_id(struct rf_backend *backend);
struct rf_value rf_read_instance_id(struct rf_backend *backend);

/* Multiplies a vector by one of GL's matrices. `form` is a mask of enum rf_matrix_form. */
void rf_transform(struct rf_backend *backend, enum rf_matrix_name matrix, unsigned form,
                  const struct rf_value vector[4], struct rf_value result[4]);

struct rf_vertex_results {
    struct rf_value position[4]; /* in GL's clip space */
    bool has_point_size;
    struct rf_value point_size;
    /* A plane of this mask clips by its element of `clip_distances`, and any other by the distance
     * of `clip_vertex` from RF_STATE_CLIP_PLANE. */
    unsigned own_distances;
    struct rf_value clip_distances[RF_MAX_CLIP_PLANES];
    struct rf_value clip_vertex[4];
    struct rf_value varyings[RF_VARYING_COUNT][4]; /* only the source's `outputs` are read */
};

/* Whether the key has a use for a point size that the source writes. */
bool rf_takes_point_size(const struct rf_backend *backend);

/* Sends the results to the rasterizer, or captures them. */
void rf_finish_vertex(struct rf_backend *backend, const struct rf_vertex_results *results);
