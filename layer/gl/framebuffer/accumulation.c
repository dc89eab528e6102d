/* The accumulation buffer. */
#include "api/commands.h"
#include "blit/paint.h"
#include "framebuffer/objects.h"

void rf_gl_ClearAccum(struct rf_context *ctx, GLfloat red, GLfloat green, GLfloat blue,
                      GLfloat alpha)
{
    const float color[4] = {red, green, blue, alpha};
    for (int i = 0; i < 4; i++)
        rf_framebuffer_state(ctx)->clear_accumulation[i] = RF_CLAMP(color[i], -1.0f, 1.0f);
}

static bool has_accumulation(const struct rf_context *ctx)
{
    const struct rf_drawable *drawable = rf_bound_drawable(ctx, RF_FOR_DRAWING);
    return drawable && drawable->visual.accum_bits;
}

/* The region has no image when memory runs out. */
static struct rf_paint_target find_accumulation(struct rf_context *ctx, struct rf_gpu_rect rect)
{
    const struct rf_render_image render_image = {.image =
                                                     rf_drawable_accumulation(ctx->draw_drawable),
                                                 .format = rf_internal_format(GL_RGBA32F)};
    return rf_paint_target(&render_image, RF_ASPECT_COLOR, rect);
}

bool rf_clear_accumulation(struct rf_context *ctx, struct rf_gpu_rect rect)
{
    if (!has_accumulation(ctx))
        return true;
    const struct rf_paint_target target = find_accumulation(ctx, rect);
    union rf_vector value;
    memcpy(value.f, rf_framebuffer_state(ctx)->clear_accumulation, sizeof value.f);
    return target.region.image && rf_paint_fill(&ctx->blitter, &target, &value);
}

static bool check_accumulation(struct rf_context *ctx, GLenum op)
{
    if (op != GL_ACCUM && op != GL_LOAD && op != GL_RETURN && op != GL_MULT && op != GL_ADD) {
        rf_invalid_enum(ctx, "accumulation operation", op);
        return false;
    }
    if (!has_accumulation(ctx)) {
        rf_error(ctx, GL_INVALID_OPERATION, "the framebuffer has no accumulation buffer");
        return false;
    }
    if (rf_bound_drawable(ctx, RF_FOR_READING) != ctx->draw_drawable) {
        rf_error(ctx, GL_INVALID_OPERATION, "the read and the draw framebuffer differ");
        return false;
    }
    if (ctx->profile->nv3x_rules && ctx->draw_drawable->formats[RF_SLOT_FRONT]->nv_float) {
        RF_LOG_ONCE(RF_LOG_WARNING,
                    "glAccum did nothing: an NV float colour buffer cannot be "
                    "accumulated, as on a GeForce FX (--profile g80 lifts this rule)");
        rf_error(ctx, GL_INVALID_OPERATION, "the colour buffer is floating-point");
        return false;
    }
    return true;
}

static bool return_colors(struct rf_context *ctx, const struct rf_draw_targets *targets,
                          const struct rf_paint_target *sums, float value)
{
    struct rf_paint_source source = rf_paint_source(sums->region, sums->components);
    source.scale = value;
    source.clamp = rf_clamps_fragment_color(ctx);
    for (int i = 0; i < RF_MAX_DRAW_BUFFERS; i++) {
        if (!targets->colors[i].image)
            continue;
        struct rf_paint_target target =
            rf_paint_target(&targets->colors[i], RF_ASPECT_COLOR, rf_writable_rect(ctx, targets));
        target.write_mask = rf_color_write_mask(ctx);
        if (!rf_paint_copy(&ctx->blitter, &target, &source))
            return false;
    }
    return true;
}

static bool take_colors(struct rf_context *ctx, const struct rf_draw_targets *sources,
                        const struct rf_paint_target *sums, GLenum op, float value)
{
    const struct rf_render_image *color = &sources->colors[0];
    if (!color->image)
        return true;
    struct rf_paint_source source =
        rf_paint_source(rf_render_region(color, RF_ASPECT_COLOR, rf_writable_rect(ctx, sources)),
                        rf_component_mask(color->format->base));
    source.scale = value;
    if (op == GL_LOAD)
        return rf_paint_copy(&ctx->blitter, sums, &source);
    return rf_paint_accumulate(&ctx->blitter, &sums->region, 1, &source, 0);
}

static bool accumulate(struct rf_context *ctx, const struct rf_draw_targets *images,
                       const struct rf_paint_target *sums, GLenum op, float value)
{
    switch (op) {
    case GL_RETURN:
        return return_colors(ctx, images, sums, value);
    case GL_MULT:
        return rf_paint_accumulate(&ctx->blitter, &sums->region, value, NULL, 0);
    case GL_ADD:
        return rf_paint_accumulate(&ctx->blitter, &sums->region, 1, NULL, value);
    default:
        return take_colors(ctx, images, sums, op, value);
    }
}

void rf_gl_Accum(struct rf_context *ctx, GLenum op, GLfloat value)
{
    struct rf_draw_targets images;
    if (!check_accumulation(ctx, op) ||
        !(op == GL_RETURN ? rf_find_draw_targets : rf_find_read_sources)(ctx, &images))
        return;
    struct rf_gpu_rect rect = rf_writable_rect(ctx, &images);
    if (!rect.width || ctx->render_mode != GL_RENDER || ctx->state.program.rasterizer_discard)
        return;

    const struct rf_paint_target sums = find_accumulation(ctx, rect);
    if (!sums.region.image || !accumulate(ctx, &images, &sums, op, value))
        rf_out_of_memory(ctx);
}
