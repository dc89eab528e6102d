/* Gathers what a draw needs from all areas, and applies the rules that span them. */
#include "core/context.h"

static bool draws_to_nv_float(const struct rf_draw_targets *targets)
{
    for (int i = 0; i < RF_MAX_DRAW_BUFFERS; i++) {
        if (targets->colors[i].image && targets->colors[i].format->nv_float)
            return true;
    }
    return false;
}

static bool draws_to_integers(const struct rf_draw_targets *targets)
{
    for (int i = 0; i < RF_MAX_DRAW_BUFFERS; i++) {
        const struct rf_render_image *color = &targets->colors[i];
        if (color->image && rf_is_integer_format(color->format))
            return true;
    }
    return false;
}

static bool check_fixed_fragment_stage(struct rf_context *ctx)
{
    if (ctx->bindings.nv3x_rules && draws_to_nv_float(&ctx->bindings.targets)) {
        RF_LOG_ONCE(RF_LOG_WARNING,
                    "%s drew nothing: an NV float colour buffer needs a fragment program, as on a "
                    "GeForce FX (--profile g80 lifts this rule)",
                    ctx->command);
        rf_error(ctx, GL_INVALID_OPERATION, "an NV float colour buffer needs a fragment program");
        return false;
    }
    if (draws_to_integers(&ctx->bindings.targets)) {
        rf_error(ctx, GL_INVALID_OPERATION, "an integer colour buffer needs a fragment shader");
        return false;
    }
    return true;
}

bool rf_prepare_to_draw(struct rf_context *ctx)
{
    if (ctx->prepared_serial == rf_state_serial)
        return true;

    ctx->bindings = (struct rf_draw_bindings){.nv3x_rules = ctx->profile->nv3x_rules};
    rf_draw_invalidate(ctx->draw);
    for (int id = 0; id < RF_AREA_COUNT; id++) {
        if (ctx->area_table[id]->prepare && !ctx->area_table[id]->prepare(ctx))
            return false;
    }
    if (!ctx->bindings.stages[RF_STAGE_FRAGMENT].program && !check_fixed_fragment_stage(ctx))
        return false;
    ctx->prepared_serial = rf_state_serial;
    return true;
}
