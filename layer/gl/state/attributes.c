/* The attribute stacks, over the groups of all areas. */
#include <stdlib.h>

#include "api/commands.h"
#include "state/private.h"

/* Visits the groups of a mask, each with its place in a frame. */
struct walk {
    GLbitfield mask;
    bool client;
    int area;
    size_t next;
    const struct rf_attribute_group *group;
    size_t offset;
    size_t end;
};

static bool next_group(const struct rf_context *ctx, struct walk *walk)
{
    for (; walk->area < RF_AREA_COUNT; walk->area++, walk->next = 0) {
        const struct rf_area *area = ctx->area_table[walk->area];
        while (walk->next < area->group_count) {
            walk->group = &area->groups[walk->next++];
            if (walk->group->client != walk->client || !(walk->group->bit & walk->mask))
                continue;
            walk->offset = rf_align(walk->end, _Alignof(max_align_t));
            walk->end = walk->offset + walk->group->size;
            return true;
        }
    }
    return false;
}

static void *group_state(struct rf_context *ctx, const struct walk *walk)
{
    char *base = walk->group->place == RF_IN_CONTEXT ? (char *)ctx : ctx->areas[walk->area];
    return base + walk->group->offset;
}

static bool save_frame(struct rf_context *ctx, struct rf_attribute_frame *frame, bool client,
                       GLbitfield mask)
{
    struct walk whole = {.mask = mask, .client = client};
    while (next_group(ctx, &whole))
        continue;
    if (!RF_ARRAY_RESERVE(&frame->bytes, RF_MAX(whole.end, 1)) || !frame->bytes.items)
        return false;

    rf_settle_materials(ctx);
    frame->mask = mask;
    for (struct walk walk = {.mask = mask, .client = client}; next_group(ctx, &walk);) {
        void *saved = frame->bytes.items + walk.offset;
        if (walk.group->save)
            walk.group->save(ctx, memset(saved, 0, walk.group->size));
        else
            memcpy(saved, group_state(ctx, &walk), walk.group->size);
    }
    return true;
}

static void restore_frame(struct rf_context *ctx, const struct rf_attribute_frame *frame,
                          bool client)
{
    rf_settle_materials(ctx);
    for (struct walk walk = {.mask = frame->mask, .client = client}; next_group(ctx, &walk);) {
        const void *saved = frame->bytes.items + walk.offset;
        if (walk.group->restore)
            walk.group->restore(ctx, saved);
        else
            memcpy(group_state(ctx, &walk), saved, walk.group->size);
    }
    rf_state_changed();
}

static void discard_frame(struct rf_context *ctx, struct rf_attribute_frame *frame, bool client)
{
    for (struct walk walk = {.mask = frame->mask, .client = client}; next_group(ctx, &walk);) {
        if (walk.group->discard)
            walk.group->discard(ctx, frame->bytes.items + walk.offset);
    }
}

static void push(struct rf_context *ctx, bool client, GLbitfield mask)
{
    struct rf_attribute_stack *stack = &rf_state_private(ctx)->attribute_stacks[client];
    if (stack->depth == RF_MAX_ATTRIBUTE_DEPTH)
        rf_error(ctx, GL_STACK_OVERFLOW, "the stack already holds %u entries", stack->depth);
    else if (save_frame(ctx, &stack->frames[stack->depth], client, mask))
        stack->depth++;
    else
        rf_out_of_memory(ctx);
}

static void pop(struct rf_context *ctx, bool client)
{
    struct rf_attribute_stack *stack = &rf_state_private(ctx)->attribute_stacks[client];
    if (stack->depth == 0) {
        rf_error(ctx, GL_STACK_UNDERFLOW, "the stack is empty");
        return;
    }
    struct rf_attribute_frame *frame = &stack->frames[--stack->depth];
    restore_frame(ctx, frame, client);
    discard_frame(ctx, frame, client);
}

void rf_gl_PushAttrib(struct rf_context *ctx, GLbitfield mask)
{
    push(ctx, false, mask);
}

void rf_gl_PopAttrib(struct rf_context *ctx)
{
    pop(ctx, false);
}

void rf_gl_PushClientAttrib(struct rf_context *ctx, GLbitfield mask)
{
    push(ctx, true, mask);
}

void rf_gl_PopClientAttrib(struct rf_context *ctx)
{
    pop(ctx, true);
}

void rf_copy_attribute_groups(struct rf_context *to, struct rf_context *from, GLbitfield mask)
{
    struct rf_attribute_frame frame = {0};
    if (!save_frame(from, &frame, false, mask)) {
        rf_out_of_memory(to);
        return;
    }
    restore_frame(to, &frame, false);
    discard_frame(from, &frame, false);
    free(frame.bytes.items);
}

void rf_release_attribute_stacks(struct rf_context *ctx)
{
    for (int client = 0; client < 2; client++) {
        struct rf_attribute_stack *stack = &rf_state_private(ctx)->attribute_stacks[client];
        for (unsigned i = 0; i < RF_MAX_ATTRIBUTE_DEPTH; i++) {
            if (i < stack->depth)
                discard_frame(ctx, &stack->frames[i], client);
            free(stack->frames[i].bytes.items);
        }
    }
}

void rf_save_enables(struct rf_context *ctx, void *saved)
{
    struct rf_saved_enables *enables = saved;
    bool *switches[RF_MAX_SWITCHES];
    for (size_t i = rf_collect_switches(ctx, switches); i-- > 0;)
        enables->switches[i] = *switches[i];

    for (int i = 0; i < RF_MAX_TEXTURE_UNITS; i++) {
        const struct rf_texture_unit_state *unit = &ctx->state.texture.units[i];
        memcpy(enables->targets[i], unit->enabled, sizeof unit->enabled);
        for (int coordinate = 0; coordinate < 4; coordinate++)
            enables->texgens[i][coordinate] = unit->texgen[coordinate].enabled;
    }
    enables->clamps[0] = ctx->state.lighting.clamp_vertex_color;
    enables->clamps[1] = ctx->state.color.clamp_fragment_color;
    enables->clamps[2] = ctx->state.color.clamp_read_color;
}

void rf_restore_enables(struct rf_context *ctx, const void *saved)
{
    const struct rf_saved_enables *enables = saved;
    bool *switches[RF_MAX_SWITCHES];
    for (size_t i = rf_collect_switches(ctx, switches); i-- > 0;)
        *switches[i] = enables->switches[i];

    for (int i = 0; i < RF_MAX_TEXTURE_UNITS; i++) {
        struct rf_texture_unit_state *unit = &ctx->state.texture.units[i];
        memcpy(unit->enabled, enables->targets[i], sizeof unit->enabled);
        for (int coordinate = 0; coordinate < 4; coordinate++)
            unit->texgen[coordinate].enabled = enables->texgens[i][coordinate];
    }
    ctx->state.lighting.clamp_vertex_color = enables->clamps[0];
    ctx->state.color.clamp_fragment_color = enables->clamps[1];
    ctx->state.color.clamp_read_color = enables->clamps[2];
}
