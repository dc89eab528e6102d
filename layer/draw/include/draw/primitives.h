/* GL's ten primitive modes as points, lines and triangles. */
#pragma once

#include "draw/draw.h"

struct rf_primitive {
    uint32_t corners[3]; /* positions within the run, in the order that gives the winding */
    uint8_t provoking;   /* the corner that gives a flat primitive its colour */
    /* Bit n: the edge that starts at corner n was one of the program's, not a cut through a quad
     * or polygon. */
    uint8_t boundary;
};

/* The corners of each primitive: 1, 2 or 3. */
static inline unsigned rf_corner_count(GLenum mode)
{
    return mode == GL_POINTS ? 1 : mode <= GL_LINE_STRIP ? 2 : 3;
}

/* The points, lines or triangles that `count` vertices make. */
uint32_t rf_primitive_count(GLenum mode, uint32_t count);
struct rf_primitive rf_primitive_at(GLenum mode, uint32_t count, uint32_t index);

/* The same for all runs together. */
uint64_t rf_total_primitives(const struct rf_geometry *geometry);

/* Writes the vertex at each corner of each primitive, less `min_vertex`. With `provoking_first`,
 * corners are rotated so that Vulkan takes flat varyings from the vertex that GL does. */
void rf_write_indices(const struct rf_geometry *geometry, bool provoking_first, uint32_t *indices);
