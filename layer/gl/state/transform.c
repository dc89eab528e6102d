/* The viewport, the scissor box and the user's clip planes. */
#include "api/commands.h"
#include "framebuffer/framebuffer.h"
#include "state/private.h"

static bool check_size(struct rf_context *ctx, GLsizei width, GLsizei height)
{
    if (width >= 0 && height >= 0)
        return true;
    rf_error(ctx, GL_INVALID_VALUE, "the size %d x %d is negative", width, height);
    return false;
}

void rf_gl_Viewport(struct rf_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height)
{
    if (!check_size(ctx, width, height))
        return;
    uint32_t limit = ctx->device->max_viewport;
    ctx->state.viewport.rect =
        (struct rf_gpu_rect){x, y, RF_MIN((uint32_t)width, limit), RF_MIN((uint32_t)height, limit)};
    rf_framebuffer_check_size(ctx);
}

void rf_gl_DepthRange(struct rf_context *ctx, GLdouble n, GLdouble f)
{
    ctx->state.viewport.depth_range[0] = (float)RF_CLAMP(n, 0, 1);
    ctx->state.viewport.depth_range[1] = (float)RF_CLAMP(f, 0, 1);
}

void rf_gl_Scissor(struct rf_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height)
{
    if (check_size(ctx, width, height))
        ctx->state.scissor.rect = (struct rf_gpu_rect){x, y, width, height};
}

void rf_plane_to_eye(const struct rf_context *ctx, float plane[4])
{
    struct rf_matrix inverse = rf_matrix_invert(&ctx->state.matrices[RF_MATRIX_MODELVIEW]);
    struct rf_matrix transpose = rf_matrix_transpose(&inverse);
    rf_matrix_transform(plane, &transpose, plane);
}

static float *find_clip_plane(struct rf_context *ctx, GLenum plane)
{
    if (plane - GL_CLIP_PLANE0 < RF_MAX_CLIP_PLANES)
        return ctx->state.transform.clip_planes[plane - GL_CLIP_PLANE0];
    rf_invalid_enum(ctx, "clip plane", plane);
    return NULL;
}

void rf_gl_ClipPlane(struct rf_context *ctx, GLenum plane, const GLdouble *equation)
{
    float *stored = find_clip_plane(ctx, plane);
    if (!stored)
        return;
    for (int i = 0; i < 4; i++)
        stored[i] = (float)equation[i];
    rf_plane_to_eye(ctx, stored);
}

void rf_gl_GetClipPlane(struct rf_context *ctx, GLenum plane, GLdouble *equation)
{
    const float *stored = find_clip_plane(ctx, plane);
    if (stored)
        rf_values_to_doubles(equation, RF_VALUE_FLOAT, stored, 4);
}
