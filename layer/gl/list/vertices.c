/* Vertices in display lists. Per-vertex calls are gathered until another command comes. Then long
 * segments of whole primitives become meshes, and the rest is kept call by call. */
#include "api/commands.h"
#include "draw/primitives.h"
#include "list/mesh.h"
#include "vertex/immediate.h"

static bool add_call(struct rf_context *ctx, struct rf_vertex_call call)
{
    struct rf_list_state *state = rf_list_state(ctx);
    struct rf_vertex_call *added = RF_ARRAY_ADD(&state->vertex_calls);
    if (added)
        *added = call;
    else
        state->out_of_memory = true;
    return ctx->list_mode == GL_COMPILE_AND_EXECUTE;
}

bool rf_save_attribute(struct rf_context *ctx, unsigned attribute, enum rf_scalar scalar,
                       const union rf_vector *value)
{
    return add_call(ctx, (struct rf_vertex_call){*value, attribute, scalar});
}

bool rf_save_Begin(struct rf_context *ctx, GLenum mode)
{
    return add_call(ctx, (struct rf_vertex_call){.value.u = {mode}, .action = RF_CALL_BEGIN});
}

bool rf_save_End(struct rf_context *ctx)
{
    return add_call(ctx, (struct rf_vertex_call){.action = RF_CALL_END});
}

static void replay_call(struct rf_context *ctx, const void *arguments)
{
    const struct rf_vertex_call *call = arguments;
    if (call->action == RF_CALL_BEGIN)
        rf_run_Begin(ctx, call->value.u[0]);
    else if (call->action == RF_CALL_END)
        rf_run_End(ctx);
    else
        rf_set_attribute(ctx, call->action, call->scalar, &call->value);
}

/* Calls from a glBegin to a glEnd, perhaps of a later primitive. */
struct segment {
    size_t length;
    uint32_t vertex_count;
    uint32_t stored;  /* the attributes that are set before its last vertex */
    uint32_t changed; /* those that are set at all */
};

/* Finds the longest segment at the start of `calls` that one mesh can hold. An attribute that
 * varies needs a value at the first vertex. Those in `known` have one already; the others would
 * take whatever is current when the list runs, which a mesh cannot store. */
static struct segment find_segment(const struct rf_vertex_call *calls, size_t count, uint32_t known)
{
    struct segment whole = {0};
    struct segment open = {0};
    bool inside = false;
    while (open.length < count) {
        const struct rf_vertex_call *call = &calls[open.length++];
        if (call->action == RF_CALL_BEGIN) {
            GLenum mode = call->value.u[0];
            if (inside || mode > GL_POLYGON ||
                rf_corner_count(mode) != rf_corner_count(calls->value.u[0]))
                break;
            inside = true;
        } else if (!inside &&
                   (call->action == RF_CALL_END || call->action == RF_ATTRIBUTE_POSITION)) {
            break;
        } else if (call->action == RF_CALL_END) {
            inside = false;
            whole = open;
        } else {
            open.changed |= RF_BIT(call->action);
        }
        if (call->action != RF_ATTRIBUTE_POSITION)
            continue;
        if (open.vertex_count++ == 0)
            known |= open.changed;
        if (open.changed & ~known)
            break;
        open.stored = open.changed;
    }
    return whole;
}

static void append_call(struct rf_list_state *state, struct rf_mesh_vertex *vertex,
                        const struct rf_vertex_call *call)
{
    if (call->action < RF_CALL_BEGIN)
        rf_set_mesh_attribute(vertex, call->action, call->scalar, &call->value);
    rf_append_node(state, replay_call, call, sizeof *call);
}

static void append_segment(struct rf_context *ctx, struct rf_mesh_vertex *vertex,
                           const struct rf_vertex_call *calls, struct segment segment)
{
    struct rf_mesh mesh = {.mask = segment.stored};
    struct rf_primitive_run run = {0};
    for (const struct rf_vertex_call *call = calls; call < calls + segment.length; call++) {
        if (call->action == RF_CALL_BEGIN) {
            run = (struct rf_primitive_run){.mode = call->value.u[0], .first = mesh.vertex_count};
        } else if (call->action == RF_CALL_END) {
            run.count = mesh.vertex_count - run.first;
            rf_mesh_add_run(&mesh, run);
            if (mesh.mask & RF_BIT(RF_ATTRIBUTE_COLOR))
                rf_mesh_add_color(&mesh, &vertex->values[RF_ATTRIBUTE_COLOR]);
        } else {
            rf_set_mesh_attribute(vertex, call->action, call->scalar, &call->value);
        }
        if (call->action == RF_ATTRIBUTE_POSITION)
            rf_mesh_add_vertex(&mesh, vertex);
    }
    rf_append_mesh(ctx, &mesh);

    RF_FOR_EACH_BIT (attribute, segment.changed & ~RF_BIT(RF_ATTRIBUTE_POSITION)) {
        struct rf_vertex_call last = {vertex->values[attribute], attribute,
                                      vertex->scalars[attribute]};
        append_call(rf_list_state(ctx), vertex, &last);
    }
}

void rf_compile_vertex_calls(struct rf_context *ctx)
{
    struct rf_list_state *state = rf_list_state(ctx);
    struct rf_mesh_vertex vertex = {0};
    for (size_t i = 0; i < state->vertex_calls.count;) {
        const struct rf_vertex_call *calls = &state->vertex_calls.items[i];
        struct segment segment = {0};
        if (calls->action == RF_CALL_BEGIN)
            segment = find_segment(calls, state->vertex_calls.count - i, vertex.mask);
        segment.length = RF_MAX(segment.length, 1);
        i += segment.length;
        if (segment.vertex_count >= RF_LARGE_MESH) {
            append_segment(ctx, &vertex, calls, segment);
            continue;
        }
        for (size_t n = 0; n < segment.length; n++)
            append_call(state, &vertex, &calls[n]);
    }
    state->vertex_calls.count = 0;
}
