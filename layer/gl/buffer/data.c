/* The contents of buffers. */
#include <stdlib.h>

#include "api/commands.h"
#include "buffer/bindings.h"

static struct rf_gpu_slice whole(const struct rf_buffer *buffer)
{
    return (struct rf_gpu_slice){buffer->storage, 0, buffer->size};
}

static bool read_storage(struct rf_gpu_slice slice, void *data)
{
    const void *memory = rf_gpu_buffer_map(slice, RF_GPU_READ);
    if (!memory)
        return false;
    memcpy(data, memory, slice.size);
    rf_gpu_buffer_unmap(slice.buffer);
    return true;
}

const void *rf_buffer_contents(struct rf_buffer *buffer)
{
    if (!buffer->copy && buffer->storage) {
        buffer->copy = malloc(buffer->size);
        if (buffer->copy && !read_storage(whole(buffer), buffer->copy))
            rf_buffer_written(buffer);
    }
    return buffer->copy;
}

void rf_buffer_written(struct rf_buffer *buffer)
{
    free(buffer->copy);
    buffer->copy = NULL;
}

bool rf_check_unmapped(struct rf_context *ctx, const struct rf_buffer *buffer)
{
    if (buffer && buffer->mapped)
        rf_error(ctx, GL_INVALID_OPERATION, "buffer %u is mapped", buffer->name);
    return !buffer || !buffer->mapped;
}

bool rf_unmap_buffer(struct rf_buffer *buffer)
{
    bool kept = true;
    if (buffer->mapped && buffer->copy)
        kept = buffer->access == GL_READ_ONLY || rf_gpu_buffer_write(whole(buffer), buffer->copy);
    else if (buffer->mapped && buffer->storage)
        kept = rf_gpu_buffer_unmap(buffer->storage);
    if (!kept)
        rf_buffer_written(buffer);
    buffer->mapped = false;
    buffer->mapping = NULL;
    return kept;
}

static bool is_usage(GLenum usage)
{
    return usage >= GL_STREAM_DRAW && usage <= GL_DYNAMIC_COPY && usage % 4 != 3;
}

void rf_gl_BufferData(struct rf_context *ctx, GLenum target, GLsizeiptr size, const void *data,
                      GLenum usage)
{
    struct rf_buffer *buffer = rf_target_buffer(ctx, target);
    if (!buffer)
        return;
    if (size < 0) {
        rf_error(ctx, GL_INVALID_VALUE, "the size, %td, is negative", (ptrdiff_t)size);
        return;
    }
    if (!is_usage(usage)) {
        rf_invalid_enum(ctx, "buffer usage", usage);
        return;
    }
    if ((uint64_t)size > ctx->device->max_buffer_size) {
        rf_error(ctx, GL_OUT_OF_MEMORY, "%td bytes is more than a buffer of this device can hold",
                 (ptrdiff_t)size);
        return;
    }
    bool read_back = usage == GL_STREAM_READ || usage == GL_STATIC_READ || usage == GL_DYNAMIC_READ;
    struct rf_gpu_buffer *storage = NULL;
    if (size && read_back)
        storage = rf_gpu_buffer_create_for_reading(ctx->gpu, size, data);
    else if (size)
        storage = rf_gpu_buffer_create(ctx->gpu, size, data);
    if (size && !storage) {
        rf_out_of_memory(ctx);
        return;
    }

    rf_unmap_buffer(buffer);
    rf_buffer_written(buffer);
    rf_gpu_buffer_destroy(buffer->storage);
    buffer->storage = storage;
    buffer->size = size;
    buffer->usage = usage;
    buffer->access = GL_READ_WRITE;
    if (size && (size <= RF_SMALL_BUFFER || target == GL_ELEMENT_ARRAY_BUFFER))
        buffer->copy = calloc(1, size);
    if (buffer->copy && data)
        memcpy(buffer->copy, data, size);
}

/* Returns the buffer, or NULL if the command has failed or has no bytes to move. */
static struct rf_buffer *check_range(struct rf_context *ctx, GLenum target, GLintptr offset,
                                     GLsizeiptr size, const void *data)
{
    struct rf_buffer *buffer = rf_target_buffer(ctx, target);
    if (!buffer)
        return NULL;
    if (offset < 0 || size < 0 || (size_t)offset + (size_t)size > buffer->size) {
        rf_error(ctx, GL_INVALID_VALUE,
                 "%td bytes at offset %td are not inside the %zu of buffer %u", (ptrdiff_t)size,
                 (ptrdiff_t)offset, buffer->size, buffer->name);
        return NULL;
    }
    return rf_check_unmapped(ctx, buffer) && size && data ? buffer : NULL;
}

