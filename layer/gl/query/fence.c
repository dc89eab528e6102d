/* NV_fence. A fence is a serial on the device's timeline. */
#include <stdlib.h>

#include "api/commands.h"
#include "core/names.h"

static struct rf_names *fences_of(struct rf_context *ctx)
{
    return ctx->areas[RF_AREA_FENCE];
}

static const uint64_t *find_fence(struct rf_context *ctx, GLuint name)
{
    const uint64_t *serial = rf_names_find(fences_of(ctx), name);
    if (!serial)
        rf_error(ctx, GL_INVALID_OPERATION, "fence %u has not been set", name);
    return serial;
}

static void delete_fence(struct rf_context *ctx, void *serial)
{
    (void)ctx;
    free(serial);
}

void rf_gl_GenFencesNV(struct rf_context *ctx, GLsizei n, GLuint *fences)
{
    rf_names_generate(ctx, fences_of(ctx), n, fences);
}

void rf_gl_DeleteFencesNV(struct rf_context *ctx, GLsizei n, const GLuint *fences)
{
    rf_names_delete(ctx, fences_of(ctx), n, fences, delete_fence);
}

GLboolean rf_gl_IsFenceNV(struct rf_context *ctx, GLuint fence)
{
    return rf_names_find(fences_of(ctx), fence) != NULL;
}

void rf_gl_SetFenceNV(struct rf_context *ctx, GLuint fence, GLenum condition)
{
    if (condition != GL_ALL_COMPLETED_NV) {
        rf_invalid_enum(ctx, "fence condition", condition);
        return;
    }
    uint64_t *serial = rf_names_find(fences_of(ctx), fence);
    if (!serial) {
        serial = malloc(sizeof *serial);
        if (!serial || !rf_names_set(fences_of(ctx), fence, serial)) {
            free(serial);
            rf_out_of_memory(ctx);
            return;
        }
    }
    *serial = rf_gpu_serial(ctx->gpu);
}

GLboolean rf_gl_TestFenceNV(struct rf_context *ctx, GLuint fence)
{
    const uint64_t *serial = find_fence(ctx, fence);
    return !serial || rf_gpu_reached(ctx->gpu, *serial);
}

void rf_gl_FinishFenceNV(struct rf_context *ctx, GLuint fence)
{
    const uint64_t *serial = find_fence(ctx, fence);
    if (serial)
        rf_gpu_wait(ctx->gpu, *serial);
}

void rf_gl_GetFenceivNV(struct rf_context *ctx, GLuint fence, GLenum pname, GLint *params)
{
    const uint64_t *serial = find_fence(ctx, fence);
    if (!serial || !params)
        return;
    if (pname == GL_FENCE_STATUS_NV)
        *params = rf_gpu_reached(ctx->gpu, *serial);
    else if (pname == GL_FENCE_CONDITION_NV)
        *params = GL_ALL_COMPLETED_NV;
    else
        rf_invalid_enum(ctx, "fence parameter", pname);
}

static void release(struct rf_context *ctx)
{
    rf_names_clear(ctx, fences_of(ctx), delete_fence);
}

const struct rf_area rf_fence_area = {.context_size = sizeof(struct rf_names), .release = release};
