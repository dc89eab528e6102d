/* glClear. */
#include "api/commands.h"
#include "blit/paint.h"
#include "framebuffer/objects.h"
#include "pixel/codec.h"

static bool clear_color(struct rf_context *ctx, const struct rf_render_image *render_image,
                        struct rf_gpu_rect rect)
{
    /* A device that lacks the format's first choice of storage uses one with more range. Rounding
     * to the first choice gives the same colour on every device. */
    union rf_vector value =
        rf_round_to_format(render_image->format->storage[0], &ctx->state.color.clear);
    struct rf_paint_target target = rf_paint_target(render_image, RF_ASPECT_COLOR, rect);
    target.write_mask = rf_color_write_mask(ctx);
    return rf_paint_fill(&ctx->blitter, &target, &value);
}

static bool clear_depth_stencil(struct rf_context *ctx, const struct rf_draw_targets *targets,
                                GLbitfield mask, struct rf_gpu_rect rect)
{
    union rf_vector value = {.f = {RF_CLAMP(ctx->state.depth.clear, 0.0f, 1.0f)}};
    value.u[1] = ctx->state.stencil.clear & UINT8_MAX;
    bool depth = mask & GL_DEPTH_BUFFER_BIT && targets->depth.image && ctx->state.depth.write;

    if (mask & GL_STENCIL_BUFFER_BIT && targets->stencil.image) {
        struct rf_paint_target target = rf_paint_target(&targets->stencil, RF_ASPECT_STENCIL, rect);
        target.write_mask = ctx->state.stencil.faces[RF_FRONT].write_mask;
        if (depth && target.write_mask == target.components) {
            target.region.aspects |= RF_ASPECT_DEPTH;
            depth = false;
        }
        if (!rf_paint_fill(&ctx->blitter, &target, &value))
            return false;
    }
    if (!depth)
        return true;
    const struct rf_paint_target target = rf_paint_target(&targets->depth, RF_ASPECT_DEPTH, rect);
    return rf_paint_fill(&ctx->blitter, &target, &value);
}

void rf_gl_Clear(struct rf_context *ctx, GLbitfield mask)
{
    const GLbitfield known =
        GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT | GL_ACCUM_BUFFER_BIT;
    if (mask & ~known) {
        rf_error(ctx, GL_INVALID_VALUE, "the bits 0x%x name no buffer", mask & ~known);
        return;
    }
    struct rf_draw_targets targets;
    if (!rf_find_draw_targets(ctx, &targets) || ctx->render_mode != GL_RENDER ||
        ctx->state.program.rasterizer_discard)
        return;

    struct rf_gpu_rect rect = rf_writable_rect(ctx, &targets);
    bool cleared = clear_depth_stencil(ctx, &targets, mask, rect);
    for (int i = 0; i < RF_MAX_DRAW_BUFFERS; i++) {
        if (mask & GL_COLOR_BUFFER_BIT && targets.colors[i].image)
            cleared &= clear_color(ctx, &targets.colors[i], rect);
    }
    if (mask & GL_ACCUM_BUFFER_BIT)
        cleared &= rf_clear_accumulation(ctx, rect);
    if (!cleared)
        rf_out_of_memory(ctx);
}