void rf_gl_BufferSubData(struct rf_context *ctx, GLenum target, GLintptr offset, GLsizeiptr size,
                         const void *data)
{
    struct rf_buffer *buffer = check_range(ctx, target, offset, size, data);
    if (!buffer)
        return;
    if (!rf_gpu_buffer_write((struct rf_gpu_slice){buffer->storage, offset, size}, data))
        rf_out_of_memory(ctx);
    else if (buffer->copy)
        memcpy((char *)buffer->copy + offset, data, size);
}

void rf_gl_GetBufferSubData(struct rf_context *ctx, GLenum target, GLintptr offset, GLsizeiptr size,
                            void *data)
{
    struct rf_buffer *buffer = check_range(ctx, target, offset, size, data);
    if (!buffer)
        return;
    if (buffer->copy)
        memcpy(data, (const char *)buffer->copy + offset, size);
    else if (!read_storage((struct rf_gpu_slice){buffer->storage, offset, size}, data))
        rf_out_of_memory(ctx);
}

static void *map_contents(struct rf_buffer *buffer, GLenum access)
{
    /* An empty buffer has nothing to access, but applications take NULL for failure. */
    if (!buffer->storage)
        return &buffer->copy;
    if (buffer->copy)
        return buffer->copy;
    uint32_t reads = access == GL_WRITE_ONLY ? 0 : RF_GPU_READ;
    uint32_t writes = access == GL_READ_ONLY ? 0 : RF_GPU_WRITE;
    return rf_gpu_buffer_map(whole(buffer), reads | writes);
}

void *rf_gl_MapBuffer(struct rf_context *ctx, GLenum target, GLenum access)
{
    if (access != GL_READ_ONLY && access != GL_WRITE_ONLY && access != GL_READ_WRITE) {
        rf_invalid_enum(ctx, "kind of access", access);
        return NULL;
    }
    struct rf_buffer *buffer = rf_target_buffer(ctx, target);
    if (!buffer)
        return NULL;
    if (buffer->mapped) {
        rf_error(ctx, GL_INVALID_OPERATION, "buffer %u is already mapped", buffer->name);
        return NULL;
    }
    buffer->mapping = map_contents(buffer, access);
    if (!buffer->mapping) {
        rf_out_of_memory(ctx);
        return NULL;
    }
    buffer->mapped = true;
    buffer->access = access;
    return buffer->mapping;
}

GLboolean rf_gl_UnmapBuffer(struct rf_context *ctx, GLenum target)
{
    struct rf_buffer *buffer = rf_target_buffer(ctx, target);
    if (!buffer)
        return GL_FALSE;
    if (!buffer->mapped) {
        rf_error(ctx, GL_INVALID_OPERATION, "buffer %u is not mapped", buffer->name);
        return GL_FALSE;
    }
    return rf_unmap_buffer(buffer);
}

void rf_gl_GetBufferParameteriv(struct rf_context *ctx, GLenum target, GLenum pname, GLint *params)
{
    struct rf_buffer *buffer = rf_target_buffer(ctx, target);
    if (!buffer || !params)
        return;
    switch (pname) {
    case GL_BUFFER_SIZE:
        *params = RF_MIN(buffer->size, INT32_MAX);
        break;
    case GL_BUFFER_USAGE:
        *params = buffer->usage;
        break;
    case GL_BUFFER_ACCESS:
        *params = buffer->access;
        break;
    case GL_BUFFER_MAPPED:
        *params = buffer->mapped;
        break;
    default:
        rf_invalid_enum(ctx, "buffer parameter", pname);
    }
}

void rf_gl_GetBufferPointerv(struct rf_context *ctx, GLenum target, GLenum pname, void **params)
{
    if (pname != GL_BUFFER_MAP_POINTER) {
        rf_invalid_enum(ctx, "buffer pointer", pname);
        return;
    }
    struct rf_buffer *buffer = rf_target_buffer(ctx, target);
    if (buffer && params)
        *params = buffer->mapping;
}
