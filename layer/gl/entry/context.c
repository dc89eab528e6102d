/* The life of a context. */
#include <stdio.h>
#include <stdlib.h>

#include "api/commands.h"
#include "base/options.h"
#include "entry/areas.h"
#include "entry/entry.h"
#include "entry/share_group.h"
#include "framebuffer/framebuffer.h"
#include "state/state.h"

static void free_areas(void *areas[RF_AREA_COUNT])
{
    for (int id = 0; id < RF_AREA_COUNT; id++)
        free(areas[id]);
}

static bool allocate_areas(void *areas[RF_AREA_COUNT])
{
    for (int id = 0; id < RF_AREA_COUNT; id++) {
        size_t size = rf_areas[id]->context_size;
        areas[id] = size ? calloc(1, size) : NULL;
        if (size && !areas[id]) {
            free_areas(areas);
            return false;
        }
    }
    return true;
}

static bool start_areas(struct rf_context *ctx)
{
    ctx->draw = rf_draw_create(ctx->gpu, &ctx->state, &ctx->bindings);
    if (!ctx->draw || !rf_apply_profile(ctx))
        return false;
    for (int id = 0; id < RF_AREA_COUNT; id++) {
        if (rf_areas[id]->init && !rf_areas[id]->init(ctx))
            return false;
    }
    return true;
}

struct rf_context *rf_context_create(struct rf_gpu *gpu, struct rf_context *share)
{
    struct rf_context *ctx = calloc(1, sizeof *ctx);
    if (!ctx || !allocate_areas(ctx->areas)) {
        free(ctx);
        return NULL;
    }
    if (!rf_join_share_group(ctx, share)) {
        free_areas(ctx->areas);
        free(ctx);
        return NULL;
    }
    ctx->area_table = rf_areas;
    ctx->gpu = gpu;
    ctx->blitter.gpu = gpu;
    ctx->device = rf_gpu_info(gpu);
    ctx->command = "context creation";
    ctx->render_mode = GL_RENDER;
    snprintf(ctx->renderer, sizeof ctx->renderer, "Refloat on %s", ctx->device->name);
    const char *version = rf_options()->gl_version;
    snprintf(ctx->version, sizeof ctx->version, "%s Refloat " REFLOAT_VERSION,
             version ? version : "2.1");

    if (!start_areas(ctx)) {
        rf_context_destroy(ctx);
        return NULL;
    }
    return ctx;
}

void rf_context_destroy(struct rf_context *context)
{
    for (int id = RF_AREA_COUNT - 1; id >= 0; id--) {
        if (rf_areas[id]->release)
            rf_areas[id]->release(context);
    }
    rf_leave_share_group(context);
    free_areas(context->areas);
    rf_blitter_release(&context->blitter);
    rf_draw_destroy(context->draw);
    rf_drawable_unref(context->draw_drawable);
    rf_drawable_unref(context->read_drawable);
    free(context->extension_string);
    free(context);
    rf_state_changed();
}

static void set_drawables(struct rf_context *ctx, struct rf_drawable *draw,
                          struct rf_drawable *read)
{
    struct rf_drawable *old_draw = ctx->draw_drawable;
    struct rf_drawable *old_read = ctx->read_drawable;
    ctx->draw_drawable = draw ? rf_drawable_ref(draw) : NULL;
    ctx->read_drawable = read ? rf_drawable_ref(read) : NULL;
    rf_drawable_unref(old_draw);
    rf_drawable_unref(old_read);

    if (draw && !ctx->had_drawable) {
        uint32_t width;
        uint32_t height;
        rf_drawable_size(draw, &width, &height);
        ctx->state.viewport.rect = (struct rf_gpu_rect){.width = width, .height = height};
        ctx->state.scissor.rect = ctx->state.viewport.rect;
        rf_framebuffer_first_drawable(ctx);
        ctx->had_drawable = true;
    }
    rf_state_changed();
}

void rf_context_make_current(struct rf_context *context, struct rf_drawable *draw,
                             struct rf_drawable *read)
{
    /* All contexts share one queue, so the flush that a switch implies need not submit. */
    struct rf_context *old = rf_current_context();
    if (old) {
        rf_context_flush_vertices();
        rf_framebuffer_show_front(old);
        if (old != context)
            set_drawables(old, NULL, NULL);
    }
    if (context)
        set_drawables(context, draw, read);
    rf_set_thread_slot(context);
}

void rf_context_flush_vertices(void)
{
    if (rf_current_context() && !rf_current_context()->inside_begin)
        rf_flush_vertices(rf_current_context());
}

void rf_context_flush(bool wait)
{
    rf_context_flush_vertices();
    if (rf_current_context())
        (wait ? rf_gl_Finish : rf_gl_Flush)(rf_current_context());
}

void rf_context_copy(struct rf_context *to, struct rf_context *from, GLbitfield mask)
{
    rf_context_flush_vertices();
    rf_copy_attribute_groups(to, from, mask);
}

void rf_context_lost_frame(void)
{
    if (!rf_current_context())
        return;
    rf_current_context()->command = "showing a frame";
    rf_out_of_memory(rf_current_context());
}

void rf_gl_Flush(struct rf_context *ctx)
{
    rf_framebuffer_show_front(ctx);
    rf_gpu_flush(ctx->gpu);
}

void rf_gl_Finish(struct rf_context *ctx)
{
    rf_framebuffer_show_front(ctx);
    rf_gpu_wait(ctx->gpu, rf_gpu_serial(ctx->gpu));
}
