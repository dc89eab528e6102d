#include "entry/share_group.h"

#include <stdlib.h>

#include "core/names.h"
#include "entry/areas.h"

static void free_group(struct rf_share_group *group)
{
    for (int id = 0; id < RF_AREA_COUNT; id++)
        free(group->areas[id]);
    free(group);
}

static struct rf_share_group *create_group(void)
{
    struct rf_share_group *group = calloc(1, sizeof *group);
    for (int id = 0; group && id < RF_AREA_COUNT; id++) {
        const size_t size = rf_areas[id]->shared_size;
        group->areas[id] = size ? calloc(1, size) : NULL;
        if (size && !group->areas[id]) {
            free_group(group);
            return NULL;
        }
    }
    return group;
}

static void add_member(struct rf_share_group *group, struct rf_context *ctx)
{
    ctx->shared = group;
    ctx->next_in_group = group->members;
    group->members = ctx;
}

bool rf_join_share_group(struct rf_context *ctx, struct rf_context *share)
{
    struct rf_share_group *group = share ? share->shared : create_group();
    if (group)
        add_member(group, ctx);
    return group != NULL;
}

void rf_leave_share_group(struct rf_context *ctx)
{
    struct rf_share_group *group = ctx->shared;
    struct rf_context **link = &group->members;
    while (*link != ctx)
        link = &(*link)->next_in_group;
    *link = ctx->next_in_group;
    if (group->members)
        return;
    for (int id = RF_AREA_COUNT - 1; id >= 0; id--) {
        if (rf_areas[id]->release_shared)
            rf_areas[id]->release_shared(ctx);
    }
    free_group(group);
}

/* Calls `step` on each namespace of one group and its counterpart in another, until it fails. */
static bool pair_namespaces(struct rf_share_group *to, struct rf_share_group *from,
                            bool (*step)(struct rf_names *to, struct rf_names *from))
{
    for (int id = 0; id < RF_AREA_COUNT; id++) {
        struct rf_names *to_names = to->areas[id];
        struct rf_names *from_names = from->areas[id];
        for (size_t i = 0; i < rf_areas[id]->shared_size / sizeof(struct rf_names); i++) {
            if (!step(&to_names[i], &from_names[i]))
                return false;
        }
    }
    return true;
}

enum rf_share_verdict rf_context_share(struct rf_context *first, struct rf_context *second)
{
    struct rf_share_group *to = first->shared;
    struct rf_share_group *from = second->shared;
    if (to == from)
        return RF_SHARE_DONE;
    if (!pair_namespaces(to, from, rf_names_can_merge))
        return RF_SHARE_CONFLICT;
    /* Only this step takes memory. If it fails, some names stay reserved, which does no harm. */
    if (!pair_namespaces(to, from, rf_names_reserve_all))
        return RF_SHARE_NO_MEMORY;

    pair_namespaces(to, from, rf_names_merge);
    while (from->members) {
        struct rf_context *member = from->members;
        from->members = member->next_in_group;
        add_member(to, member);
    }
    free_group(from);
    return RF_SHARE_DONE;
}
