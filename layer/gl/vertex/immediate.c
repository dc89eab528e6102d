/* Collects the vertices of consecutive glBegin/glEnd pairs into one batch.
 *
 * A vertex stores only the attributes that have changed since the batch began; the others are still
 * the current values when it is drawn. */
#include "vertex/immediate.h"

#include <stdlib.h>

#include "api/commands.h"
#include "base/array.h"
#include "draw/primitives.h"
#include "vertex/submit.h"

/* Vectors at which a batch is drawn at the next glEnd: 256 KiB, so that it stays in the cache. */
enum {
    BATCH_SIZE = 16384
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

    /* With a vertex program, a glMaterial inside a primitive takes effect after it. */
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

/* Gives every vertex the attribute, with the value that `source` still has. */
static void widen(struct batch *batch, unsigned attribute, const float *source)
{
    if (!RF_ARRAY_RESERVE(&batch->vectors, (size_t)batch->vertex_count * (batch->stride + 1))) {
        batch->failed = true;
        return;
    }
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

static void emit_vertex(struct batch *batch)
{
    size_t used = (size_t)batch->vertex_count * batch->stride;
    if (!RF_ARRAY_RESERVE(&batch->vectors, used + batch->stride)) {
        batch->failed = true;
        return;
    }
    union rf_vector *vertex = &batch->vectors.items[used];
    for (unsigned i = 0, count = batch->stride; i < count; i++)
        memcpy(&vertex[i], batch->sources[i], sizeof *vertex);
    batch->vertex_count++;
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

void rf_set_attribute(struct rf_context *ctx, unsigned attribute, enum rf_scalar scalar,
                      const union rf_vector *value)
{
    struct batch *batch = batch_of(ctx);
    union rf_vector *current = &ctx->state.current.values[attribute];
    uint32_t bit = RF_BIT(attribute);
    if (RF_UNLIKELY(scalar != RF_SCALAR_FLOAT || ctx->state.current.integer_mask & bit))
        set_scalar(ctx, bit, scalar);
    if (!(batch->mask & bit) && batch->vertex_count && memcmp(current, value, sizeof *value) != 0)
        widen(batch, attribute, current->f);

    *current = *value;
    if (attribute == RF_ATTRIBUTE_POSITION && ctx->inside_begin)
        emit_vertex(batch);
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

void rf_draw_pending_vertices(struct rf_context *ctx)
{
    struct rf_vertex_array arrays[RF_VERTEX_VALUE_COUNT];
    struct rf_geometry geometry = describe(ctx, arrays);
    /* Another context may have changed an object that the batch uses. */
    if (batch_of(ctx)->failed)
        rf_out_of_memory(ctx);
    else if (rf_prepare_to_draw(ctx))
        rf_submit_geometry(ctx, &geometry);
    reset(ctx);
}

void rf_gl_Begin(struct rf_context *ctx, GLenum mode)
{
    if (ctx->inside_begin) {
        rf_error(ctx, GL_INVALID_OPERATION, "the last glBegin has had no glEnd");
        return;
    }
    if (!rf_prepare_primitives(ctx, mode))
        return;
    struct batch *batch = batch_of(ctx);
    if (batch->runs.count && rf_corner_count(batch->runs.items[0].mode) != rf_corner_count(mode))
        rf_flush_vertices(ctx);
    batch->open = (struct rf_primitive_run){.mode = mode, .first = batch->vertex_count};
    ctx->inside_begin = true;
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

static bool stands_alone(struct rf_context *ctx)
{
    struct rf_vertex_array arrays[RF_VERTEX_VALUE_COUNT];
    struct rf_geometry geometry = describe(ctx, arrays);
    return rf_prepare_to_draw(ctx) && rf_draw_stands_alone(ctx->draw, &geometry);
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
    if (!ctx->vertices_pending)
        reset(ctx);
    else if (batch->holds_materials)
        draw_with_held_materials(ctx);
    else if (batch->failed || (size_t)batch->vertex_count * batch->stride >= BATCH_SIZE ||
             (batch->open.first == 0 && stands_alone(ctx)))
        rf_draw_pending_vertices(ctx);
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
