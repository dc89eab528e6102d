/* Draws from vertex arrays. */
#include "vertex/arrays.h"

#include <stdlib.h>

#include "api/commands.h"
#include "base/array.h"
#include "vertex/array_state.h"
#include "vertex/immediate.h"
#include "vertex/submit.h"

/* A draw from arrays cannot be larger than the application's memory, but one with no array could be
 * of any size. This limit allows it a vertex for each texel of the largest texture. */
enum {
    MAX_VERTICES_WITHOUT_ARRAYS = 1 << 26
};

/* An enabled generic array hides the conventional one that it aliases. Fixed function knows only
 * generic array 0. NULL if the attribute has its current value. */
static const struct rf_array_state *array_for(struct rf_context *ctx, unsigned attribute,
                                              bool generics)
{
    const struct rf_array_state *arrays = rf_arrays_of(ctx)->set.arrays;
    if (attribute < RF_ATTRIBUTE_COUNT && (generics || attribute == RF_ATTRIBUTE_POSITION) &&
        arrays[RF_GENERIC_ARRAY0 + attribute].enabled)
        return &arrays[RF_GENERIC_ARRAY0 + attribute];
    return arrays[attribute].enabled ? &arrays[attribute] : NULL;
}

static struct rf_vertex_array describe(const struct rf_array_state *array)
{
    return (struct rf_vertex_array){
        .pointer = array->pointer,
        .stride =
            array->stride ? (unsigned)array->stride : array->size * rf_component_size(array->type),
        .type = array->type,
        .size = array->size,
        .conversion = array->conversion,
    };
}

static bool check_arrays(struct rf_context *ctx, bool generics)
{
    for (unsigned attribute = 0; attribute < RF_GENERIC_ARRAY0; attribute++) {
        const struct rf_array_state *array = array_for(ctx, attribute, generics);
        if (array && !rf_check_unmapped(ctx, array->buffer))
            return false;
    }
    return true;
}

/* GL has no error for a vertex outside its array, and leaves the result undefined. */
static bool has_vertex(struct rf_context *ctx, const struct rf_array_state *array, uint32_t vertex)
{
    uint64_t offset = (uintptr_t)array->pointer;
    uint64_t end = (uint64_t)vertex * describe(array).stride +
                   (uint64_t)array->size * rf_component_size(array->type);
    bool exists = offset && !array->orphaned && end <= UINTPTR_MAX - offset;
    if (array->buffer)
        exists = offset <= array->buffer->size && end <= array->buffer->size - offset;
    if (!exists) {
        RF_LOG_ONCE(RF_LOG_WARNING, "%s: an enabled array has no vertex %u, and is ignored",
                    ctx->command, vertex);
    }
    return exists;
}

void rf_read_array_element(struct rf_context *ctx, GLint index, rf_attribute_sink *sink)
{
    /* Outside glBegin, and in a display list, the vertex stage is not known yet. */
    bool generics = !ctx->inside_begin || ctx->bindings.stages[RF_STAGE_VERTEX].program;
    if (!check_arrays(ctx, generics))
        return;

    union rf_vector values[RF_GENERIC_ARRAY0];
    enum rf_scalar scalars[RF_GENERIC_ARRAY0];
    uint8_t attributes[RF_GENERIC_ARRAY0];
    unsigned count = 0;
    for (unsigned attribute = RF_GENERIC_ARRAY0; attribute-- > 0;) {
        const struct rf_array_state *state = array_for(ctx, attribute, generics);
        if (!state || !has_vertex(ctx, state, index))
            continue;
        uintptr_t base = state->buffer ? (uintptr_t)rf_buffer_contents(state->buffer) : 0;
        if (state->buffer && !base) {
            rf_out_of_memory(ctx);
            return;
        }
        struct rf_vertex_array array = describe(state);
        uintptr_t element = base + (uintptr_t)array.pointer + (size_t)index * array.stride;
        values[count] = rf_decode_element(&array, (const void *)element);
        scalars[count] = rf_array_scalar(&array);
        attributes[count++] = attribute;
    }
    /* The sink is called only now that nothing can fail. The position comes last, because it emits
     * the vertex. */
    for (unsigned i = 0; i < count; i++)
        sink(ctx, attributes[i], scalars[i], &values[i]);
}

bool rf_is_restart_index(struct rf_context *ctx, uint32_t index)
{
    return rf_arrays_of(ctx)->client.restart && rf_arrays_of(ctx)->client.restart_index == index;
}

unsigned rf_split_range(struct rf_context *ctx, struct rf_primitive_run range,
                        struct rf_primitive_run parts[2])
{
    const struct rf_array_client *client = &rf_arrays_of(ctx)->client;
    uint32_t before = client->restart_index - range.first;
    parts[0] = parts[1] = range;
    if (!client->restart || before >= range.count)
        return 1;
    parts[0].count = before;
    parts[1].first += before + 1;
    parts[1].count -= before + 1;
    return 2;
}

