/* Collects the vertices of consecutive glBegin/glEnd pairs into one batch.
 *
 * A vertex stores only the attributes that have changed since the batch began; the others are still
 * the current values when it is drawn.
 *
 * glBegin, glEnd and the calls between them come without the driver lock. The batch and the current
 * values belong to the context's thread; whatever checks or draws takes the lock first. */
#include "vertex/immediate.h"

#include <stdlib.h>

#include "api/commands.h"
#include "base/array.h"
#include "draw/primitives.h"
#include "vertex/submit.h"

/* These sizes count vectors of 16 bytes. */
enum {
    /* A batch is drawn at the next glEnd from 256 KiB on, so that it stays in the cache. */
    BATCH_SIZE = 16384,
    /* 1 GiB, which is the largest buffer that every device has. */
    MAX_BATCH_SIZE = 1 << 26,
};

typedef float materials[2][RF_MATERIAL_PROPERTY_COUNT][4];

struct batch {
    uint32_t mask;   /* the attributes of each vertex, which are stored in this order */
    unsigned stride; /* their number */
    const float *sources[RF_VERTEX_VALUE_COUNT]; /* their current values */
    RF_ARRAY(union rf_vector) vectors;
    RF_ARRAY(struct rf_primitive_run) runs;
    uint32_t vertex_count;
    struct rf_primitive_run open; /* between glBegin and glEnd; its count is not kept */

    /* With a vertex program, a glMaterial inside a primitive takes effect only after glEnd, as
     * ARB_vertex_program allows. */
    bool holds_materials;
    materials held_materials;
    bool failed; /* memory ran out, so the batch will be dropped */
};

static struct batch *batch_of(struct rf_context *ctx)
{
    return ctx->areas[RF_AREA_IMMEDIATE];
}

static bool reset(struct rf_context *ctx)
{
    struct batch *batch = batch_of(ctx);
    batch->mask = RF_BIT(RF_ATTRIBUTE_POSITION);
    batch->stride = 1;
    batch->sources[0] = ctx->state.current.values[RF_ATTRIBUTE_POSITION].f;
    batch->runs.count = batch->vertex_count = batch->open.first = 0;
    batch->failed = batch->holds_materials = ctx->vertices_pending = false;
    if (batch->vectors.capacity > 4 * BATCH_SIZE) {
        free(batch->vectors.items);
        memset(&batch->vectors, 0, sizeof batch->vectors);
    }
    return true;
}

static unsigned place_of(const struct batch *batch, unsigned attribute)
{
    return __builtin_popcount(batch->mask & (RF_BIT(attribute) - 1));
}

/* Makes room for this many vectors, or marks the batch as failed. */
static bool reserve(struct batch *batch, size_t count)
{
    batch->failed =
        batch->failed || count > MAX_BATCH_SIZE || !RF_ARRAY_RESERVE(&batch->vectors, count);
    batch->vectors.capacity = RF_MIN(batch->vectors.capacity, MAX_BATCH_SIZE);
    return !batch->failed;
}

/* Adds an attribute to the vertices that are already stored, with the value that `source` still
 * has. */
static void widen(struct batch *batch, unsigned attribute, const float *source)
{
    if (!reserve(batch, (size_t)batch->vertex_count * (batch->stride + 1)))
        return;
    unsigned place = place_of(batch, attribute);
    unsigned after = batch->stride - place;
    for (size_t i = batch->vertex_count; i-- > 0;) {
        const union rf_vector *from = &batch->vectors.items[i * batch->stride];
        union rf_vector *to = &batch->vectors.items[i * (batch->stride + 1)];
        memmove(to + place + 1, from + place, after * sizeof *to);
        memmove(to, from, place * sizeof *to);
        memcpy(to + place, source, sizeof *to);
    }
    memmove(batch->sources + place + 1, batch->sources + place, after * sizeof *batch->sources);
    batch->sources[place] = source;
    batch->mask |= RF_BIT(attribute);
    batch->stride++;
}

/* The vectors that the batch has with one more vertex. */
static size_t size_with_vertex(const struct batch *batch)
{
    return (size_t)(batch->vertex_count + 1) * batch->stride;
}

static inline void emit_vertex(struct batch *batch)
{
    union rf_vector *vertex = &batch->vectors.items[(size_t)batch->vertex_count++ * batch->stride];
    for (unsigned i = 0, count = batch->stride; i < count; i++)
        memcpy(&vertex[i], batch->sources[i], sizeof *vertex);
}

/* Draws what came before the open primitive, if that has no vertex yet. */
static void flush_before_change(struct rf_context *ctx)
{
    if (ctx->inside_begin && batch_of(ctx)->vertex_count != batch_of(ctx)->open.first)
        return;
    rf_lock();
    rf_flush_vertices(ctx);
    rf_unlock();
}

