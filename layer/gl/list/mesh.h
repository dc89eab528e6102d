/* Geometry that a list holds ready to draw. */
#pragma once

#include "list/private.h"

enum {
    /* A mesh with at least this many vertices moves to the device. Smaller ones stay in host
     * memory, where they can be merged with their neighbours or recognised as a screen-aligned
     * pass. */
    RF_LARGE_MESH = 64
};

/* All zeroes but for `mask` is an empty one. */
struct rf_mesh {
    uint32_t mask; /* the attributes that each vertex has */
    uint8_t scalars[RF_ATTRIBUTE_MATERIAL0];
    uint32_t vertex_count;
    RF_ARRAY(union rf_vector) vectors;      /* until there is a buffer */
    RF_ARRAY(struct rf_primitive_run) runs; /* all points, all lines or all polygons */
    uint32_t *indices;                      /* NULL, or from malloc() */
    RF_ARRAY(union rf_vector) colors;       /* none, or the current colour at each run's glEnd */
    bool out_of_memory;

    struct rf_gpu_buffer *buffer;
    /* The same polygons as one list of triangles, which the buffer has too. */
    uint32_t *triangles;
    struct rf_gpu_slice triangle_slice;
};

void rf_mesh_add_vertex(struct rf_mesh *mesh, const struct rf_mesh_vertex *vertex);
void rf_mesh_add_run(struct rf_mesh *mesh, struct rf_primitive_run run);
void rf_mesh_add_color(struct rf_mesh *mesh, const union rf_vector *color);

/* Appends a node that draws the mesh to the open list, which takes over its memory. */
void rf_append_mesh(struct rf_context *ctx, struct rf_mesh *mesh);

static inline void rf_set_mesh_attribute(struct rf_mesh_vertex *vertex, unsigned attribute,
                                         enum rf_scalar scalar, const union rf_vector *value)
{
    vertex->mask |= RF_BIT(attribute);
    vertex->scalars[attribute] = scalar;
    vertex->values[attribute] = *value;
}