void rf_gl_ArrayElement(struct rf_context *ctx, GLint i)
{
    if (ctx->inside_begin && rf_is_restart_index(ctx, i))
        rf_gl_PrimitiveRestartNV(ctx);
    else if (i < 0)
        rf_error(ctx, GL_INVALID_VALUE, "the index, %d, is negative", i);
    else
        rf_read_array_element(ctx, i, rf_set_attribute);
}

/* Adds the arrays to geometry that has its runs and bounds, and submits it. */
static void draw(struct rf_context *ctx, struct rf_geometry geometry)
{
    struct rf_vertex_array arrays[RF_VERTEX_VALUE_COUNT];
    bool programmed = ctx->bindings.stages[RF_STAGE_VERTEX].program;
    if (!check_arrays(ctx, programmed))
        return;
    for (unsigned attribute = 0; attribute < RF_GENERIC_ARRAY0; attribute++) {
        const struct rf_array_state *array = array_for(ctx, attribute, programmed);
        if (!array || !has_vertex(ctx, array, geometry.max_vertex))
            continue;
        geometry.array_mask |= RF_BIT(attribute);
        arrays[attribute] = describe(array);
        const struct rf_buffer *buffer = array->buffer;
        if (buffer && buffer->copy && buffer->size <= RF_SMALL_BUFFER)
            arrays[attribute].pointer = (const char *)buffer->copy + (uintptr_t)array->pointer;
        else if (buffer)
            arrays[attribute].buffer = buffer->storage;
    }
    geometry.arrays = arrays;
    /* A program may make its positions from other attributes, or from gl_VertexID. */
    if (!(geometry.array_mask & RF_BIT(RF_ATTRIBUTE_POSITION)) &&
        (!programmed || array_for(ctx, RF_ATTRIBUTE_POSITION, true)))
        return;
    if (!geometry.array_mask &&
        geometry.max_vertex - geometry.min_vertex >= MAX_VERTICES_WITHOUT_ARRAYS)
        rf_past_limit(ctx, "vertices with no array", MAX_VERTICES_WITHOUT_ARRAYS);
    else
        rf_submit_geometry(ctx, &geometry);
}

static bool check_count(struct rf_context *ctx, const char *what, GLsizei count)
{
    if (count < 0)
        rf_error(ctx, GL_INVALID_VALUE, "the %s, %d, is negative", what, count);
    return count >= 0;
}

static void draw_range(struct rf_context *ctx, const struct rf_primitive_run *run)
{
    if (run->count > 0) {
        draw(ctx, (struct rf_geometry){.runs = run,
                                       .run_count = 1,
                                       .min_vertex = run->first,
                                       .max_vertex = run->first + run->count - 1});
    }
}

void rf_gl_MultiDrawArrays(struct rf_context *ctx, GLenum mode, const GLint *first,
                           const GLsizei *count, GLsizei drawcount)
{
    if (!check_count(ctx, "number of draws", drawcount))
        return;
    for (GLsizei i = 0; i < drawcount; i++) {
        if (!check_count(ctx, "first vertex", first[i]) || !check_count(ctx, "count", count[i]))
            return;
    }
    if (!rf_prepare_primitives(ctx, mode))
        return;

    for (GLsizei i = 0; i < drawcount; i++) {
        struct rf_primitive_run parts[2];
        unsigned part_count =
            rf_split_range(ctx, (struct rf_primitive_run){mode, first[i], count[i]}, parts);
        for (unsigned part = 0; part < part_count; part++)
            draw_range(ctx, &parts[part]);
    }
}

void rf_gl_DrawArrays(struct rf_context *ctx, GLenum mode, GLint first, GLsizei count)
{
    rf_gl_MultiDrawArrays(ctx, mode, &first, &count, 1);
}

static bool check_index_type(struct rf_context *ctx, GLenum type)
{
    if (type == GL_UNSIGNED_BYTE || type == GL_UNSIGNED_SHORT || type == GL_UNSIGNED_INT)
        return rf_check_unmapped(ctx, rf_bound_buffer(ctx, GL_ELEMENT_ARRAY_BUFFER));
    rf_invalid_enum(ctx, "index type", type);
    return false;
}

/* Sets the index members of the geometry. False if there are no indices to read. */
static bool find_indices(struct rf_context *ctx, GLsizei count, GLenum type, const void *indices,
                         struct rf_geometry *geometry)
{
    struct rf_buffer *buffer = rf_bound_buffer(ctx, GL_ELEMENT_ARRAY_BUFFER);
    geometry->index_type = type;
    geometry->indices = indices;
    if (!buffer || count == 0)
        return indices && count > 0;