static void set_scalar(struct rf_context *ctx, uint32_t bit, enum rf_scalar scalar)
{
    struct rf_current_state *current = &ctx->state.current;
    uint32_t integers = (current->integer_mask & ~bit) | (scalar != RF_SCALAR_FLOAT ? bit : 0);
    uint32_t unsigneds = (current->unsigned_mask & ~bit) | (scalar == RF_SCALAR_UINT ? bit : 0);
    if (integers != current->integer_mask || unsigneds != current->unsigned_mask)
        flush_before_change(ctx);
    current->integer_mask = integers;
    current->unsigned_mask = unsigneds;
}

/* Kept out of line, so that the usual cases below save no registers. */
__attribute__((noinline)) static void set_any_attribute(struct rf_context *ctx, unsigned attribute,
                                                        enum rf_scalar scalar,
                                                        const union rf_vector *value)
{
    struct batch *batch = batch_of(ctx);
    union rf_vector *current = &ctx->state.current.values[attribute];
    uint32_t bit = RF_BIT(attribute);
    set_scalar(ctx, bit, scalar);
    if (!(batch->mask & bit) && batch->vertex_count && memcmp(current, value, sizeof *value) != 0)
        widen(batch, attribute, current->f);

    *current = *value;
    if (attribute == RF_ATTRIBUTE_POSITION && ctx->inside_begin &&
        reserve(batch, size_with_vertex(batch)))
        emit_vertex(batch);
}

void rf_set_attribute(struct rf_context *ctx, unsigned attribute, enum rf_scalar scalar,
                      const union rf_vector *value)
{
    struct batch *batch = batch_of(ctx);
    struct rf_current_state *current = &ctx->state.current;
    bool stays_float = scalar == RF_SCALAR_FLOAT && !(current->integer_mask & RF_BIT(attribute));
    if (attribute == RF_ATTRIBUTE_POSITION) {
        if (stays_float && ctx->inside_begin &&
            size_with_vertex(batch) <= batch->vectors.capacity) {
            current->values[attribute] = *value;
            emit_vertex(batch);
            return;
        }
    } else if (stays_float && (batch->mask & RF_BIT(attribute) || !batch->vertex_count ||
                               memcmp(&current->values[attribute], value, sizeof *value) == 0)) {
        current->values[attribute] = *value;
        return;
    }
    set_any_attribute(ctx, attribute, scalar, value);
}

void rf_vary_material(struct rf_context *ctx, unsigned face, enum rf_material_property property)
{
    struct batch *batch = batch_of(ctx);
    unsigned attribute = RF_ATTRIBUTE_MATERIAL0 + face * RF_MATERIAL_PROPERTY_COUNT + property;
    if (batch->mask & RF_BIT(attribute) || batch->holds_materials)
        return;
    if (ctx->bindings.stages[RF_STAGE_VERTEX].program) {
        memcpy(batch->held_materials, ctx->state.lighting.materials, sizeof(materials));
        batch->holds_materials = true;
        return;
    }
    flush_before_change(ctx);
    if (batch->vertex_count)
        widen(batch, attribute, ctx->state.lighting.materials[face][property]);
}

static struct rf_geometry describe(struct rf_context *ctx,
                                   struct rf_vertex_array arrays[RF_VERTEX_VALUE_COUNT])
{
    const struct batch *batch = batch_of(ctx);
    const struct rf_current_state *current = &ctx->state.current;
    const union rf_vector *first = batch->vectors.items;
    RF_FOR_EACH_BIT (attribute, batch->mask) {
        struct rf_vertex_array *array = &arrays[attribute];
        *array = (struct rf_vertex_array){
            .pointer = first++,
            .stride = batch->stride * sizeof *first,
            .type = GL_FLOAT,
            .size = 4,
        };
        if (current->integer_mask & RF_BIT(attribute)) {
            array->type = current->unsigned_mask & RF_BIT(attribute) ? GL_UNSIGNED_INT : GL_INT;
            array->conversion = RF_GPU_KEEP_INTEGER;
        }
    }
    return (struct rf_geometry){
        .array_mask = batch->mask,
        .arrays = arrays,
        .runs = batch->runs.items,
        .run_count = batch->runs.count,
        .max_vertex = batch->vertex_count - 1,
    };
}

/* Another context may have changed an object since the first glBegin. */
static bool prepare(struct rf_context *ctx)
{
    const struct batch *batch = batch_of(ctx);
    if (batch->failed)
        rf_out_of_memory(ctx);
    return !batch->failed && rf_prepare_primitives(ctx, batch->runs.items[0].mode);
}

