/* The transformed vertices of a draw: from the CPU for fixed function, and from the device for a
 * vertex program. */
#pragma once

#include "colors.h"
#include "draw/software.h"
#include "software/transform.h"

enum {
    /* Enough for strips and fans to transform each vertex about once. */
    RF_VERTEX_CACHE_SIZE = 8,
};

struct rf_vertex_source {
    const struct rf_geometry *geometry;
    uint32_t varyings;
    bool clamp_colors;

    uint32_t fetched_mask;
    union rf_vector *fetched; /* for each vertex, the values of `fetched_mask` in order */
    const float *inputs[RF_VERTEX_VALUE_COUNT];

    struct rf_gpu_buffer *capture;
    const struct rf_shaded_vertex *captured;

    struct rf_transform transform;
    uint64_t cached_keys[RF_VERTEX_CACHE_SIZE]; /* 1 + the vertex */
    struct rf_shaded_vertex cached[RF_VERTEX_CACHE_SIZE];
};

/* False when out of memory. Close the source in either case. */
bool rf_open_vertices(struct rf_vertex_source *source, const struct rf_software *software,
                      const struct rf_geometry *geometry, uint32_t varyings);
void rf_close_vertices(struct rf_vertex_source *source);

/* The vertex at a position within the runs, in clip space, with its edge flag. */
void rf_read_corner(struct rf_vertex_source *source, uint32_t position, struct rf_corner *corner);

/* Vertices are large and mostly unused, so only some varyings are copied. */
static inline void rf_copy_vertex(struct rf_shaded_vertex *to, const struct rf_shaded_vertex *from,
                                  uint32_t varyings)
{
    memcpy(to, from, offsetof(struct rf_shaded_vertex, varyings));
    RF_FOR_EACH_BIT (varying, varyings)
        memcpy(to->varyings[varying], from->varyings[varying], sizeof to->varyings[0]);
}