    size_t offset = (uintptr_t)indices;
    uint64_t size = (uint64_t)count * rf_component_size(type);
    if (offset > buffer->size || size > buffer->size - offset) {
        RF_LOG_ONCE(RF_LOG_WARNING, "%s drew nothing: buffer %u has no %d indices at offset %zu",
                    ctx->command, buffer->name, count, offset);
        return false;
    }
    const char *contents = rf_buffer_contents(buffer);
    if (!contents) {
        rf_out_of_memory(ctx);
        return false;
    }
    geometry->indices = contents + offset;
    if (offset % rf_component_size(type) == 0)
        geometry->index_buffer = (struct rf_gpu_slice){buffer->storage, offset, size};
    return true;
}

uint32_t *rf_read_indices(struct rf_context *ctx, GLsizei count, GLenum type, const void *indices)
{
    struct rf_geometry geometry = {0};
    if (!check_count(ctx, "count", count) || !check_index_type(ctx, type) ||
        !find_indices(ctx, count, type, indices, &geometry))
        return NULL;
    uint32_t *values = calloc(count, sizeof *values);
    if (!values) {
        rf_out_of_memory(ctx);
        return NULL;
    }
    for (GLsizei i = 0; i < count; i++)
        values[i] = rf_vertex_at(&geometry, i);
    return values;
}

/* The bounds of glDrawRangeElements are not used: many programs get them wrong. */
static void find_bounds(struct rf_geometry *geometry)
{
    const struct rf_geometry copy = *geometry;
    uint32_t low = UINT32_MAX;
    uint32_t high = 0;
    for (uint32_t r = 0; r < copy.run_count; r++) {
        uint32_t end = copy.runs[r].first + copy.runs[r].count;
        for (uint32_t i = copy.runs[r].first; i < end; i++) {
            uint32_t vertex = rf_vertex_at(&copy, i);
            low = RF_MIN(low, vertex);
            high = RF_MAX(high, vertex);
        }
    }
    geometry->min_vertex = low;
    geometry->max_vertex = high;
}

static void draw_runs(struct rf_context *ctx, struct rf_geometry geometry,
                      const struct rf_primitive_run *runs, size_t run_count)
{
    geometry.runs = runs;
    geometry.run_count = run_count;
    find_bounds(&geometry);
    if (geometry.min_vertex <= geometry.max_vertex && geometry.max_vertex <= INT32_MAX)
        draw(ctx, geometry);
}

static void draw_with_restarts(struct rf_context *ctx, const struct rf_geometry *geometry,
                               struct rf_primitive_run whole)
{
    RF_ARRAY(struct rf_primitive_run) runs = {0};
    for (uint32_t first = 0, end = 0; first < whole.count; first = ++end) {
        while (end < whole.count && !rf_is_restart_index(ctx, rf_vertex_at(geometry, end)))
            end++;
        struct rf_primitive_run *run = RF_ARRAY_ADD(&runs);
        if (!run) {
            rf_out_of_memory(ctx);
            runs.count = 0;
            break;
        }
        *run = (struct rf_primitive_run){whole.mode, first, end - first};
    }
    draw_runs(ctx, *geometry, runs.items, runs.count);
    free(runs.items);
}

void rf_gl_MultiDrawElements(struct rf_context *ctx, GLenum mode, const GLsizei *count, GLenum type,
                             const void *const *indices, GLsizei drawcount)
{
    if (!check_count(ctx, "number of draws", drawcount))
        return;
    for (GLsizei i = 0; i < drawcount; i++) {
        if (!check_count(ctx, "count", count[i]))
            return;
    }
    if (!check_index_type(ctx, type) || !rf_prepare_primitives(ctx, mode))
        return;

    for (GLsizei i = 0; i < drawcount; i++) {
        struct rf_geometry geometry = {0};
        struct rf_primitive_run run = {mode, 0, count[i]};
        if (!find_indices(ctx, count[i], type, indices[i], &geometry))
            continue;
        if (rf_arrays_of(ctx)->client.restart)
            draw_with_restarts(ctx, &geometry, run);
        else
            draw_runs(ctx, geometry, &run, 1);
    }
}

void rf_gl_DrawElements(struct rf_context *ctx, GLenum mode, GLsizei count, GLenum type,
                        const void *indices)
{
    rf_gl_MultiDrawElements(ctx, mode, &count, type, &indices, 1);
}

void rf_gl_DrawRangeElements(struct rf_context *ctx, GLenum mode, GLuint start, GLuint end,
                             GLsizei count, GLenum type, const void *indices)
{
    if (end < start)
        rf_error(ctx, GL_INVALID_VALUE, "the range ends at %u, before its start at %u", end, start);
    else
        rf_gl_DrawElements(ctx, mode, count, type, indices);
}