void rf_draw_pending_vertices(struct rf_context *ctx)
{
    if (prepare(ctx)) {
        struct rf_vertex_array arrays[RF_VERTEX_VALUE_COUNT];
        struct rf_geometry geometry = describe(ctx, arrays);
        rf_submit_geometry(ctx, &geometry);
    }
    reset(ctx);
}

/* A primitive of the same kind as the pending ones needs no new check, because any other command in
 * between would have drawn them. */
static bool joins_batch(const struct batch *batch, GLenum mode)
{
    return batch->runs.count && mode <= GL_POLYGON &&
           rf_corner_count(mode) == rf_corner_count(batch->runs.items[0].mode);
}

static bool start_batch(struct rf_context *ctx, GLenum mode)
{
    rf_lock();
    rf_flush_vertices(ctx);
    bool ready = rf_prepare_primitives(ctx, mode);
    rf_unlock();
    return ready;
}

void rf_gl_Begin(struct rf_context *ctx, GLenum mode)
{
    struct batch *batch = batch_of(ctx);
    if (ctx->inside_begin) {
        rf_error(ctx, GL_INVALID_OPERATION, "the last glBegin has had no glEnd");
    } else if (joins_batch(batch, mode) || start_batch(ctx, mode)) {
        batch->open = (struct rf_primitive_run){.mode = mode, .first = batch->vertex_count};
        ctx->inside_begin = true;
    }
}

/* For a mode whose primitives share no vertices, how many each has; otherwise 0. */
static unsigned independent_size(GLenum mode)
{
    static const uint8_t sizes[GL_POLYGON + 1] = {
        [GL_POINTS] = 1, [GL_LINES] = 2, [GL_TRIANGLES] = 3, [GL_QUADS] = 4};
    return sizes[mode];
}

static void close_run(struct batch *batch)
{
    struct rf_primitive_run run = batch->open;
    unsigned size = independent_size(run.mode);
    run.count = batch->vertex_count - run.first;
    if (size)
        run.count -= run.count % size;
    else if (rf_primitive_count(run.mode, run.count) == 0)
        run.count = 0;
    batch->vertex_count = run.first + run.count;
    if (run.count == 0)
        return;

    struct rf_primitive_run *last =
        batch->runs.count ? &batch->runs.items[batch->runs.count - 1] : NULL;
    if (last && size && last->mode == run.mode) {
        last->count += run.count;
        return;
    }
    last = RF_ARRAY_ADD(&batch->runs);
    if (last)
        *last = run;
    else
        batch->failed = true;
}

static void draw_if_alone(struct rf_context *ctx)
{
    if (prepare(ctx)) {
        struct rf_vertex_array arrays[RF_VERTEX_VALUE_COUNT];
        struct rf_geometry geometry = describe(ctx, arrays);
        if (!rf_draw_stands_alone(ctx->draw, &geometry))
            return;
        rf_submit_geometry(ctx, &geometry);
    }
    reset(ctx);
}

static void draw_with_held_materials(struct rf_context *ctx)
{
    materials latest;
    memcpy(latest, ctx->state.lighting.materials, sizeof latest);
    memcpy(ctx->state.lighting.materials, batch_of(ctx)->held_materials, sizeof latest);
    rf_draw_pending_vertices(ctx);
    memcpy(ctx->state.lighting.materials, latest, sizeof latest);
}

void rf_gl_End(struct rf_context *ctx)
{
    if (!ctx->inside_begin) {
        rf_error(ctx, GL_INVALID_OPERATION, "there is no glBegin to end");
        return;
    }
    struct batch *batch = batch_of(ctx);
    ctx->inside_begin = false;
    close_run(batch);
    ctx->vertices_pending = batch->runs.count || batch->failed;
    if (!ctx->vertices_pending) {
        reset(ctx);
        return;
    }
    bool is_full = batch->failed || (size_t)batch->vertex_count * batch->stride >= BATCH_SIZE;
    if (!is_full && !batch->holds_materials && batch->open.first > 0)
        return;

    rf_lock();
    if (batch->holds_materials)
        draw_with_held_materials(ctx);
    else if (is_full)
        rf_draw_pending_vertices(ctx);
    else
        draw_if_alone(ctx);
    rf_unlock();
}

void rf_gl_PrimitiveRestartNV(struct rf_context *ctx)
{
    bool inside = ctx->inside_begin;
    rf_gl_End(ctx);
    if (inside)
        rf_gl_Begin(ctx, batch_of(ctx)->open.mode);
}

static void release(struct rf_context *ctx)
{
    free(batch_of(ctx)->vectors.items);
    free(batch_of(ctx)->runs.items);
}

const struct rf_area rf_immediate_area = {
    .context_size = sizeof(struct batch),
    .init = reset,
    .release = release,
};
