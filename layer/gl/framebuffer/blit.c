/* glBlitFramebuffer. */
#include <math.h>

#include "api/commands.h"
#include "blit/paint.h"
#include "blit/stretch.h"
#include "framebuffer/objects.h"

struct blit {
    struct rf_draw_targets sources;
    struct rf_draw_targets targets;
    struct rf_stretch axes[2];
    GLbitfield mask;
    GLenum filter;
};

static bool refuse(struct rf_context *ctx, const char *reason)
{
    rf_error(ctx, GL_INVALID_OPERATION, "%s", reason);
    return false;
}

static bool check_colors(struct rf_context *ctx, const struct blit *blit)
{
    const struct rf_render_image *source = &blit->sources.colors[0];
    if (!(blit->mask & GL_COLOR_BUFFER_BIT) || !source->image)
        return true;
    if (rf_is_integer_format(source->format) && blit->filter == GL_LINEAR)
        return refuse(ctx, "integers cannot be filtered");
    for (int i = 0; i < RF_MAX_DRAW_BUFFERS; i++) {
        const struct rf_render_image *target = &blit->targets.colors[i];
        if (target->image && target->format->number != source->format->number &&
            (rf_is_integer_format(source->format) || rf_is_integer_format(target->format)))
            return refuse(ctx, "integers can be copied only to integers of the same sign");
    }
    return true;
}

static bool check_depth(struct rf_context *ctx, const struct blit *blit)
{
    const struct rf_render_image *source = &blit->sources.depth;
    const struct rf_render_image *target = &blit->targets.depth;
    if (blit->mask & GL_DEPTH_BUFFER_BIT && source->image && target->image &&
        rf_format_bits(ctx, source->format, RF_DEPTH_BITS) !=
            rf_format_bits(ctx, target->format, RF_DEPTH_BITS))
        return refuse(ctx, "the depth buffers differ in format");
    return true;
}

static bool check_samples(struct rf_context *ctx, const struct blit *blit)
{
    uint32_t source = blit->sources.samples;
    uint32_t target = blit->targets.samples;
    if (source > 1 && target > 1 && source != target)
        return refuse(ctx, "the framebuffers differ in their number of samples");
    for (int i = 0; i < 2; i++) {
        const struct rf_stretch *axis = &blit->axes[i];
        if ((source > 1 || target > 1) &&
            fabs(axis->source[1] - axis->source[0]) != fabs(axis->target[1] - axis->target[0]))
            return refuse(ctx, "a multisampled framebuffer cannot be scaled");
    }
    return true;
}

static bool check_arguments(struct rf_context *ctx, GLbitfield mask, GLenum filter)
{
    GLbitfield unknown =
        mask & ~(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    if (unknown) {
        rf_error(ctx, GL_INVALID_VALUE, "the bits 0x%x name no buffer", unknown);
        return false;
    }
    if (filter != GL_NEAREST && filter != GL_LINEAR) {
        rf_invalid_enum(ctx, "blit filter", filter);
        return false;
    }
    if (filter == GL_LINEAR && mask & ~GL_COLOR_BUFFER_BIT)
        return refuse(ctx, "depth and stencil cannot be filtered");
    return true;
}

static bool blit_image(struct rf_context *ctx, const struct rf_stretch_run runs[2], bool linear,
                       enum rf_aspect aspect, const struct rf_render_image *to,
                       const struct rf_render_image *from)
{
    if (!to->image || !from->image)
        return true;
    const struct rf_stretch_run *x = &runs[0];
    const struct rf_stretch_run *y = &runs[1];
    const struct rf_paint_target target =
        rf_paint_target(to, aspect, (struct rf_gpu_rect){x->first, y->first, x->count, y->count});
    const struct rf_gpu_rect read = {x->source_first, y->source_first, x->source_count,
                                     y->source_count};
    const struct rf_paint_source source = {
        .region = rf_render_region(from, aspect, read),
        .components = rf_component_mask(from->format->base),
        .origin = {x->origin, y->origin},
        .step = {x->step, y->step},
        .linear = linear && (fabsf(x->step) != 1 || fabsf(y->step) != 1),
        .scale = 1,
        .clamp = aspect == RF_ASPECT_COLOR && to->format->number == RF_NUMBER_UNORM &&
                 from->format->number == RF_NUMBER_FLOAT,
    };
    return rf_paint_copy(&ctx->blitter, &target, &source);
}

static bool run_blit(struct rf_context *ctx, const struct blit *blit)
{
    const struct rf_draw_targets *to = &blit->targets;
    const struct rf_draw_targets *from = &blit->sources;
    struct rf_gpu_rect bounds = rf_writable_rect(ctx, to);
    const struct rf_stretch_run runs[2] = {
        rf_clip_stretch(&blit->axes[0], bounds.x, bounds.width, from->width),
        rf_clip_stretch(&blit->axes[1], bounds.y, bounds.height, from->height)};

    bool done = true;
    for (int i = 0; i < RF_MAX_DRAW_BUFFERS && blit->mask & GL_COLOR_BUFFER_BIT; i++)
        done &= blit_image(ctx, runs, blit->filter == GL_LINEAR, RF_ASPECT_COLOR, &to->colors[i],
                           &from->colors[0]);
    if (blit->mask & GL_DEPTH_BUFFER_BIT)
        done &= blit_image(ctx, runs, false, RF_ASPECT_DEPTH, &to->depth, &from->depth);
    if (blit->mask & GL_STENCIL_BUFFER_BIT)
        done &= blit_image(ctx, runs, false, RF_ASPECT_STENCIL, &to->stencil, &from->stencil);
    return done;
}

void rf_gl_BlitFramebuffer(struct rf_context *ctx, GLint srcX0, GLint srcY0, GLint srcX1,
                           GLint srcY1, GLint dstX0, GLint dstY0, GLint dstX1, GLint dstY1,
                           GLbitfield mask, GLenum filter)
{
    struct blit blit = {
        .axes = {{.source = {srcX0, srcX1}, .target = {dstX0, dstX1}},
                 {.source = {srcY0, srcY1}, .target = {dstY0, dstY1}}},
        .mask = mask,
        .filter = filter,
    };
    if (!check_arguments(ctx, mask, filter) || !rf_find_read_sources(ctx, &blit.sources) ||
        !rf_find_draw_targets(ctx, &blit.targets) || !check_colors(ctx, &blit) ||
        !check_depth(ctx, &blit) || !check_samples(ctx, &blit))
        return;
    if (!run_blit(ctx, &blit))
        rf_out_of_memory(ctx);
}
