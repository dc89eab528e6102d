/* Turns GL state and vertices into the device's draws and dispatches. One for each context; the
 * caller holds the driver lock. Functions return false when memory runs out. */
#pragma once

#include <string.h>

#include "draw/bindings.h"

struct rf_draw;

/* Where the values of one attribute are: in a buffer, or with no buffer in the CPU's memory. */
struct rf_vertex_array {
    struct rf_gpu_buffer *buffer;
    const void *pointer; /* with a buffer, an offset */
    uint32_t stride;     /* 0 repeats one value */
    uint16_t type;       /* GL_FLOAT and the like */
    uint8_t size;
    uint8_t conversion; /* enum rf_gpu_conversion */
};

/* One glBegin/glEnd pair, or one draw call. */
struct rf_primitive_run {
    GLenum mode;
    uint32_t first; /* vertex, or index if there are indices */
    uint32_t count;
};

struct rf_geometry {
    uint32_t array_mask;                  /* attributes outside it have their current values */
    const struct rf_vertex_array *arrays; /* by attribute, RF_VERTEX_VALUE_COUNT of them */
    /* All points, all lines or all polygons, of any modes. */
    const struct rf_primitive_run *runs;
    uint32_t run_count;
    /* NULL, or GL_UNSIGNED_BYTE, _SHORT or _INT values that the CPU can read. */
    const void *indices;
    GLenum index_type;
    struct rf_gpu_slice index_buffer; /* the same indices, if a buffer has them too */
    /* No vertex outside these bounds is used, and those inside exist in every array. */
    uint32_t min_vertex;
    uint32_t max_vertex;
    bool is_known_pass; /* only rf_draw_stands_alone() sets this */
};

/* Both structures must outlive the result. */
struct rf_draw *rf_draw_create(struct rf_gpu *gpu, const struct rf_render_state *state,
                               const struct rf_draw_bindings *bindings);
void rf_draw_destroy(struct rf_draw *draw); /* takes NULL */

/* Call after the state or the bindings changed. Values that shaders read through state references
 * and uniforms are read for each draw, and need no call. */
void rf_draw_invalidate(struct rf_draw *draw);

bool rf_draw_geometry(struct rf_draw *draw, const struct rf_geometry *geometry);

/* Whether each glBegin/glEnd pair needs a draw of its own: to see the results of the last, or
 * because a shader reads a material that follows the current colour. */
bool rf_draw_separates_runs(struct rf_draw *draw, const struct rf_geometry *geometry);

/* Whether later primitives should not join these in one draw: because rf_draw_separates_runs() says
 * so, because a shader reads gl_PrimitiveID, or because these are a large pass. A pass is noted in
 * the geometry, which must then be the next to be drawn. */
bool rf_draw_stands_alone(struct rf_draw *draw, struct rf_geometry *geometry);

/* The value of an attribute at each of the vertices min_vertex to max_vertex, `stride` bytes
 * apart. Reading a buffer may wait for the device. */
bool rf_fetch_attribute(const struct rf_render_state *state, const struct rf_geometry *geometry,
                        unsigned attribute, void *values, size_t stride);

/* One element of an array in the CPU's memory, completed with (0, 0, 0, 1). */
union rf_vector rf_decode_element(const struct rf_vertex_array *array, const void *element);

/* The bytes that hold the vertices min_vertex to max_vertex. With no buffer, the offset is an
 * address. */
struct rf_gpu_slice rf_array_span(const struct rf_vertex_array *array,
                                  const struct rf_geometry *geometry);

/* Bytes in a component of an array, or in an index. */
unsigned rf_component_size(GLenum type);

static inline bool rf_is_signed_type(GLenum type)
{
    return type == GL_BYTE || type == GL_SHORT || type == GL_INT;
}

/* What shaders read from an array. */
static inline enum rf_scalar rf_array_scalar(const struct rf_vertex_array *array)
{
    if (array->conversion != RF_GPU_KEEP_INTEGER)
        return RF_SCALAR_FLOAT;
    return rf_is_signed_type(array->type) ? RF_SCALAR_INT : RF_SCALAR_UINT;
}

/* The vertex at a position within the runs. Programs do not always align their indices. */
static inline uint32_t rf_vertex_at(const struct rf_geometry *geometry, uint32_t position)
{
    const uint8_t *bytes = geometry->indices;
    if (!bytes)
        return position;
    if (geometry->index_type == GL_UNSIGNED_BYTE)
        return bytes[position];
    if (geometry->index_type == GL_UNSIGNED_SHORT) {
        uint16_t index;
        memcpy(&index, bytes + position * sizeof index, sizeof index);
        return index;
    }
    uint32_t index;
    memcpy(&index, bytes + position * sizeof index, sizeof index);
    return index;
}

/* Runs the vertex stage on the device for the vertices min_vertex to max_vertex, leaving a struct
 * rf_shaded_vertex for each in a buffer that the caller releases. Only `varyings` are written. */
struct rf_gpu_buffer *rf_draw_capture(struct rf_draw *draw, const struct rf_geometry *geometry,
                                      uint32_t varyings);

/* Where transform feedback puts some words of each struct rf_shaded_vertex. */
struct rf_feedback_target {
    struct rf_gpu_slice slice; /* with room for them all; the offset is a multiple of 4 */
    const uint16_t *words;
    unsigned word_count; /* at most RF_MAX_FEEDBACK_WORDS */
};

enum {
    RF_MAX_FEEDBACK_WORDS = 64
};

/* Records the corners of the first `primitive_count` primitives, without leaving the device. */
bool rf_draw_feedback(struct rf_draw *draw, const struct rf_geometry *geometry,
                      uint32_t primitive_count, uint32_t varyings,
                      const struct rf_feedback_target *targets, unsigned target_count);

/* Primitives that are already transformed, clipped to the user's planes and culled: pixel
 * rectangles, and whatever was set up on the CPU. They go through the current fragment stage and
 * per-fragment operations, and no other state applies to them. */
struct rf_shaded_primitives {
    enum rf_gpu_topology topology; /* a list; flat varyings come from the first vertex */
    /* Positions are in window coordinates: x, y, z, and the clip w for perspective. */
    const struct rf_shaded_vertex *vertices;
    uint32_t count;
    enum rf_raster raster;
    struct rf_gpu_view pixels; /* for a raster that reads them */
    bool polygon_stipple;
    bool back_facing; /* for stencil and shaders; colours are already chosen. Triangles only */
    bool sprites;     /* points whose texture coordinates are replaced as the point state says */
};

bool rf_draw_shaded(struct rf_draw *draw, const struct rf_shaded_primitives *primitives);

/* The varyings that the current fragment stage reads, without the back colours. */
bool rf_draw_fragment_inputs(struct rf_draw *draw, uint32_t *varyings);
