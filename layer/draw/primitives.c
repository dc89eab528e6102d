#include "draw/primitives.h"

#include "base/macros.h"

uint32_t rf_primitive_count(GLenum mode, uint32_t count)
{
    switch (mode) {
    case GL_POINTS:
        return count;
    case GL_LINES:
        return count / 2;
    case GL_LINE_LOOP:
        return count < 2 ? 0 : count;
    case GL_LINE_STRIP:
        return count < 2 ? 0 : count - 1;
    case GL_TRIANGLES:
        return count / 3;
    case GL_QUADS:
        return count / 4 * 2;
    case GL_QUAD_STRIP:
        return count < 4 ? 0 : count / 2 * 2 - 2;
    default:
        return count < 3 ? 0 : count - 2;
    }
}

/* Quads are cut along the diagonal that leaves their provoking vertex in both halves. That is the
 * vertex which gives a flat-shaded polygon its colour (OpenGL 2.1, table 2.12). */
static inline struct rf_primitive primitive_at(GLenum mode, uint32_t count, uint32_t i)
{
    bool odd = i & 1;
    switch (mode) {
    case GL_POINTS:
        return (struct rf_primitive){{i}, 0, 0};
    case GL_LINES:
        return (struct rf_primitive){{2 * i, 2 * i + 1}, 1, 1};
    case GL_LINE_LOOP:
    case GL_LINE_STRIP:
        return (struct rf_primitive){{i, i + 1 == count ? 0 : i + 1}, 1, 1};
    case GL_TRIANGLES:
        return (struct rf_primitive){{3 * i, 3 * i + 1, 3 * i + 2}, 2, 7};
    case GL_TRIANGLE_STRIP:
        return (struct rf_primitive){{i + odd, i + !odd, i + 2}, 2, 7};
    case GL_TRIANGLE_FAN:
        return (struct rf_primitive){{0, i + 1, i + 2}, 2, 7};
    case GL_QUADS:
        return odd ? (struct rf_primitive){{2 * i - 1, 2 * i, 2 * i + 1}, 2, 3}
                   : (struct rf_primitive){{2 * i, 2 * i + 1, 2 * i + 3}, 2, 5};
    case GL_QUAD_STRIP:
        return odd ? (struct rf_primitive){{i + 1, i - 1, i + 2}, 2, 5}
                   : (struct rf_primitive){{i, i + 1, i + 3}, 2, 3};
    default:
        return (struct rf_primitive){{0, i + 1, i + 2}, 0, (i == 0) | 2 | (i + 3 == count) << 2};
    }
}

struct rf_primitive rf_primitive_at(GLenum mode, uint32_t count, uint32_t index)
{
    return primitive_at(mode, count, index);
}

uint64_t rf_total_primitives(const struct rf_geometry *geometry)
{
    uint64_t total = 0;
    for (uint32_t i = 0; i < geometry->run_count; i++)
        total += rf_primitive_count(geometry->runs[i].mode, geometry->runs[i].count);
    return total;
}

/* The geometry is passed by value, so that the compiler knows that the stores cannot change it.
 * This function and the next return the end of what they wrote. */
static uint32_t *write_run(struct rf_geometry geometry, struct rf_primitive_run run,
                           bool provoking_first, uint32_t *indices)
{
    unsigned corner_count = rf_corner_count(run.mode);
    uint32_t primitive_count = rf_primitive_count(run.mode, run.count);
    for (uint32_t i = 0; i < primitive_count; i++) {
        struct rf_primitive primitive = primitive_at(run.mode, run.count, i);
        unsigned corner = provoking_first ? primitive.provoking : 0;
        for (unsigned n = 0; n < corner_count; n++) {
            uint32_t position = run.first + primitive.corners[corner];
            *indices++ = rf_vertex_at(&geometry, position) - geometry.min_vertex;
            corner = corner + 1 == corner_count ? 0 : corner + 1;
        }
    }
    return indices;
}

/* Quads without indices are the commonest case. Each has the indices of the one before, plus
 * four. */
static uint32_t *write_quads(const struct rf_geometry *geometry, struct rf_primitive_run run,
                             bool provoking_first, uint32_t *indices)
{
    uint32_t first[6];
    write_run(*geometry, (struct rf_primitive_run){GL_QUADS, run.first, 4}, provoking_first, first);
    for (uint32_t step = 0; run.count - step >= 4; step += 4) {
        for (size_t i = 0; i < RF_COUNT(first); i++)
            *indices++ = first[i] + step;
    }
    return indices;
}

void rf_write_indices(const struct rf_geometry *geometry, bool provoking_first, uint32_t *indices)
{
    for (uint32_t i = 0; i < geometry->run_count; i++) {
        struct rf_primitive_run run = geometry->runs[i];
        if (run.mode == GL_QUADS && !geometry->indices)
            indices = write_quads(geometry, run, provoking_first, indices);
        else
            indices = write_run(*geometry, run, provoking_first, indices);
    }
}
