/* glReadPixels. */
#include "api/commands.h"
#include "transfer/move.h"
#include "transfer/operations.h"

static bool clamps(const struct rf_context *ctx, const struct rf_pixel_layout *to,
                   const struct rf_internal_format *from)
{
    GLenum mode = ctx->state.color.clamp_read_color;
    if (to->group != RF_GROUP_COLOR || mode == GL_TRUE)
        return true;
    /* NV_float_buffer clamps signed types to [-1, 1] (in its changes to section 4.3.2), where
     * ARB_color_buffer_float clamps them to [0, 1]. */
    if (to->encoding == RF_ENCODING_SIGNED)
        return !from->nv_float;
    return mode == GL_FIXED_ONLY && from->number != RF_NUMBER_FLOAT;
}

void rf_gl_ReadPixels(struct rf_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height,
                      GLenum format, GLenum type, void *pixels)
{
    const struct rf_pixels argument = rf_flat_pixels(pixels, format, type, width, height);
    struct rf_pixel_place whole;
    struct rf_pixel_source source;
    if (!rf_client_place(ctx, RF_PACK, &argument, &whole) ||
        !rf_framebuffer_source(ctx, whole.array.layout.group,
                               (struct rf_gpu_rect){x, y, width, height}, &source))
        return;

    const struct rf_pixel_place to = rf_crop_place(&whole, source.kept);
    unsigned flags = clamps(ctx, &to.array.layout, source.format) ? RF_MOVE_CLAMP : 0;
    if (rf_start_transfer(ctx, &source.place, 2))
        rf_move_pixels(ctx, &to, &source.place, flags | RF_MOVE_SUM_LUMINANCE);
    rf_release_place(&source.place);
}
