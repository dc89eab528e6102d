/* Turns the points, lines and polygons that GL describes into ones that every device draws.
 * Functions that add primitives return false when out of memory. */
#pragma once

#include "base/array.h"
#include "draw/software.h"

struct rf_rasterizer {
    struct rf_software software;
    uint32_t varyings;
    uint32_t interpolated; /* those that are not flat */
    int stipple_counter;
    bool back_facing;
    struct rf_shaded_primitives batch;
    RF_ARRAY(struct rf_shaded_vertex) vertices;
};

bool rf_is_multisampled(const struct rf_software *software);

/* Whether a request for smooth primitives has any effect. */
bool rf_applies_coverage(const struct rf_software *software);
bool rf_smooths_polygons(const struct rf_software *software);

/* The functions of a struct rf_primitive_sink whose owner is a rasterizer. */
bool rf_rasterize_point(void *owner, const struct rf_shaded_vertex *given);
bool rf_rasterize_line(void *owner, const struct rf_shaded_vertex *from,
                       const struct rf_shaded_vertex *to, bool reset);
bool rf_rasterize_polygon(void *owner, const struct rf_corner *corners, size_t count, size_t hub);

/* `kind` says how they are drawn; its vertices are ignored. */
bool rf_add_primitives(struct rf_rasterizer *rasterizer, struct rf_shaded_primitives kind,
                       const struct rf_shaded_vertex *const *corners, size_t count);
bool rf_add_quad(struct rf_rasterizer *rasterizer, enum rf_raster raster,
                 const struct rf_shaded_vertex quad[4]);

/* A corner of a quad is at the high end of axis n if its bit n is set. */
static inline double rf_corner_sign(int corner, int axis)
{
    return corner >> axis & 1 ? 1 : -1;
}

static inline void rf_set_vector(float vector[4], double x, double y, double z, double w)
{
    vector[0] = (float)x;
    vector[1] = (float)y;
    vector[2] = (float)z;
    vector[3] = (float)w;
}
