/* glDrawPixels, glCopyPixels and glBitmap. */
#include <math.h>

#include "api/commands.h"
#include "draw_pixels/rectangle.h"
#include "select/select.h"
#include "transfer/operations.h"

/* A raster position that was meant to be a whole pixel is often a rounding error short of it. This
 * margin is added so that it does not round down to the pixel before. */
static const double position_margin = 1.0 / 1024;

static bool prepare(struct rf_context *ctx, enum rf_pixel_group group)
{
    if (!rf_prepare_to_draw(ctx))
        return false;
    const struct rf_draw_targets *targets = &ctx->bindings.targets;
    if ((rf_has_stencil(group) && !targets->stencil.image) ||
        (rf_has_depth(group) && !targets->depth.image)) {
        rf_error(ctx, GL_INVALID_OPERATION, "the draw framebuffer has no %s buffer",
                 rf_has_stencil(group) && !targets->stencil.image ? "stencil" : "depth");
        return false;
    }
    return true;
}

/* Returns whether the command makes fragments. In feedback mode it makes none, and `token` is
 * recorded instead. */
static bool rasterizes(struct rf_context *ctx, GLenum token)
{
    if (!ctx->state.current.raster.valid)
        return false;
    if (ctx->render_mode != GL_RENDER) {
        rf_select_pixels(ctx, token);
        return false;
    }
    return !ctx->state.program.rasterizer_discard;
}

/* `skipped` counts the pixels that were clipped from the left and the bottom. */
static void transfer_and_draw(struct rf_context *ctx, struct rf_pixel_place *pixels,
                              struct rf_gpu_rect skipped)
{
    const float *window = ctx->state.current.raster.window;
    const float *zoom = rf_transfer_state(ctx)->transfer.zoom;
    const double corner[2] = {window[0] + (double)skipped.x * zoom[0],
                              window[1] + (double)skipped.y * zoom[1]};
    if (rf_start_transfer(ctx, pixels, 2))
        rf_draw_rectangle(ctx, RF_RECTANGLE_PIXELS, pixels, corner, zoom);
    rf_release_place(pixels);
}

void rf_gl_DrawPixels(struct rf_context *ctx, GLsizei width, GLsizei height, GLenum format,
                      GLenum type, const void *pixels)
{
    /* EXT_texture_integer has no way to hand integers to a shader, and NVIDIA's drivers refuse. */
    struct rf_pixel_layout layout;
    if (!rf_find_pixel_layout(ctx, format, GL_INT, &layout) && layout.group == RF_GROUP_INTEGER) {
        rf_error(ctx, GL_INVALID_OPERATION, "integers cannot be drawn");
        return;
    }
    const struct rf_pixels argument = rf_flat_pixels(pixels, format, type, width, height);
    struct rf_pixel_place place;
    if (rf_client_place(ctx, RF_UNPACK, &argument, &place) &&
        prepare(ctx, place.array.layout.group) && rasterizes(ctx, GL_DRAW_PIXEL_TOKEN))
        transfer_and_draw(ctx, &place, (struct rf_gpu_rect){0});
}

static bool find_copied_group(struct rf_context *ctx, GLenum type, enum rf_pixel_group *group)
{
    switch (type) {
    case GL_COLOR:
        *group = RF_GROUP_COLOR;
        return true;
    case GL_DEPTH:
        *group = RF_GROUP_DEPTH;
        return true;
    case GL_STENCIL:
        *group = RF_GROUP_STENCIL;
        return true;
    case GL_DEPTH_STENCIL:
        *group = RF_GROUP_DEPTH_STENCIL;
        return true;
    default:
        rf_invalid_enum(ctx, "kind of pixels to copy", type);
        return false;
    }
}

void rf_gl_CopyPixels(struct rf_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height,
                      GLenum type)
{
    if (width < 0 || height < 0) {
        rf_error(ctx, GL_INVALID_VALUE, "a size is negative");
        return;
    }
    enum rf_pixel_group group;
    struct rf_pixel_source source;
    if (find_copied_group(ctx, type, &group) && prepare(ctx, group) &&
        rf_framebuffer_source(ctx, group, (struct rf_gpu_rect){x, y, width, height}, &source) &&
        rasterizes(ctx, GL_COPY_PIXEL_TOKEN))
        transfer_and_draw(ctx, &source.place, source.kept);
}

void rf_gl_Bitmap(struct rf_context *ctx, GLsizei width, GLsizei height, GLfloat xorig,
                  GLfloat yorig, GLfloat xmove, GLfloat ymove, const GLubyte *bitmap)
{
    const struct rf_pixels argument =
        rf_flat_pixels(bitmap, GL_STENCIL_INDEX, GL_BITMAP, width, height);
    struct rf_pixel_place place;
    if (!rf_client_place(ctx, RF_UNPACK, &argument, &place) || !rf_prepare_to_draw(ctx))
        return;

    struct rf_raster_position *raster = &ctx->state.current.raster;
    if (rasterizes(ctx, GL_BITMAP_TOKEN)) {
        const double corner[2] = {floor(position_margin + raster->window[0] - xorig),
                                  floor(position_margin + raster->window[1] - yorig)};
        if (!rf_draw_rectangle(ctx, RF_RECTANGLE_BITMAP, &place, corner, (const float[]){1, 1}))
            return;
    }
    if (raster->valid) {
        raster->window[0] += xmove;
        raster->window[1] += ymove;
    }
}
