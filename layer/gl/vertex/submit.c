#include "vertex/submit.h"

#include "capture/capture.h"
#include "draw/primitives.h"
#include "draw/software.h"
#include "query/query.h"
#include "select/select.h"

static bool check_mode(struct rf_context *ctx, GLenum mode)
{
    if (mode > GL_POLYGON)
        rf_invalid_enum(ctx, "primitive mode", mode);
    return mode <= GL_POLYGON;
}

bool rf_prepare_primitives(struct rf_context *ctx, GLenum mode)
{
    return check_mode(ctx, mode) && rf_prepare_to_draw(ctx) && rf_capture_accepts(ctx, mode);
}

static bool rasterize(struct rf_context *ctx, const struct rf_geometry *geometry)
{
    if (ctx->state.program.rasterizer_discard)
        return true;
    const struct rf_software software = {ctx->draw, ctx->device, &ctx->state, &ctx->bindings};
    if (rf_needs_software(&software, geometry))
        return rf_draw_software(&software, geometry);
    return rf_draw_geometry(ctx->draw, geometry);
}

void rf_submit_geometry(struct rf_context *ctx, const struct rf_geometry *geometry)
{
    uint64_t primitive_count = rf_total_primitives(geometry);
    if (primitive_count == 0)
        return;
    if (ctx->render_mode != GL_RENDER) {
        rf_select_geometry(ctx, geometry);
        return;
    }
    rf_count_primitives(ctx, GL_PRIMITIVES_GENERATED, primitive_count);
    /* Transform feedback comes last, because it frees the host copies of its buffers, which the
     * geometry may point into. */
    if (!rasterize(ctx, geometry) || !rf_capture_geometry(ctx, geometry))
        rf_out_of_memory(ctx);
}
