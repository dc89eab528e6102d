#include "software/vertices.h"

#include <stdlib.h>

#include "base/array.h"

static bool fetch(struct rf_vertex_source *source, const struct rf_render_state *state,
                  size_t vertex_count)
{
    for (unsigned i = 0; i < RF_VERTEX_VALUE_COUNT; i++)
        source->inputs[i] = rf_current_value(state, i);
    size_t stride = __builtin_popcount(source->fetched_mask) * sizeof *source->fetched;
    if (stride == 0)
        return true;

    union rf_vector *next = source->fetched = rf_reallocate(NULL, vertex_count, stride);
    RF_FOR_EACH_BIT (attribute, source->fetched_mask) {
        if (!next || !rf_fetch_attribute(state, source->geometry, attribute, next++, stride))
            return false;
    }
    return true;
}

static bool capture(struct rf_vertex_source *source, struct rf_draw *draw, size_t vertex_count)
{
    source->capture = rf_draw_capture(draw, source->geometry, source->varyings);
    if (source->capture) {
        struct rf_gpu_slice whole = {source->capture, 0, vertex_count * sizeof *source->captured};
        source->captured = rf_gpu_buffer_map(whole, RF_GPU_READ);
    }
    return source->captured;
}

bool rf_open_vertices(struct rf_vertex_source *source, const struct rf_software *software,
                      const struct rf_geometry *geometry, uint32_t varyings)
{
    memset(source, 0, offsetof(struct rf_vertex_source, cached));
    source->geometry = geometry;
    source->varyings = varyings;
    source->clamp_colors = rf_clamps_colors(software->state->lighting.clamp_vertex_color,
                                            &software->bindings->targets);

    uint32_t wanted = RF_BIT(RF_ATTRIBUTE_EDGE_FLAG);
    size_t vertex_count = (size_t)(geometry->max_vertex - geometry->min_vertex) + 1;
    if (!software->bindings->stages[RF_STAGE_VERTEX].program) {
        rf_start_transform(&source->transform, software->state, varyings);
        wanted |= rf_transform_inputs(&source->transform);
    } else if (!capture(source, software->draw, vertex_count)) {
        return false;
    }
    source->fetched_mask = wanted & geometry->array_mask;
    return fetch(source, software->state, vertex_count);
}

void rf_close_vertices(struct rf_vertex_source *source)
{
    if (source->captured)
        rf_gpu_buffer_unmap(source->capture);
    rf_gpu_buffer_destroy(source->capture);
    free(source->fetched);
}

static const struct rf_shaded_vertex *transformed(struct rf_vertex_source *source, uint32_t vertex)
{
    uint32_t slot = vertex % RF_VERTEX_CACHE_SIZE;
    if (source->cached_keys[slot] != UINT64_C(1) + vertex) {
        source->cached_keys[slot] = UINT64_C(1) + vertex;
        rf_transform_vertex(&source->transform, source->inputs, &source->cached[slot]);
    }
    return &source->cached[slot];
}

void rf_read_corner(struct rf_vertex_source *source, uint32_t position, struct rf_corner *corner)
{
    uint32_t vertex = rf_vertex_at(source->geometry, position) - source->geometry->min_vertex;
    size_t next = (size_t)vertex * __builtin_popcount(source->fetched_mask);
    RF_FOR_EACH_BIT (attribute, source->fetched_mask)
        source->inputs[attribute] = source->fetched[next++].f;

    corner->boundary = source->inputs[RF_ATTRIBUTE_EDGE_FLAG][0] != 0;
    rf_copy_vertex(&corner->vertex,
                   source->captured ? &source->captured[vertex] : transformed(source, vertex),
                   source->varyings);
    if (!source->clamp_colors)
        return;
    RF_FOR_EACH_BIT (color, source->varyings & RF_ALL_COLORS) {
        for (int i = 0; i < 4; i++)
            corner->vertex.varyings[color][i] = RF_CLAMP(corner->vertex.varyings[color][i], 0, 1);
    }
}
